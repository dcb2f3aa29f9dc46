// Tables of other kinds, whose first two columns would pass for edges.
import type { Reporter } from "../reporter.js";
import { endsByUsualNames } from "./end-names.js";
import type { Heading } from "./header.js";
import { isValue, type SampleRow } from "./sample.js";

const WIDEST_EDGE_LIST = 4;
const OVERRIDE = "if each row is one edge, give --source 1 --target 2";
const MATRIX = `this looks like an adjacency matrix, which is not read; ${OVERRIDE}`;

const DATE = /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})([ T]\d|$)/;

/** Refuses what the first rows give away. */
export function refuseLookalikes(rows: SampleRow[], { header, body }: Heading, reporter: Reporter): void {
  if (rows.slice(0, 3).some((row, index) => labelsMatrix(row, rows.slice(index + 1)))) throw reporter.error(MATRIX, 0);
  // Names along the top only.
  if (header && header.filled === body.length && !endsByUsualNames(header.cells)) {
    refuseSquareMatrix(body, body.length, reporter);
  }
  if (header || body.length === 0) return;
  if (body.every(({ cells }) => cells.length > 2 && /^(<?[-=]+>|--?|→)$/.test(cells[1]))) {
    throw reporter.error("column 2 holds arrows; if each row is one edge, give --source 1 --target 3", body[0].line);
  }
  const dated = [0, 1].find((column) => body.every(({ cells, filled }) => filled > 2 && DATE.test(cells[column])));
  if (dated !== undefined) {
    throw reporter.error(
      `column ${dated + 1} holds dates; choose the two ends with --source and --target`,
      body[0].line,
    );
  }
  if (body.every(({ cells }) => /^[([][^)\]]*$/.test(cells[0]) && /[)\]]/.test(cells[1] ?? ""))) {
    throw reporter.error(
      "the rows hold tuples in brackets; write each edge as two cells, quoting any that holds a comma",
      0,
    );
  }
  const widths = new Set(body.map(({ filled }) => filled));
  const isRagged = widths.size > 2 && body.every(({ cells, filled }) => cells.slice(0, filled).every(Boolean));
  if (
    (isRagged && extraCellsAreVertices(body)) ||
    body.every(({ cells }) => cells[0].endsWith(":") || cells[1] === ":")
  ) {
    throw reporter.error(`this looks like an adjacency list, which is not read; ${OVERRIDE}`, 0);
  }
}

/** Refuses a table of numbers, perhaps with labels down its side, that has turned out to be square. */
export function refuseSquareMatrix(body: SampleRow[], rowCount: number, reporter: Reporter): void {
  if (rowCount < 3 || body.length === 0) return;
  const side = body[0].filled - rowCount;
  if (side !== 0 && side !== 1) return;
  const entries = body.map(({ cells }) => cells.slice(side, side + rowCount));
  if (body.some(({ filled }) => filled !== side + rowCount) || !entries.flat().every(isValue)) return;
  if (side === 1 && body.some(({ cells }) => isValue(cells[0]))) return;
  // Three edges with weights, or four with weights and times, are square too.
  const isMatrix =
    rowCount > WIDEST_EDGE_LIST ||
    entries.every((cells, row) => Number(cells[row]) === 0) ||
    entries.flat().every((cell) => Number(cell) === 0 || Number(cell) === 1) ||
    entries.every((cells, row) => entries.every((other, column) => cells[column] === other[row]));
  if (isMatrix) throw reporter.error(MATRIX, 0);
}

/** Whether the row's cells, after any corner, are the first cells of the rows below, and the rest are numbers. */
function labelsMatrix({ cells }: SampleRow, below: SampleRow[]): boolean {
  const names = cells.slice(below[0]?.cells.length === cells.length ? 1 : 0);
  // With two vertices only an empty corner and names tell a matrix from edges with weights or row numbers.
  const fewest = cells[0] === "" && !names.some(isValue) ? 2 : 3;
  if (names.length < fewest || below.length < fewest || below.length > names.length) return false;
  return below.every(
    (row, index) =>
      row.cells[0] === names[index] &&
      row.cells.length === names.length + 1 &&
      row.cells.slice(1).every((cell) => cell === "" || isValue(cell)),
  );
}

function extraCellsAreVertices(rows: SampleRow[]): boolean {
  const extras = rows.flatMap(({ cells }) => cells.slice(2)).filter(Boolean);
  const ends = new Set(rows.flatMap(({ cells }) => cells.slice(0, 2)));
  const isInteger = (cell: string): boolean => /^\d+$/.test(cell);
  if ([...ends].every(isInteger)) return extras.every(isInteger);
  return extras.some((cell) => ends.has(cell));
}
