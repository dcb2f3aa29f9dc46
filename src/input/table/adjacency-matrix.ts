import { isNumber, type Sample, type SampleRow } from "./sample.js";

/** No edge list has so many columns that are all numbers and no more rows than that. */
const WIDEST_EDGE_LIST = 12;

/** Whether a table is a square of numbers, with or without labels along its top and side. */
export function isAdjacencyMatrix({ rows, isWhole }: Sample): boolean {
  const [top, ...rest] = rows;
  if (!top || rest.length === 0 || rest[0].filled < 3) return false;
  const isSquare = (body: SampleRow[], side: number): boolean => {
    const size = body[0].cells.length - side;
    const isGrid = body.every(({ cells }) => cells.length === size + side && cells.slice(side).every(isEntry));
    return isGrid && (isWhole ? body.length === size : body.length <= size);
  };
  const sideLabels = rest.map(({ cells }) => cells[0]);
  const topLabels = top.cells.slice(top.cells.length - (rest[0].cells.length - 1));
  if (isSquare(rest, 1) && sideLabels.every((label, i) => label === topLabels[i])) {
    // Numbers for labels could be a coincidence, unless the corner is not one.
    if (top.cells.length < rest[0].cells.length || !isNumber(top.cells[0])) return true;
  }

  return [rows, rest].some((body) =>
    [0, 1].some((side) => {
      const isLabelled = side === 0 || body.every(({ cells }) => !isNumber(cells[0]));
      const isHeaded = body === rows || !top.cells.every(isNumber) || top.cells.every((cell, i) => cell === String(i));
      if (!isLabelled || !isHeaded || body[0].cells.length - side < 3 || !isSquare(body, side)) return false;
      const entries = body.map(({ cells }) => cells.slice(side).map(Number));
      const all = entries.flat();
      return (
        entries[0].length > WIDEST_EDGE_LIST ||
        entries.every((row, i) => row[i] === 0) ||
        all.every((entry) => entry === 0 || entry === 1) ||
        2 * all.filter((entry) => entry === 0).length > all.length
      );
    }),
  );
}

function isEntry(cell: string): boolean {
  return cell === "" || isNumber(cell);
}
