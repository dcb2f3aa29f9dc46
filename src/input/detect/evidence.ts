// What the first rows of a table show of its shape. shapes.ts says what follows from it.
import type { TableBuilder } from "../build/table-builder.js";
import { columnOf, isCounting, isValue, NO_ENTRY, SAMPLE_ROWS, type Sample } from "../table/sample.js";

export type Rows = Sample["rows"];

/** Two ends, a weight and a time. */
export const WIDEST_EDGE_LIST = 4;

export const isInteger = (cell: string): boolean => /^\d+$/.test(cell);
export const isWord = (cell: string): boolean => cell !== "" && !isValue(cell);
/** Some names, such as a hash or an IP address, pass for numbers. */
const areNames = (cells: string[]): boolean => cells.some((cell) => isWord(cell) || /^(\d+\.){3}\d+$/.test(cell));
export const areSigns = (cells: string[]): boolean =>
  cells.every((cell) => /^[-+]?1$/.test(cell)) && cells.includes("-1");
export const distinct = (cells: string[]): number => new Set(cells).size;

/** The share of the distinct cells of `some` that `others` has too. */
export function overlap(some: string[], others: string[]): number {
  const known = new Set(others);
  return distinct(some.filter((cell) => known.has(cell))) / distinct(some);
}

/** A table of entries, perhaps with words down its side, that has turned out to be square. */
export function isSquare(body: Rows, rowCount: number): boolean {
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
export function looksLikeEntries(entries: string[][]): boolean {
  return (
    entries.every((cells, row) => NO_ENTRY.test(cells[row] ?? "1")) ||
    entries.flat().every((cell) => !isValue(cell) || Number(cell) === 0 || Number(cell) === 1) ||
    entries.every((cells, row) => entries.every((other, column) => cells[column] === other[row]))
  );
}

export function extraCellsAreVertices(rows: Rows): boolean {
  const extras = rows.flatMap(({ cells }) => cells.slice(2)).filter(Boolean);
  const ends = rows.flatMap(({ cells }) => cells.slice(0, 2));
  return ends.every(isInteger) ? extras.every(isInteger) : overlap(extras, ends) > 0;
}

/** The numbers of vertices and edges. */
export function startsWithSize([top, ...rest]: Rows, { rows, rowsMet, labels }: TableBuilder): boolean {
  const [vertices, ...others] = top.cells.map(Number);
  if (rowsMet <= 4 || others.length > 2) return false;
  // A last row of -1s is neither an edge nor a vertex, and nor are the size's own numbers.
  const mayEndSo = labels.has("-1") || rows < rowsMet;
  if (others.at(-1) !== rowsMet - 1 && !(mayEndSo && others.at(-1) === rowsMet - 2)) return false;
  const ends = [...columnOf(rest, 0), ...columnOf(rest, 1)];
  const strays = top.cells.every((cell) => !ends.includes(cell)) ? 2 : 1;
  return labels.count >= vertices - 1 && labels.count <= vertices + strays + Number(labels.has("-1"));
}

/**
 * Where the labels are, if the rows are a matrix with labels on at most one side. Any number may be a label, so the
 * entries must look like entries. `rowCount` is undefined while it is not known.
 */
export function frameOfMatrix(rows: Rows, rowCount: number | undefined): "top" | "side" | "none" | undefined {
  const width = rows[0]?.cells.length;
  if (rows.some(({ cells }) => cells.length !== width)) return undefined;
  const fits = (top: number, side: number, labels: string[]): boolean => {
    const size = width - side;
    if (size < 3 || (rowCount === undefined ? rows.length > size + top : rowCount !== size + top)) return false;
    const entries = rows.slice(top).map(({ cells }) => cells.slice(side));
    const cells = entries.flat().filter((cell) => !/^(na|nan|inf|)$/i.test(cell));
    if (distinct(labels) < labels.length || labels.includes("") || cells.length === 0) return false;
    const isWide = rowCount !== undefined && size > WIDEST_EDGE_LIST && isCounting(labels);
    return arePlainEntries(cells) && (isWide || looksLikeEntries(entries));
  };
  if (fits(1, 0, rows[0]?.cells ?? [])) return "top";
  return fits(0, 1, columnOf(rows, 0)) ? "side" : fits(0, 0, []) ? "none" : undefined;
}

/** The sources in one row and the targets in the next, perhaps after their names and above their weights. */
export function areLongRows(body: Rows): boolean {
  if (body.length < 2 || body.some(({ filled }) => filled !== body[0].filled)) return false;
  const isNamed = body.every(({ cells }) => isWord(cells[0]) && !body.some((row) => row.cells.includes(cells[0], 1)));
  const [sources, targets] = body.map(({ cells }) => cells.slice(Number(isNamed && body[0].filled > 5)));
  const cells = [...sources, ...targets];
  const isOfOneKind = cells.every((cell) => /^\d+(\.0*(e\+\d+)?)?$|^\d\.\d+e\+\d+$/.test(cell)) || cells.every(isWord);
  if (!isOfOneKind || (body.length === 2 && sources.length > WIDEST_EDGE_LIST)) return isOfOneKind;
  // Two edges with their weights and times seldom have the same cells in other places.
  const shared = sources.some((cell, edge) => cell === targets[edge]) ? 0 : overlap(sources, targets);
  return body.length === 2 ? shared === 1 && distinct(sources) > 2 : shared >= 0.5 && sources.length > 5;
}

/** Each vertex heads one row, and the other cells are other vertices. */
export function isAdjacencyList(body: Rows, rowCount: number): boolean {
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
export function numbersRows(body: Rows): boolean {
  const [first, second, third] = [0, 1, 2].map((column) => columnOf(body, column));
  if (third.includes("") || (distinct(third) < 2 && body.length > 1)) return false;
  const shared = Math.max(overlap(second, third), overlap(third, second));
  if (areNames(second) && areNames(third))
    return first.every(isInteger) || (shared > 0 && overlap(first, second) === 0);
  if (![...second, ...third].every((cell) => /^\d+(\.0)?$/.test(cell))) return false;
  // A path or a ring with weights, times that count the rows, or weights far below the vertices' numbers.
  const follows = (cells: string[], others: string[]): boolean =>
    cells.filter((cell, row) => Number(cell) === Number(others[row]) + 1).length >= body.length - 1;
  if ((follows(second, first) || isCounting(third)) && !follows(third, second)) return false;
  const [mostInSecond, mostInThird] = [second, third].map((cells) => Math.max(...cells.map(Number)));
  const isByThird = third.every((cell, row) => row === 0 || Number(cell) >= Number(third[row - 1]));
  if (mostInSecond > 2 * mostInThird && !isByThird) return false;
  const isApart = overlap(first, second) === 0 && shared > 0;
  return (
    body.length > 2 && (isCounting(first) ? shared >= 0.5 || body.length >= SAMPLE_ROWS / 2 : isApart && shared >= 0.5)
  );
}

/** The words of a name recur together, now at the start of a row and now at its end. */
export function hasSpacedNames(body: Rows): boolean {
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
export function isRelationInMiddle(all: Rows): boolean {
  const body = all.filter(({ filled }) => filled > 2);
  const [first, second, third] = [0, 1, 2].map((column) => columnOf(body, column));
  if (body.length === 0 || all.some(({ filled }) => filled === 2)) return false;
  const isSigned = areSigns(second);
  if (!isSigned && overlap(second, first) > 0) return false;
  if (![first, second, third].some(areNames)) return isSigned;
  if (!areNames(first) && !areNames(third))
    return overlap(third, first) > 0 && 2 * distinct(second) <= Math.max(distinct(first), Math.min(4, body.length));
  if (!areNames(third)) return false;
  return (
    overlap(third, first) > 0 ||
    (all.length === SAMPLE_ROWS && areNames(first) && 2 * distinct(second) <= distinct(third))
  );
}

/** In `a depends on b`, the column after several that never change, if it is like column 1. */
export function columnAfterPhrase(body: Rows): number | undefined {
  const { cells } = body[0];
  const after = cells.findIndex(
    (cell, column) => column > 0 && !(isWord(cell) && distinct(columnOf(body, column)) === 1),
  );
  return after > 2 && overlap(columnOf(body, after), columnOf(body, 0)) > 0 ? after : undefined;
}

/** A row such as `1-2 2-3 3-1`, or one whose brackets enclose several cells. */
export function isWholeGraph({ cells, text }: Rows[number]): boolean {
  const areLinks = cells.length > 2 && cells.filter((cell) => !/\w(--?|[-=]>)\w/.test(cell)).length < cells.length / 3;
  return areLinks || (/^[^[\]{}]*[[{][^\]}]*([[{].*)?$/.test(cells[0]) && /[\]}];?\s*$/.test(text));
}

/** The colon or the like that parts two names with spaces on every row, as in `Ann Lee:Bob Ray`. */
export function markBetweenNames(body: Rows): string | undefined {
  return [...":/=&~"].find((mark) => {
    const pairs = body.map(({ text }) => text.split(mark).map((name) => name.trim()));
    if (pairs.some((names) => names.length !== 2)) return false;
    const recurs = pairs.some(([source]) => source.includes(" ") && pairs.some(([, target]) => target === source));
    return recurs || pairs.flat().every((name) => /^\p{Lu}\S* \p{Lu}/u.test(name));
  });
}
