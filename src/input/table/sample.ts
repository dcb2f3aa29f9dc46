import type { Head } from "../bytes/text-input.js";
import { endOfLastLine, LF, Row, UNCLOSED } from "../rows/row.js";

const MOST_ROWS = 60;
const MOST_COMMENTS = 2000;

export interface SampleRow {
  line: number;
  text: string;
  cells: string[];
  /** The number of cells, less the empty ones at the end. */
  filled: number;
}

/** The first rows of a table under one delimiter, without the blank ones. */
export interface Sample {
  delimiter: number;
  rows: SampleRow[];
  /** The comments before the first row. */
  comments: SampleRow[];
  /** It has all the table's rows. */
  isWhole: boolean;
  /** It has all the rows that it wants. */
  isFull: boolean;
}

export function takeSample({ bytes: head, complete }: Head, delimiter: number, firstLine = 1): Sample {
  const bytes = complete ? Buffer.concat([head, Buffer.of(LF)]) : head;
  const limit = endOfLastLine(bytes, bytes.length);
  const row = new Row(delimiter);
  const rows: SampleRow[] = [];
  const comments: SampleRow[] = [];
  let at = 0;
  for (let line = 1; at < limit && rows.length < MOST_ROWS; line += row.lines) {
    const next = row.read(bytes, at, limit);
    if (next === UNCLOSED) break;
    at = next;
    const isWanted = row.marked ? rows.length === 0 && comments.length < MOST_COMMENTS : row.filled > 0;
    if (!isWanted || line < firstLine) continue;
    (row.marked ? comments : rows).push({ line, text: row.wholeText(), cells: row.texts(), filled: row.filled });
  }
  return { delimiter, rows, comments, isWhole: complete && at >= limit, isFull: rows.length === MOST_ROWS };
}

/** The value that occurs most often; of several, the greatest. */
export function commonest(values: readonly number[]): number {
  const times = new Map<number, number>();
  for (const value of values) times.set(value, (times.get(value) ?? 0) + 1);
  return [...times].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

export function isNumber(cell: string): boolean {
  return /^[-+]?(\d[\d.,]*|\.\d+)([eE][-+]?\d+)?$/.test(cell);
}

export function isDate(cell: string): boolean {
  return /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})([ T]\d|$)/.test(cell);
}
