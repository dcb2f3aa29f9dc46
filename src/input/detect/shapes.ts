// Tables whose first two columns are not the ends of edges, though they would pass for them. A shape that is certain is
// read or refused; one that is only likely is read as edges, with a warning that names the flag which settles it.
import type { TableBuilder } from "../build/table-builder.js";
import { quote, type Reporter } from "../reporter.js";
import { BLANKS } from "../rows/row.js";
import { endsByUsualNames, squash } from "../table/end-names.js";
import type { Heading } from "../table/header.js";
import { columnOf, isCounting, isEntry, isValue, SAMPLE_ROWS, type Sample } from "../table/sample.js";
import {
  areLongRows,
  areSigns,
  columnAfterPhrase,
  distinct,
  extraCellsAreVertices,
  frameOfMatrix,
  hasSpacedNames,
  isAdjacencyList,
  isInteger,
  isRelationInMiddle,
  isSquare,
  isWholeGraph,
  isWord,
  looksLikeEntries,
  markBetweenNames,
  numbersRows,
  overlap,
  type Rows,
  startsWithSize,
  WIDEST_EDGE_LIST,
} from "./evidence.js";

const AS_IT_IS = "if each row is one edge, give --source 1 --target 2";
const MATRIX = `this looks like an adjacency matrix; if so, give --input-format matrix, but ${AS_IT_IS}`;
const ADJACENCY = `this looks like an adjacency list; if so, give --input-format adjacency, but ${AS_IT_IS}`;
const SPACED_NAMES = "the names seem to hold spaces, which also separate the cells; quote them, or use tabs or commas";

const DATE = /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})([ T]\d|$)/;

// What is read.

/** The row whose cells, after any corner, are the first cells of the rows below, which hold only entries; or -1. */
export function matrixHeaderAt(rows: Rows): number {
  return rows.slice(0, 3).findIndex(({ cells }, index) => {
    const below = rows.slice(index + 1);
    const across = below[0]?.cells.length;
    if (below.length < 2 || across < 3 || (cells.length !== across && cells.length !== across - 1)) return false;
    const names = cells.slice(cells.length - across + 1, cells.findLastIndex(Boolean) + 1);
    const side = columnOf(below, 0);
    // The rows of a bare matrix may match its first column.
    const isBelowEntries = index > 0 && rows[index - 1].filled > 2 && rows[index - 1].cells.every(isEntry);
    if (isBelowEntries || names.some((name) => /^(true|false)$/i.test(name))) return false;
    const hasCorner = cells.length === across && isWord(cells[0]) && below.length > 2 && names.length > 2;
    if (names.some(isValue) && distinct(names) < names.length) return false;
    // With two vertices, or in another order, only words tell a matrix from edges with weights or row numbers.
    const matches =
      names.some(isValue) && !hasCorner
        ? below.length > 2 && side.every((label, row) => label === names[row])
        : distinct(side) === side.length &&
          overlap(side.map(squash), names.map(squash)) > (rows.length < SAMPLE_ROWS ? 0.5 : 0.25);
    if (!matches || below.some((row) => row.cells.length !== across)) return false;
    // Under an empty corner, a few other cells are faults in a matrix.
    const entries = below.flatMap((row) => row.cells.slice(1));
    return entries.filter(isEntry).length >= entries.length * (cells[0] === "" ? 0.7 : 1);
  });
}

export function isLabelledMatrix(rows: Rows): boolean {
  const index = matrixHeaderAt(rows);
  if (index < 0) return isMatrixFromR(rows);
  const [{ cells }, ...below] = rows.slice(index);
  if (!cells.some(isValue) || cells.some(isWord)) return true;
  // Numbers along the top may be a first edge, or the names that pandas gives to the columns of a list.
  const size = below[0].cells.length - 1;
  if ((cells.length > size && isValue(cells[0])) || (below.length < size && rows.length < SAMPLE_ROWS)) return false;
  return size > WIDEST_EDGE_LIST || looksLikeEntries(below.map((row) => row.cells.slice(1)));
}

/** With no names of its own, it has V1, V2 along its top and 1, 2 down its side. */
function isMatrixFromR(rows: Rows): boolean {
  const [top, ...body] = rows;
  const names = top?.cells.filter(Boolean) ?? [];
  if (!names.every((name, column) => name === `V${column + 1}`) || body[0]?.cells.length !== names.length + 1)
    return false;
  return frameOfMatrix(body, rows.length < SAMPLE_ROWS ? body.length : undefined) === "side";
}

/** R, and pandas when it prints, put a name before each row and nothing above it. This gives that column a heading. */
export function withRowNames(sample: Sample, { options, reporter }: TableBuilder): Sample {
  const [top, ...body] = sample.rows;
  if (options.header === false || body.length === 0 || top.filled < 2 || body[0].followsBlankRow) return sample;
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
  const areEndsNumbers = body[0].cells.slice(1, 3).every(isValue);
  const isCounted = body.length > WIDEST_EDGE_LIST && isCounting(names);
  const isLikely =
    areNumbers &&
    numbersRows(body) &&
    (!areEndsNumbers || isCounted || endsByUsualNames(top.cells) || top.cells[0] === "V1");
  const isCertain = isQuoted
    ? areNumbers || endsByUsualNames(top.cells)
    : areNumbers && (isIndented || (isLikely && isCounted));
  if (!isHeader || !(isCertain || isLikely)) return sample;
  if (!isCertain && options.source === undefined && areEndsNumbers) {
    reporter.doubt(`the header is one cell short, so column 1 was taken for row numbers; ${AS_IT_IS}`);
  }
  return { ...sample, rows: [{ ...top, cells: ["", ...top.cells] }, ...body], isHeaded: true };
}

// What is refused.

/** pandas and R print only the two ends of a long table. */
export function refuseOmission({ rows }: Sample, reporter: Reporter): void {
  const dots = rows.find(({ cells }) => cells.length > 2 && cells.every((cell) => /^\.{2,3}$/.test(cell)));
  if (dots) throw reporter.error("the table shows only some of its rows; save it as CSV instead", dots.line);
}

/** Refuses what the first rows give away. */
export function refuseLookalikes({ rows }: Sample, { header, body }: Heading, reporter: Reporter): void {
  if (matrixHeaderAt(rows) >= 0) throw reporter.error(MATRIX, 0);
  if (header && !endsByUsualNames(header.cells)) {
    const rowCount = rows.length < SAMPLE_ROWS ? body.length + 1 : undefined;
    const isFull = header.filled === body.length && isSquare(body, body.length);
    if (isFull || frameOfMatrix([header, ...body], rowCount) === "top") throw reporter.error(MATRIX, 0);
  }
  if (header || body.length === 0) return;
  const refuse = (problem: string): never => {
    throw reporter.error(problem, body[0].line);
  };
  if (body.every(({ cells }) => cells.length > 2 && /^(<?[-=]+>|<[-=]+|--?|[→←])$/.test(cells[1]))) {
    const ends = /^(<[-=]+|←)$/.test(body[0].cells[1]) ? "--source 3 --target 1" : "--source 1 --target 3";
    refuse(`column 2 holds arrows; if each row is one edge, give ${ends}`);
  }
  if (body.every(({ cells, filled }) => filled === 1 && cells.length === 2 && /[\s,]/.test(cells[0]) && !cells[1])) {
    refuse(`every row ends in ${quote(body[0].text.trimEnd().slice(-1))}; remove it`);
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
export function doubtShape(table: Table, emptyRows: number, builder: TableBuilder): string | undefined {
  const { header, body, delimiter, columns } = table;
  const { rowsMet, reporter, options } = builder;
  if (!(header && endsByUsualNames(header.cells)) && isSquare(body, rowsMet)) throw reporter.error(MATRIX, 0);
  if (header || body.length === 0) return undefined;
  const width = body.reduce((most, { filled }) => Math.max(most, filled), 0);
  // Whoever names a third column knows what it holds.
  const isThirdKnown = [columns.weight, columns.time, ...(columns.where ?? [])].includes(2);
  if (rowsMet === 1 && isWholeGraph(body[0])) {
    return "the whole file was read as one edge; if it lists several, put each on a line of its own";
  }
  if (rowsMet > 1 && body.every(({ cells }) => /^[-*•]$/.test(cells[0]))) {
    return `${quote(body[0].cells[0])} was read as the source of every edge; if it is a bullet, remove it`;
  }
  const mark = delimiter === BLANKS && options.delimiter === undefined && markBetweenNames(body);
  if (mark) {
    return `the rows were split at their spaces; if ${quote(mark)} parts the two names, give --delimiter '${mark}', but if not, --delimiter space`;
  }
  if (!isThirdKnown && frameOfMatrix(body, rowsMet + emptyRows)) return MATRIX;
  if (width > 2 && !isThirdKnown) {
    const areSpaced = delimiter === BLANKS && hasSpacedNames(body);
    if (rowsMet <= 3 && areLongRows(body) && !(areSpaced && width <= WIDEST_EDGE_LIST)) {
      const rows = rowsMet === 2 ? "two" : "three";
      return `${rows} rows of ${width} cells were read as ${rows} edges; if they are the sources and the targets, transpose them`;
    }
    const after = columnAfterPhrase(body);
    if (after) {
      return `column 2 is always ${quote(body[0].cells[1])}; if the target comes later, give --source 1 --target ${after + 1}`;
    }
    if (isAdjacencyList(body, rowsMet)) return ADJACENCY;
    if (numbersRows(body) && distinct(columnOf(body, 0)) === body.length) {
      return `column 1 seems only to number the rows; if so, give --source 2 --target 3, but if not, --source 1 --target 2`;
    }
    if (areSpaced) return `${SPACED_NAMES}; if they do not, give --source 1 --target 2`;
    if (isRelationInMiddle(body) && (areSigns(columnOf(body, 1)) || !builder.endsOverlap())) {
      const flags = body.every(({ filled }) => filled === width) ? "--source 1 --target 3" : "--input-format sif";
      return `column 2 seems to hold a relation, such as ${quote(body[0].cells[1])}; if the target is after it, give ${flags}`;
    }
  }
  if (options.header !== undefined || !startsWithSize(body, builder)) return undefined;
  return `line ${body[0].line} was read as an edge; if it gives the size of the graph, add --header`;
}

/** In an adjacency list between blanks: the first two words of several rows come again together. */
export function doubtListedNames(body: Rows): string | undefined {
  const heads = columnOf(body, 0);
  const names = new Set(body.map(({ cells }) => cells.slice(0, 2).join(" ")));
  const places = body.flatMap(({ cells }) =>
    cells.flatMap((cell, at) => (at > 0 && heads.includes(cell) ? [cells.slice(at, at + 2).join(" ")] : [])),
  );
  const known = places.filter((pair) => names.has(pair));
  const areNames =
    distinct(known) > 1 && overlap(columnOf(body, 1), heads) === 0 && known.length >= 0.7 * places.length;
  return areNames && heads.every(isWord) ? `${SPACED_NAMES}; if they do not, give --delimiter space` : undefined;
}
