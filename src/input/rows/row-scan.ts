// Splits plain rows into cells. It needs nothing but bytes and rules, so any thread can do it, for any stretch of lines.
// integer-rows.as.ts does the same for the commonest of them, and shares the layout of a batch.
import { type CellBatch, keyOf, MAX_KEY_DIGITS, TEXT_KEY } from "../build/cell-keys.js";
import { MAX_LABEL_BYTES } from "../limits.js";
import { BLANKS, CR, HASH, isPadding, LF, PERCENT, QUOTE, SPACE, TAB } from "./row.js";

/** Rows are scanned, numbered and stored a batch at a time, each step in a tight loop of its own. */
const BATCH_ROWS = 512;

// Row `r` of a batch has its ends in cells `2r` and `2r + 1`, and its weight and time as far again from `VALUES`.
export const VALUES = 2 * BATCH_ROWS;
export const UNWANTED = -1;
const OPENING_BRACE = 123;

// What a byte means to the scanner.
const ENDS_CELL = 1;
const SKIPPED = 2;
/** At either edge of a cell, it may be padding or begin a quote or a comment. */
const DOUBTFUL = 4;

export interface ScanRules {
  /** From `kindsOfBytes`. */
  kinds: Uint8Array;
  /** For each column, its cell in row 0 of a batch. */
  places: Int32Array;
  /** The range of the keys of ends. */
  lowestKey: number;
  highestKey: number;
  /** The `markOf` a source that stops the scan, or -1. */
  stopMark: number;
}

export interface RowBatch extends CellBatch {
  rows: number;
  /** Where the next row begins. */
  end: number;
}

/** The integers that a batch needs. */
export const BATCH_WORDS = 6 * VALUES;

export function batchOver(words: Int32Array, lookedUpIn?: Int32Array): RowBatch {
  const third = (i: number): Int32Array => words.subarray(2 * VALUES * i, 2 * VALUES * (i + 1));
  return { starts: third(0), ends: third(1), keys: third(2), lookedUpIn, rows: 0, end: 0 };
}

export function kindsOfBytes(delimiter: number): Uint8Array {
  const kinds = new Uint8Array(256);
  for (let byte = 0; byte <= SPACE; byte++) if (isPadding(byte)) kinds[byte] = DOUBTFUL;
  // The last three are in a no-break space and a byte-order mark.
  for (const byte of [QUOTE, HASH, PERCENT, 0xc2, 0xa0, 0xef]) kinds[byte] = DOUBTFUL;
  kinds[SPACE] |= SKIPPED;
  kinds[LF] = kinds[CR] = kinds[delimiter] = ENDS_CELL;
  if (delimiter === BLANKS) {
    kinds[SPACE] = kinds[TAB] = ENDS_CELL | SKIPPED;
    kinds[OPENING_BRACE] = DOUBTFUL;
  }
  return kinds;
}

/** Fills `batch` with the plain rows from `from`, up to the first other row. A line must end at `limit`. */
export function scanRows(rules: ScanRules, bytes: Buffer, from: number, limit: number, batch: RowBatch): void {
  const { kinds, places, lowestKey, highestKey, stopMark } = rules;
  const { starts, ends, keys } = batch;
  const lastColumn = places.length - 1;
  let rowStart = from;
  let rows = 0;
  scanning: while (rows < BATCH_ROWS && rowStart < limit) {
    let at = rowStart;
    let byte = bytes[at];
    for (let column = 0; ; column++) {
      while (kinds[byte] & SKIPPED) byte = bytes[++at];

      // Digits first, in the hope of an integer; then whatever else the cell holds.
      let start = at;
      let key = 0;
      for (; byte >= 48 && byte <= 57; byte = bytes[++at]) key = (Math.imul(key, 10) + byte - 48) | 0;
      let end = at;
      if (kinds[byte] & ENDS_CELL) {
        if (end - start > MAX_KEY_DIGITS || (end - start > 1 && bytes[start] === 48)) key = TEXT_KEY;
      } else if (bytes[start] === QUOTE) {
        end = closingQuote(bytes, ++start);
        if (bytes[end] !== QUOTE) break scanning;
        if (end > start && (kinds[bytes[start]] | kinds[bytes[end - 1]]) & (DOUBTFUL | ENDS_CELL)) break scanning;
        key = keyOf(bytes, start, end);
        at = end + 1;
        byte = bytes[at];
        if (!(kinds[byte] & ENDS_CELL)) break scanning;
      } else {
        do byte = bytes[++at];
        while (!(kinds[byte] & ENDS_CELL));
        end = at;
        key = TEXT_KEY;
        if ((kinds[bytes[start]] | kinds[bytes[end - 1]]) & DOUBTFUL) break scanning;
      }

      // Between blanks there are no empty cells: the row is short.
      if (end === start && kinds[TAB] & SKIPPED) break scanning;
      const place = places[column];
      if (place !== UNWANTED) {
        if (end === start || end - start > MAX_LABEL_BYTES) break scanning;
        if (place < VALUES && (key < lowestKey || key > highestKey)) break scanning;
        if (key === TEXT_KEY && place === 0 && markOf(bytes, start, end) === stopMark) break scanning;
        starts[place + 2 * rows] = start;
        ends[place + 2 * rows] = end;
        keys[place + 2 * rows] = key;
      }
      if (column === lastColumn) break;
      if (byte === LF || byte === CR) break scanning;
      byte = bytes[++at];
    }

    while (kinds[byte] & SKIPPED) byte = bytes[++at];
    if (byte === CR && at + 1 < limit && bytes[at + 1] === LF) at++;
    else if (byte !== LF && byte !== CR) break;
    rowStart = at + 1;
    rows++;
  }
  batch.rows = rows;
  batch.end = rowStart;
}

/** A cheap digest of a cell: its length, and its first and last bytes. */
export function markOf(bytes: Buffer, start: number, end: number): number {
  return (((end - start) & 0xff) << 16) | (bytes[start] << 8) | bytes[end - 1];
}

/** The next quote, or the end of the line if that comes first. */
function closingQuote(bytes: Buffer, start: number): number {
  let at = start;
  while (bytes[at] !== QUOTE && bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
}
