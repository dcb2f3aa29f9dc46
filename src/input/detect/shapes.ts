// Tables whose first two columns are not the ends of edges, though they would pass for them. A shape that is certain is
// read or refused; one that is only likely is read as edges, with a warning that names the flag which settles it.
import type { TableBuilder } from "../build/table-builder.js";
import { quote, type Reporter } from "../reporter.js";
import { BLANKS } from "../rows/row.js";
import { endsByUsualNames } from "../table/end-names.js";
import type { Heading } from "../table/header.js";
import { columnOf, isCounting, isEntry, isValue, NO_ENTRY, SAMPLE_ROWS, type Sample } from "../table/sample.js";

type Rows = Sample["rows"];

const WIDEST_EDGE_LIST = 4;
const AS_IT_IS = "if each row is one edge, give --source 1 --target 2";
const MATRIX = `this looks like an adjacency matrix; if so, give --input-format matrix, but ${AS_IT_IS}`;
const ADJACENCY = `this looks like an adjacency list; if so, give --input-format adjacency, but ${AS_IT_IS}`;
const SPACED_NAMES = "the names seem to hold spaces, which also separate the cells; quote them, or use tabs or commas";

const DATE = /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})([ T]\d|$)/;

const isInteger = (cell: string): boolean => /^\d+$/.test(cell);
const isWord = (cell: string): boolean => cell !== "" && !isValue(cell);
const areSigns = (cells: string[]): boolean => cells.every((cell) => /^[-+]?1$/.test(cell)) && cells.includes("-1");
const distinct = (cells: string[]): number => new Set(cells).size;

/** The share of the distinct cells of `some` that `others` has too. */
function overlap(some: string[], others: string[]): number {
  const known = new Set(others);
  return distinct(some.filter((cell) => known.has(cell))) / distinct(some);
}

// What is read.

/** The row whose cells, after any corner, are the first cells of the rows below, which hold only entries; or -1. */
export function matrixHeaderAt(rows: Rows): number {
  return rows.slice(0, 3).findIndex(({ cells }, index) => {
    const below = rows.slice(index + 1);
    const across = below[0]?.cells.length;
    if (below.length < 2 || across < 3 || (cells.length !== across && cells.length !== across - 1)) return false;
    const names = cells.slice(cells.length - across + 1, cells.findLastIndex(Boolean) + 1);
    const side = columnOf(below, 0);
    // With two vertices, or in another order, only words tell a matrix from edges with weights or row numbers.
    const matches = names.some(isValue)
      ? below.length > 2 && side.every((label, row) => label === names[row])
      : distinct(side) === side.length && overlap(side, names) > (rows.length < SAMPLE_ROWS ? 0.5 : 0.25);
    return matches && below.every((row) => row.cells.length === across && row.cells.slice(1).every(isEntry));
  });
}

export function isLabelledMatrix(rows: Rows): boolean {
  const index = matrixHeaderAt(rows);
  if (index < 0) return false;
  const [{ cells }, ...below] = rows.slice(index);
  if (!cells.some(isValue) || cells.slice(1).some(isWord)) return true;
  // Numbers along the top may be a first edge, or the names that pandas gives to the columns of a list.
  const size = below[0].cells.length - 1;
  if ((cells.length > size && isValue(cells[0])) || (below.length < size && rows.length < SAMPLE_ROWS)) return false;
  return size > WIDEST_EDGE_LIST || looksLikeEntries(below.map((row) => row.cells.slice(1)));
}

/** R, and pandas when it prints, put a name before each row and nothing above it. This gives that column a heading. */
export function withRowNames(sample: Sample, { options, reporter }: TableBuilder): Sample {
  const [top, ...body] = sample.rows;
  if (options.header === false || body.length === 0 || top.filled < 2) return sample;
  if (body.some(({ cells }) => cells.length !== top.cells.length + 1)) return sample;
  const names = columnOf(body, 0);
  if (
    distinct(names) < names.length ||
    body.some(({ cells }) => top.cells.some((n) => isWord(n) && cells.includes(n)))
  ) {
    return sample;
  }
  const isQuoted = [top, ...body].every(({ text }) => text.startsWith('"'));
  const isIndented = sample.delimiter === BLANKS && top.text.startsWith(" ") && !body.at(-1)?.text.startsWith(" ");
  const isHeader = top.cells.every(isWord) || (isIndented && isCounting(top.cells));
  const areNumbers = names.every(isInteger);
  const isCertain = isQuoted ? areNumbers || endsByUsualNames(top.cells) : areNumbers && isIndented;
  const isLikely = isHeader && areNumbers && numbersRows(body);
  if (!isHeader || !(isCertain || isLikely)) return sample;
  if (!isCertain && options.source === undefined && body[0].cells.slice(1, 3).every(isValue)) {
    reporter.doubt(`the header is one cell short, so column 1 was taken for row numbers; ${AS_IT_IS}`);
  }
  return { ...sample, rows: [{ ...top, cells: ["", ...top.cells] }, ...body], isHeaded: true };
}

// What is refused.

/** Refuses what the first rows give away. */
export function refuseLookalikes({ rows }: Sample, { header, body }: Heading, reporter: Reporter): void {
  if (matrixHeaderAt(rows) >= 0) throw reporter.error(MATRIX, 0);
  // Names along the top only.
  if (header && header.filled === body.length && !endsByUsualNames(header.cells) && isSquare(body, body.length)) {
    throw reporter.error(MATRIX, 0);
  }
  if (header || body.length === 0) return;
  const refuse = (problem: string): never => {
    throw reporter.error(problem, body[0].line);
  };
  if (body.every(({ cells }) => cells.length > 2 && /^(<?[-=]+>|<[-=]+|--?|[→←])$/.test(cells[1]))) {
    const ends = /^(<[-=]+|←)$/.test(body[0].cells[1]) ? "--source 3 --target 1" : "--source 1 --target 3";
    refuse(`column 2 holds arrows; if each row is one edge, give ${ends}`);
  }
  const dated = [0, 1].find((column) => body.every(({ cells, filled }) => filled > 2 && DATE.test(cells[column])));
  if (dated !== undefined) refuse(`column ${dated + 1} holds dates; choose the two ends with --source and --target`);
  if (body.every(({ cells }) => /^[([][^)\]]*$/.test(cells[0]) && /[)\]]/.test(cells[1] ?? ""))) {
    refuse("the rows hold tuples in brackets; write each edge as two cells, quoting any that holds a comma");
  }
  if (body.every(({ text }) => /\s\{('.*)?\}\s*$/.test(text)) && body.some(({ cells }) => cells.length > 2)) {
    if (body.every(({ text }) => !/[\t,;|]/.test(text.split("{")[0]))) refuse(SPACED_NAMES);
  }
  const widths = distinct(body.map(({ filled }) => String(filled)));
  const hasNoGaps = body.every(({ cells, filled }) => cells.slice(0, filled).every(Boolean));
  if (widths > 2 && hasNoGaps && extraCellsAreVertices(body) && !hasSpacedNames(body)) refuse(listAdvice(body));
}

/** A table of entries, perhaps with words down its side, that has turned out to be square. */
function isSquare(body: Rows, rowCount: number): boolean {
  if (rowCount < 3 || body.length === 0) return false;
  const side = body[0].filled - rowCount;
  if ((side !== 0 && side !== 1) || body.some(({ filled }) => filled !== side + rowCount)) return false;
  if (side === 1 && body.some(({ cells }) => isValue(cells[0]))) return false;
  const entries = body.map(({ cells }) => cells.slice(side, side + rowCount));
  return arePlainEntries(entries.flat()) && (rowCount > WIDEST_EDGE_LIST || looksLikeEntries(entries));
}

function arePlainEntries(cells: string[]): boolean {
  return cells.every(isValue) || cells.every((cell) => /^(true|false)$/i.test(cell));
}

/** Three edges with weights, or four with weights and times, are square too. */
function looksLikeEntries(entries: string[][]): boolean {
  return (
    entries.every((cells, row) => NO_ENTRY.test(cells[row] ?? "1")) ||
    entries.flat().every((cell) => !isValue(cell) || Number(cell) === 0 || Number(cell) === 1) ||
    entries.every((cells, row) => entries.every((other, column) => cells[column] === other[row]))
  );
}

function extraCellsAreVertices(rows: Rows): boolean {
  const extras = rows.flatMap(({ cells }) => cells.slice(2)).filter(Boolean);
  const ends = rows.flatMap(({ cells }) => cells.slice(0, 2));
  return ends.every(isInteger) ? extras.every(isInteger) : overlap(extras, ends) > 0;
}

function listAdvice(rows: Rows): string {
  if (isRelationInMiddle(rows)) return `this looks like SIF; if so, give --input-format sif, but ${AS_IT_IS}`;
  const isHeadedOnce = distinct(columnOf(rows, 0)) === rows.length;
  if (isHeadedOnce || !rows.every(({ cells }) => cells.every(isInteger)) || rows[0].filled > 4) return ADJACENCY;
  return `this looks like an adjacency list; give --input-format metis if line ${rows[0].line} has its size, else --input-format adjacency`;
}

// What is doubted.

interface Table extends Heading {
  delimiter: number;
  columns: { weight?: number; time?: number; where?: number[] };
}

/** Once the whole table is read: why its rows may not be the edges that they were taken for. */
export function doubtShape({ header, body, delimiter, columns }: Table, builder: TableBuilder): string | undefined {
  const { rowsMet, reporter, options } = builder;
  if (!(header && endsByUsualNames(header.cells)) && isSquare(body, rowsMet)) throw reporter.error(MATRIX, 0);
  if (header || body.length === 0) return undefined;
  const width = body.reduce((most, { filled }) => Math.max(most, filled), 0);
  // Whoever names a third column knows what it holds.
  if (width > 2 && ![columns.weight, columns.time, ...(columns.where ?? [])].includes(2)) {
    if (isNumberedMatrix(body, rowsMet)) return MATRIX;
    if (rowsMet === 2 && width > WIDEST_EDGE_LIST && areTwoLongRows(body)) {
      return `two rows of ${width} cells were read as two edges; if they are the sources and the targets, transpose them`;
    }
    if (isAdjacencyList(body, rowsMet)) return ADJACENCY;
    if (numbersRows(body) && distinct(columnOf(body, 0)) === body.length) {
      return `column 1 seems only to number the rows; if so, give --source 2 --target 3, but ${AS_IT_IS.replace("each row is one edge", "not")}`;
    }
    if (delimiter === BLANKS && hasSpacedNames(body))
      return `${SPACED_NAMES}; if they do not, give --source 1 --target 2`;
    if (isRelationInMiddle(body) && (areSigns(columnOf(body, 1)) || !builder.endsOverlap())) {
      const flags = body.every(({ filled }) => filled === width) ? "--source 1 --target 3" : "--input-format sif";
      return `column 2 seems to hold a relation, such as ${quote(body[0].cells[1])}; if the target is after it, give ${flags}`;
    }
  }
  if (options.header !== undefined || !startsWithSize(body, builder)) return undefined;
  return `line ${body[0].line} was read as an edge; if it gives the size of the graph, add --header`;
}

/** The numbers of vertices and edges. */
function startsWithSize([top, ...rest]: Rows, { rows, rowsMet, labels }: TableBuilder): boolean {
  const [vertices, ...others] = top.cells.map(Number);
  if (rowsMet <= 4 || others.length > 2) return false;
  // A last row of -1s is neither an edge nor a vertex, and nor are the size's own numbers.
  const mayEndSo = labels.has("-1") || rows < rowsMet;
  if (others.at(-1) !== rowsMet - 1 && !(mayEndSo && others.at(-1) === rowsMet - 2)) return false;
  const ends = [...columnOf(rest, 0), ...columnOf(rest, 1)];
  const strays = top.cells.every((cell) => !ends.includes(cell)) ? 2 : 1;
  return labels.count >= vertices - 1 && labels.count <= vertices + strays + Number(labels.has("-1"));
}

/** A matrix with its rows or its columns numbered, and no corner to show it. */
function isNumberedMatrix(body: Rows, rowCount: number): boolean {
  const width = body[0].filled;
  if (body.some(({ cells, filled }) => filled !== width || !cells.every(isEntry))) return false;
  const fits = (entries: string[][]): boolean =>
    arePlainEntries(entries.flat()) && (entries[0].length > WIDEST_EDGE_LIST || looksLikeEntries(entries));
  if (rowCount === width + 1 && isCounting(body[0].cells)) return fits(body.slice(1).map(({ cells }) => cells));
  if (rowCount !== width - 1 || rowCount < 3 || !isCounting(columnOf(body, 0))) return false;
  return fits(body.map(({ cells }) => cells.slice(1)));
}

function areTwoLongRows(body: Rows): boolean {
  const [sources, targets = []] = body.map(({ cells }) => cells);
  const cells = [...sources, ...targets];
  const isOfOneKind = cells.every((cell) => /^\d+(\.0*(e\+\d+)?)?$|^\d\.\d+e\+\d+$/.test(cell)) || cells.every(isWord);
  return sources.length === targets.length && isOfOneKind;
}

/** Each vertex heads one row, and the other cells are other vertices. */
function isAdjacencyList(body: Rows, rowCount: number): boolean {
  const heads = columnOf(body, 0);
  const lists = body.map(({ cells }) => cells.slice(1).filter(Boolean));
  const extras = lists.flatMap((list) => list.slice(1));
  if (body.length < 2 || distinct(heads) < heads.length) return false;
  const isSimple = lists.every((list, row) => distinct(list) === list.length && !list.includes(heads[row]));
  const isRagged = lists.some((list) => list.length !== lists[0].length);
  const isWhole = body.length < SAMPLE_ROWS;
  if (![...heads, ...lists.flat()].every(isInteger)) {
    const vertices = [...heads, ...columnOf(body, 1)];
    return (
      isSimple && extras.every(isWord) && overlap(columnOf(body, 1), heads) > 0 && overlap(extras, vertices) >= 0.5
    );
  }
  if (isRagged) return isSimple && (!isWhole || overlap(extras, [...heads, ...columnOf(body, 1)]) >= 0.5);
  if (!isSimple || !extras.every((end) => (isWhole ? heads.includes(end) : Number(end) <= rowCount))) return false;
  // Three columns are more often numbered edges, unless every edge is there from both its ends.
  return (
    lists[0].length > 2 ||
    lists.every((list, row) => list.every((end) => lists[heads.indexOf(end)]?.includes(heads[row])))
  );
}

/** Column 1 has an id for each row, while columns 2 and 3 are alike. */
function numbersRows(body: Rows): boolean {
  const [first, second, third] = [0, 1, 2].map((column) => columnOf(body, column));
  if (third.includes("") || (distinct(third) < 2 && body.length > 1)) return false;
  const shared = Math.max(overlap(second, third), overlap(third, second));
  if ([...second, ...third].every(isWord))
    return first.every(isInteger) || (shared > 0 && overlap(first, second) === 0);
  if (![...second, ...third].every(isInteger)) return false;
  // A path or a ring with weights, times that count the rows, or weights far below the vertices' numbers.
  const follows = (cells: string[], others: string[]): boolean =>
    cells.filter((cell, row) => Number(cell) === Number(others[row]) + 1).length >= body.length - 1;
  if ((follows(second, first) || isCounting(third)) && !follows(third, second)) return false;
  const [mostInSecond, mostInThird] = [second, third].map((cells) => Math.max(...cells.map(Number)));
  if (mostInSecond > 2 * mostInThird) return false;
  const isApart = overlap(first, second) === 0 && shared > 0;
  return (
    body.length > 2 && (isCounting(first) ? shared >= 0.5 || body.length >= SAMPLE_ROWS / 2 : isApart && shared >= 0.5)
  );
}

/** The words of a name recur together, now at the start of a row and now at its end. */
function hasSpacedNames(body: Rows): boolean {
  const rows = body.map(({ cells }) => cells.slice(0, cells.findLastIndex(isWord) + 1));
  if (body.some(({ text }) => /[",;|\t]/.test(text.split("{")[0])) || rows.every((words) => words.length < 3))
    return false;
  const starts = new Set(rows.flatMap((words) => [2, 3].map((size) => words.slice(0, size).join(" "))));
  const recurs = rows.some((words) =>
    [2, 3].some((size) => words.length > size && starts.has(words.slice(-size).join(" "))),
  );
  const [first, second] = [0, 1].map((column) => columnOf(body, column));
  if (distinct(first) === first.length && overlap(second, first) > 0.5) return false;
  const isRagged = rows.some((words) => words.length !== rows[0].length);
  const isAllWords = rows.every((words) => words.length > 1 && words.every(isWord));
  if (recurs) return true;
  return (
    isAllWords &&
    (isRagged || rows[0].length % 2 === 0) &&
    overlap(second, first) === 0 &&
    distinct(second) > body.length / 2
  );
}

/** Column 2 has a few values of its own, while columns 1 and 3 are alike. */
function isRelationInMiddle(all: Rows): boolean {
  const body = all.filter(({ filled }) => filled > 2);
  const [first, second, third] = [0, 1, 2].map((column) => columnOf(body, column));
  if (body.length === 0 || all.some(({ filled }) => filled === 2)) return false;
  const isSigned = areSigns(second);
  if (!isSigned && overlap(second, first) > 0) return false;
  if ([...first, ...second, ...third].every(isValue)) return isSigned;
  if (first.every(isValue) && third.every(isValue))
    return overlap(third, first) > 0 && 2 * distinct(second) <= distinct(first);
  if (!third.every(isWord)) return false;
  return (
    overlap(third, first) > 0 ||
    (all.length === SAMPLE_ROWS && first.every(isWord) && 2 * distinct(second) <= distinct(third))
  );
}
