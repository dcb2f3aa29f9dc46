import { type CellBatch, keyOf, MAX_KEY_DIGITS, TEXT_KEY } from "../build/labels.js";
import type { TableBuilder } from "../build/table-builder.js";
import { MAX_LABEL_BYTES } from "../limits.js";
import type { EdgeColumns } from "./edge-columns.js";
import { BLANKS, CR, HASH, isPadding, LF, PERCENT, QUOTE, SPACE, TAB } from "./row.js";

/** Rows are scanned, numbered and stored a batch at a time, each step in a tight loop of its own. */
const BATCH_ROWS = 512;

// Row `r` of a batch has its ends in cells `2r` and `2r + 1`, and its weight and time as far again from `VALUES`.
const VALUES = 2 * BATCH_ROWS;
const UNWANTED = -1;
const OPENING_BRACE = 123;

// What a byte means to the scanner.
const ENDS_CELL = 1;
const SKIPPED = 2;
/** At either edge of a cell, it may be padding or begin a quote or a comment. */
const DOUBTFUL = 4;

/**
 * The fast path for the rows that make up nearly every large file: one line, the expected number of cells, nothing to
 * unescape or trim. It stops at any other row, which `Row` then reads; both give the same cells for the rows it takes.
 */
export class PlainRows {
  /** Where `take` stopped. */
  position = 0;
  private readonly kinds = new Uint8Array(256);
  /** For each column, its cell in row 0 of a batch. */
  private readonly places: Int32Array;
  private readonly timePlace: number;
  private stopMark = -1;
  private readonly cells: CellBatch = {
    starts: new Int32Array(2 * VALUES),
    ends: new Int32Array(2 * VALUES),
    keys: new Int32Array(2 * VALUES),
  };

  /** Undefined when rows are to be kept or sifted. With `lastVertex`, it takes only ends from 1 to that number. */
  static create(
    builder: TableBuilder,
    delimiter: number,
    width: number,
    columns: EdgeColumns,
    lastVertex?: number,
  ): PlainRows | undefined {
    const { source, target, weight = 0, time = 0 } = columns;
    if (builder.options.keepRows || builder.sieve?.looksAtRows || Math.max(source, target, weight, time) >= width)
      return undefined;
    const [lowestKey, highestKey] = lastVertex === undefined ? [TEXT_KEY, 10 ** MAX_KEY_DIGITS] : [1, lastVertex];
    return new PlainRows(builder, delimiter, width, columns, lowestKey, highestKey);
  }

  private constructor(
    private readonly builder: TableBuilder,
    delimiter: number,
    width: number,
    { source, target, weight, time }: EdgeColumns,
    private readonly lowestKey: number,
    private readonly highestKey: number,
  ) {
    const { kinds } = this;
    for (let byte = 0; byte <= SPACE; byte++) if (isPadding(byte)) kinds[byte] = DOUBTFUL;
    // The last three are in a no-break space and a byte-order mark.
    for (const byte of [QUOTE, HASH, PERCENT, 0xc2, 0xa0, 0xef]) kinds[byte] = DOUBTFUL;
    kinds[SPACE] |= SKIPPED;
    kinds[LF] = kinds[CR] = kinds[delimiter] = ENDS_CELL;
    if (delimiter === BLANKS) {
      kinds[SPACE] = kinds[TAB] = ENDS_CELL | SKIPPED;
      kinds[OPENING_BRACE] = DOUBTFUL;
    }

    this.places = new Int32Array(width).fill(UNWANTED);
    this.places[source] = 0;
    this.places[target] = 1;
    this.timePlace = time === weight ? VALUES : VALUES + 1;
    if (weight !== undefined) this.places[weight] = VALUES;
    if (time !== undefined) this.places[time] = this.timePlace;
  }

  /** Leaves to `Row` the rows whose source may be this text, such as a header that is repeated. */
  stopAtSource(text: string): void {
    const bytes = Buffer.from(text);
    if (bytes.length > 0) this.stopMark = markOf(bytes, 0, bytes.length);
  }

  /** Adds a batch of the plain rows from `start`, on the reporter's line, and returns their number. */
  take(bytes: Buffer, start: number, limit: number): number {
    const { builder, cells } = this;
    const rows = this.scan(bytes, start, limit);
    if (rows === 0) return 0;
    builder.labels.replaceKeys(bytes, cells, 2 * rows);
    builder.addEdges(cells.keys, rows);
    builder.weights?.addCells(bytes, cells, VALUES, rows);
    builder.times?.addCells(bytes, cells, this.timePlace, rows);
    return rows;
  }

  private scan(bytes: Buffer, from: number, limit: number): number {
    const { kinds, places, lowestKey, highestKey, stopMark } = this;
    const { starts, ends, keys } = this.cells;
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
    this.position = rowStart;
    return rows;
  }
}

/** A cheap digest of a cell: its length, and its first and last bytes. */
function markOf(bytes: Buffer, start: number, end: number): number {
  return (((end - start) & 0xff) << 16) | (bytes[start] << 8) | bytes[end - 1];
}

/** The next quote, or the end of the line if that comes first. */
function closingQuote(bytes: Buffer, start: number): number {
  let at = start;
  while (bytes[at] !== QUOTE && bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
}
