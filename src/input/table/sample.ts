import { BLANKS, Row, UNCLOSED } from "../rows/row.js";

export const SAMPLE_ROWS = 40;

export interface SampleRow {
  line: number;
  text: string;
  cells: string[];
  /** The number of cells that are not empty. */
  filled: number;
  followsBlankRow: boolean;
  /** Its quotes make no sense with this delimiter. */
  broken: boolean;
}

/** The first rows of a table, as one delimiter would split them. */
export interface Sample {
  delimiter: number;
  /** Neither blank nor comments. */
  rows: SampleRow[];
  /** The last comment above each row that has one, by the row's index. */
  comments: Map<number, SampleRow>;
  /** The commonest number of cells among the rows that have several; 0 if there are none. */
  width: number;
  /** A rule under the first row, or the like, shows that it is a header. */
  isHeaded?: boolean;
}

/** What a database's shell, or pandas, prints under a table. */
export const FOOTER =
  /^\s*(\(\d+ (rows?|row\(s\)|Zeilen?|lignes?|filas?)( affected)?\)|\[\d+ rows x \d+ columns]|(\d+ rows? in set|Empty set)\b.*|\d+ (rows?|record\(s\)) selected(\.| \(.*\))?|(Run )?Time: (real )?[\d.,]+ .*|(\+-{2,})+\+)\s*$/;

/** `bytes` must end with a line ending. Lines before `firstLine` are passed over. */
export function takeSample(bytes: Buffer, delimiter: number, firstLine: number): Sample {
  const row = new Row(delimiter);
  const sample: Sample = { delimiter, rows: [], comments: new Map(), width: 0 };
  let followsBlankRow = false;
  let comment: { start: number; line: number } | undefined;
  const describe = (line: number): SampleRow => {
    const cells = row.texts().slice(0, cellsBeforeRemark(row));
    const filled = cells.filter(Boolean).length;
    return { line, text: row.wholeText(), cells, filled, followsBlankRow, broken: row.broken };
  };
  for (let at = 0, next = 1; at < bytes.length && sample.rows.length < SAMPLE_ROWS; ) {
    const line = next;
    at = row.read(bytes, at, bytes.length);
    if (at === UNCLOSED) break;
    next += row.lines;
    if (line < firstLine) continue;
    if (row.filled === 0) followsBlankRow = true;
    else if (row.marked) comment = { start: row.start, line };
    else if (!FOOTER.test(row.wholeText())) {
      const index = sample.rows.push(describe(line)) - 1;
      if (comment) {
        row.read(bytes, comment.start, bytes.length);
        sample.comments.set(index, describe(comment.line));
      }
      comment = undefined;
      followsBlankRow = false;
    }
  }
  sample.width = commonestWidth(sample.rows);
  return sample;
}

/** A space-separated row may end in a comment, or in the dictionary of attributes that networkx writes. */
export function cellsBeforeRemark(row: Row): number {
  if (row.delimiter !== BLANKS || row.marked) return row.count;
  for (let cell = 2; cell < row.count; cell++) {
    if ("#%{".includes(String.fromCharCode(row.bytes[row.starts[cell]]))) return cell;
  }
  return row.count;
}

/** A tie goes to the later rows, since titles come first. */
export function commonestWidth(rows: SampleRow[]): number {
  const counts = new Map<number, number>();
  let width = 0;
  for (const { cells } of rows) {
    if (cells.length < 2) continue;
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (count >= (counts.get(width) ?? 0)) width = cells.length;
  }
  return width;
}

/** Whether a cell is written like a number, an amount or a date. */
export function isValue(cell: string): boolean {
  return /^[-+($€£]*[.,]?\d[\d.,:/ TZ+'-]*([eE][-+]?\d+)?[ )$€£%]*$/.test(cell);
}

/** Whether the cells are 0, 1, 2 and so on, or the same from 1. */
export function isCounting(cells: readonly string[]): boolean {
  const first = cells[0] === "0" ? 0 : 1;
  return cells.length > 1 && cells.every((cell, index) => cell === String(first + index));
}

/** Whether a cell could be an entry of a matrix. */
export function isEntry(cell: string): boolean {
  return isValue(cell) || NO_ENTRY.test(cell) || /^(true|yes|[txy])$/i.test(cell);
}

/** How a matrix says that there is no edge. */
export const NO_ENTRY =
  /^([-+]?0*[.,]?0*|[-+]?0[.,]?0*e[-+]?\d+|false|no?|f|na|n\/a|nan|null|none|inf(inity)?|[∞–—])$/i;

export function columnOf(rows: readonly SampleRow[], column: number): string[] {
  return rows.map(({ cells }) => cells[column] ?? "");
}
