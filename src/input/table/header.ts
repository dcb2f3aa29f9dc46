import type { ReadOptions } from "../options.js";
import { quote, type Reporter } from "../reporter.js";
import { BLANKS } from "../rows/row.js";
import { endsByPossibleNames, endsByUsualNames, isColumnWord, squash } from "./end-names.js";
import { isValue, type Sample, type SampleRow } from "./sample.js";

const MOST_WIDE_TITLES = 6;

/** What stands above the edges. */
export interface Heading {
  titles: SampleRow[];
  header?: SampleRow;
  /** The header is a comment, like `# FromNodeId ToNodeId`. It names the columns, but does not bind the rows. */
  inComment: boolean;
  /** The rows of the sample that are edges. */
  body: SampleRow[];
}

/** For columns whose names stand apart from the rows. */
export function headingOf(cells: string[]): Heading {
  const header = { line: 0, text: "", cells, filled: cells.length, followsBlankRow: false, broken: false };
  return { titles: [], header, inComment: false, body: [] };
}

export function findHeading(sample: Sample, options: ReadOptions, reporter: Reporter): Heading {
  const { rows } = sample;
  if (options.header === false) return { titles: [], inComment: false, body: rows };
  const headedAt = (index: number): Heading => ({
    titles: rows.slice(0, index),
    header: rows[index],
    inComment: false,
    body: rows.slice(index + 1),
  });

  if (sample.isHeaded && rows.length > 0) return headedAt(0);
  // A line with the size of the graph names no columns.
  if (options.header && rows[0]?.cells.every((cell) => /^\d+$/.test(cell))) {
    const sizes = rows[0].filled === 1 && rows[1]?.filled === 1 && isValue(rows[1].cells[0]) ? 2 : 1;
    return { titles: rows.slice(0, sizes), inComment: false, body: rows.slice(sizes) };
  }

  const first = countTitles(sample);
  const comment = headerInComment(sample, first, options);
  // A title such as "Payments from Acme to Birch" is no header.
  const canBeHeader = ({ cells }: SampleRow): boolean => sample.delimiter !== BLANKS || cells.length <= sample.width;
  const named = rows.findIndex((row) => canBeHeader(row) && namesColumns(row.cells, options));
  if (named >= 0 && (named <= first || !comment)) {
    if (options.header || named <= first || areTitles(rows.slice(0, named), rows[named])) return headedAt(named);
    throw reporter.error(
      `${quote(rows[named].cells.join(" "))} looks like a header, but the rows above it look like edges; ` +
        "give --header to skip them, or --no-header to read every row",
      rows[named].line,
    );
  }
  if (comment) return { titles: rows.slice(0, first), header: comment, inComment: true, body: rows.slice(first) };
  if (options.header && first > 0 && rows[first].cells.some(isValue)) {
    return { titles: rows.slice(0, first), inComment: false, body: rows.slice(first) };
  }
  if (first < rows.length && (options.header || standsOut(rows[first], rows.slice(first + 1)))) return headedAt(first);
  // With no header, a lone word at the top is more likely a broken edge than a title.
  const isProse = rows.slice(0, first).every(({ cells }) => /\D \D/.test(cells.join(" ").trim()));
  const titles = isProse || rows[first]?.followsBlankRow ? first : 0;
  return { titles: rows.slice(0, titles), inComment: false, body: rows.slice(titles) };
}

function namesColumns(cells: string[], { source, target, weight, time }: ReadOptions): boolean {
  if (cells.length < 2) return false;
  if (endsByUsualNames(cells)) return true;
  const wanted = [source, target, weight, time].filter((column) => typeof column === "string");
  return wanted.length > 0 && wanted.every((name) => cells.some((cell) => cell && squash(cell) === squash(name)));
}

function areTitles(rows: SampleRow[], header: SampleRow): boolean {
  if (header.followsBlankRow && rows.length <= MOST_WIDE_TITLES) return true;
  return rows.every(({ filled }) => filled < 2 || (filled < header.filled && rows.length <= MOST_WIDE_TITLES));
}

/** The rows at the top that have not the shape of the table, and share no cell with it. */
function countTitles({ rows, width, delimiter }: Sample): number {
  const first = rows.findIndex(({ cells, filled }) => cells.length === width && filled > 1);
  if (first <= 0) return 0;
  const [above, table] = [rows.slice(0, first), rows.slice(first)];
  const endsAreValues = table.slice(1).every(({ cells }) => cells.slice(0, 2).every(isValue));
  const isTitle = ({ cells, filled }: SampleRow): boolean => {
    if (recurs(cells, table)) return false;
    if (filled === 1) return cells.length === 1 || !table.every((row) => isValue(row.cells[0]) === isValue(cells[0]));
    if (isValue(cells[0])) return false;
    return table[0].followsBlankRow || (delimiter === BLANKS && endsAreValues && cells.length > width);
  };
  const isHeaded = standsOut(table[0], table.slice(1)) || endsByUsualNames(table[0].cells) !== undefined;
  return (isHeaded && first <= MOST_WIDE_TITLES && !above.some(({ cells }) => recurs(cells, table.slice(1)))) ||
    above.every(isTitle)
    ? first
    : 0;
}

function recurs(cells: string[], rows: SampleRow[]): boolean {
  const [source, target] = cells;
  return rows.some((row) => row.cells.some((cell) => cell !== "" && (cell === source || cell === target)));
}

/** Whether a row of unknown names is unlike the rows below it, as a header is. */
function standsOut({ cells }: SampleRow, below: SampleRow[]): boolean {
  // pandas numbers the columns that have no name, and leaves the corner above its index empty.
  if (cells.length > 2 && cells.every((cell, column) => cell === (column === 0 ? "" : `${column - 1}`))) return true;
  if (below.length === 0 || cells.some(isValue) || recurs(cells, below)) return false;
  const isColumnOf = (column: number, test: (cell: string) => boolean): boolean =>
    below.some((row) => row.cells[column]) && below.every((row) => !row.cells[column] || test(row.cells[column]));
  if (cells.some((name, column) => name !== "" && isColumnOf(column, isValue))) return true;
  if (cells.length > 2) {
    if (cells[0] === "" && isColumnOf(0, isValue)) return true;
    if (cells.some(isColumnWord)) return true;
    if (cells.some((name, column) => /^\D+$/.test(name) && isColumnOf(column, (cell) => /\d/.test(cell)))) return true;
  }
  const stem = /^(node|vertex|id)[ _]?(1|a)$/i.exec(cells[0])?.[1];
  return !!stem && !!endsByPossibleNames(cells) && !below.some((row) => row.cells[0].startsWith(stem));
}

/** The comment just above the first edge, if it names as many columns as there are. */
function headerInComment(sample: Sample, first: number, options: ReadOptions): SampleRow | undefined {
  const comment = sample.comments.get(first);
  if (!comment) return undefined;
  const unmarked = (text: string): string => text.replace(/^\s*[#%]+\s*/, "");
  const fits = (cells: string[]): boolean => cells.length === sample.width && namesColumns(cells, options);
  const cells = [unmarked(comment.cells[0]), ...comment.cells.slice(1)];
  if (sample.delimiter !== BLANKS && fits(cells)) return { ...comment, cells };

  const words = unmarked(comment.text).trim().split(/\s+/);
  if (!fits(words)) return undefined;
  // "# edges from to" has three words, but does not say that the ends are columns 2 and 3.
  const ends = endsByUsualNames(words);
  const isProse =
    typeof ends === "object" &&
    !words.slice(0, Math.max(...ends)).every((word, column) => ends.includes(column) || isColumnWord(word));
  return isProse ? undefined : { ...comment, cells: words };
}
