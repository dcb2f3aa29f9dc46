import type { ReadOptions } from "../options.js";
import { BLANKS } from "../rows/row.js";
import { columnOfEnd, columnsNamed, isUsualName, namesBothEnds } from "./column-names.js";
import { MOST_TITLE_ROWS } from "./delimiter.js";
import { commonest, isDate, isNumber, type Sample, type SampleRow } from "./sample.js";

/** Rows above a header that could pass for edges are taken as titles only if there are this few. */
const MOST_WIDE_TITLES = 5;

export interface Header {
  names?: string[];
  /** The line of the names, unless they are in a comment. */
  line?: number;
  /** It was recognised by its look alone: words above numbers. */
  isGuess?: boolean;
  /** The rows of the sample that are above the header, and those that are edges. */
  titles: SampleRow[];
  body: SampleRow[];
}

export function findHeader(sample: Sample, options: ReadOptions): Header {
  const { rows } = sample;
  if (options.header === false || rows.length === 0) return { titles: [], body: rows };
  const at = (index: number, isGuess = false): Header => {
    const { cells: names, line } = rows[index];
    return { names, line, isGuess, titles: rows.slice(0, index), body: rows.slice(index + 1) };
  };
  const wanted = [options.source, options.target, options.weight, options.time].filter((c) => typeof c === "string");
  const hasWanted = (cells: string[]): boolean =>
    wanted.length > 0 && wanted.every((name) => columnsNamed(cells, name).length > 0);

  const named = rows.slice(0, MOST_TITLE_ROWS).findIndex(({ cells, filled }, index) => {
    if (!namesBothEnds(cells) && !(hasWanted(cells) && filled > 1)) return false;
    const wideTitles = rows.slice(0, index).filter((title) => title.filled >= filled);
    if (wideTitles.length > MOST_WIDE_TITLES || wideTitles.some((title) => title.cells.every(isNumber))) return false;
    // A title such as "Payments from A to B" has the names too, but not the table's width.
    return (
      sample.delimiter !== BLANKS ||
      index + 1 === rows.length ||
      (rows[index + 1].filled <= filled + 1 && !namesBothEnds(rows[index + 1].cells))
    );
  });
  if (named >= 0) return at(named);

  const width = commonest(rows.map(({ filled }) => filled));
  const first = Math.max(
    0,
    rows.findIndex(({ filled }) => filled >= width),
  );
  if (first < MOST_TITLE_ROWS && looksLikeHeader(rows[first].cells, rows.slice(first + 1)))
    return at(first, !options.header);
  if (options.header)
    return at(
      Math.max(
        0,
        rows.findIndex(({ filled }) => filled > 1),
      ),
    );

  const isTitle = ({ cells }: SampleRow): boolean => cells.length === 1 && /\p{L}.* /u.test(cells[0]);
  const titleCount = Math.max(
    0,
    rows.findIndex((row) => !isTitle(row)),
  );
  const names = namesInComment(sample, width, hasWanted);
  return { names, titles: rows.slice(0, titleCount), body: rows.slice(titleCount) };
}

function looksLikeHeader(cells: readonly string[], body: readonly SampleRow[]): boolean {
  if (hasRowNumbers(cells, body)) return true;
  const isValue = (cell = ""): boolean => isNumber(cell) || isDate(cell);
  if (body.length === 0 || cells.some(isValue)) return false;
  const seen = new Set(body.flatMap((row) => row.cells));
  if (cells.some((cell) => cell !== "" && seen.has(cell))) return false;
  const isAboveValues = (name: string, column: number): boolean =>
    name !== "" &&
    body.every((row) => isValue(row.cells[column]) || !row.cells[column]) &&
    body.some((row) => row.cells[column]);
  return cells.some(isAboveValues) || (cells.length > 2 && cells.some(isUsualName));
}

/** pandas and R write a first column of row numbers, which has no name. */
export function hasRowNumbers(names: readonly string[], body: readonly SampleRow[]): boolean {
  if (body.length === 0) return false;
  const isNumbered = [0, 1].some((base) => body.every(({ cells }, row) => cells[0] === String(base + row)));
  return isNumbered && names.length > 2 && names[0] === "";
}

/** SNAP writes `# FromNodeId ToNodeId`. Prose must not pass for that, and so swap the ends. */
function namesInComment(sample: Sample, width: number, hasWanted: (cells: string[]) => boolean): string[] | undefined {
  const comment = sample.comments.at(-1);
  if (!comment) return undefined;
  const unmarked = (text: string): string => text.replace(/^\s*[#%]+\s*/, "");
  const readings = [
    [unmarked(comment.cells[0]), ...comment.cells.slice(1)],
    unmarked(comment.text).trim().split(/\s+/),
  ];
  return readings.find((names, reading) => {
    if (names.length !== width) return false;
    if (hasWanted(names)) return true;
    const ends = [columnOfEnd(names, true), columnOfEnd(names, false)];
    if (ends.includes(undefined)) return false;
    const isDelimited = reading === 0 && sample.delimiter !== BLANKS;
    return isDelimited || String(ends) === "0,1" || names.every((name, i) => ends.includes(i) || isUsualName(name));
  });
}
