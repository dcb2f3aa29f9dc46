// The fast path for ends that are strings or integers: their vertices are found a batch at a time, as those of plain
// text are, with no object made for any cell.
import { isUtf8 } from "node:buffer";
import { type CellBatch, keyOf, MAX_KEY_DIGITS, TEXT_KEY } from "../../build/cell-keys.js";
import type { TableBuilder } from "../../build/table-builder.js";
import { MAX_LABEL_BYTES } from "../../limits.js";
import { type Chunk, findStrings } from "./chunk.js";

const BATCH_ROWS = 512;
/** A minus and the digits of a 64-bit integer. */
const LONGEST_INTEGER = 20;
/** The digits of 000 to 999. */
const TRIPLES = Buffer.from(Array.from({ length: 1000 }, (_, number) => String(number).padStart(3, "0")).join(""));
const KEY_BOUND = 10 ** MAX_KEY_DIGITS;

/** The text starts with room for the digits of a batch. */
const DIGIT_BYTES = 2 * BATCH_ROWS * LONGEST_INTEGER;

/** A column's values by their numbers: strings within the shared text, or integers in 32-bit words. */
class Side {
  valueOfRow: Int32Array = new Int32Array(0);
  starts = new Int32Array(0);
  ends = new Int32Array(0);
  words = new Int32Array(0);
  /** 0 for strings. */
  wordsPerValue = 0;
}

/** Its arrays serve one row group after another. */
export class PlainEnds {
  private readonly sides = [new Side(), new Side()];
  private text = Buffer.allocUnsafe(DIGIT_BYTES);
  private readonly batch: CellBatch = {
    starts: new Int32Array(2 * BATCH_ROWS),
    ends: new Int32Array(2 * BATCH_ROWS),
    keys: new Int32Array(2 * BATCH_ROWS),
  };
  private firstRow = 0;

  constructor(private readonly builder: TableBuilder) {}

  /** Adds the edges of the first `rowCount` rows of the chunks that were loaded. */
  add(rowCount: number): void {
    const { builder, sides, batch, text } = this;
    const spell = sides.some(({ wordsPerValue }) => wordsPerValue > 0) ? this.spell : undefined;
    for (this.firstRow = 0; this.firstRow < rowCount; this.firstRow += BATCH_ROWS) {
      const rows = Math.min(BATCH_ROWS, rowCount - this.firstRow);
      for (let place = 0; place < 2; place++) {
        if (sides[place].wordsPerValue > 0) gatherIntegers(sides[place], this.firstRow, rows, batch.keys, place);
        else gatherStrings(sides[place], this.firstRow, rows, text, batch, place);
      }
      builder.labels.replaceKeys(text, batch, 2 * rows, spell);
      builder.addEdges(batch.keys, rows);
    }
  }

  /** Takes the sources and the targets of a row group. False if any needs a closer look. */
  load(chunks: Chunk[]): boolean {
    const lengths = chunks.flatMap(({ pages }) => pages.map((page) => ("strings" in page ? page.strings.length : 0)));
    const needed = lengths.reduce((sum, length) => sum + length, DIGIT_BYTES);
    if (needed > this.text.length) this.text = Buffer.allocUnsafe(needed);
    let size = DIGIT_BYTES;
    for (const [place, { pages, valueCount, valueOfRow }] of chunks.entries()) {
      const side = this.sides[place];
      side.valueOfRow = valueOfRow;
      if (side.starts.length < valueCount) {
        [side.starts, side.ends, side.words] = [1, 1, 2].map((width) => new Int32Array(width * valueCount));
      }
      let first = 0;
      for (const page of pages) {
        if ("strings" in page) {
          this.text.set(page.strings, size);
          findStrings(page, side.starts, side.ends, first, size);
          if (!areLabels(this.text, side.starts, side.ends, first, page.count)) return false;
          size += page.strings.length;
        } else {
          const integers = "integers" in page ? page.integers : page.values;
          if (!ArrayBuffer.isView(integers)) return false;
          const { buffer, byteOffset, byteLength } = integers;
          side.wordsPerValue = byteLength / page.count / 4;
          const room = new Uint8Array(side.words.buffer, 4 * first * side.wordsPerValue);
          room.set(new Uint8Array(buffer, byteOffset, byteLength));
        }
        first += page.count;
      }
    }
    return true;
  }

  /** An integer's digits are written only if its key is not yet known. */
  private readonly spell = (cells: Int32Array, count: number): void => {
    const { starts, ends } = this.batch;
    for (let i = 0; i < count; i++) {
      const cell = cells[i];
      const { valueOfRow, words, wordsPerValue } = this.sides[cell & 1];
      if (wordsPerValue === 0) continue;
      const at = valueOfRow[this.firstRow + (cell >> 1)] * wordsPerValue;
      ends[cell] = (cell + 1) * LONGEST_INTEGER;
      starts[cell] = writeInteger(
        wordsPerValue === 2 ? words[at + 1] : words[at] >> 31,
        words[at],
        this.text,
        ends[cell],
      );
    }
  };
}

/** Whether no string is empty or too long, and all are UTF-8. */
function areLabels(text: Buffer, starts: Int32Array, ends: Int32Array, first: number, count: number): boolean {
  let longest = 0;
  for (let value = first; value < first + count; value++) {
    const length = ends[value] - starts[value];
    if (length === 0) return false;
    if (length > longest) longest = length;
  }
  if (longest > MAX_LABEL_BYTES) return false;
  // Short lengths between the strings are ASCII.
  if (longest < 0x80) return isUtf8(text.subarray(starts[first], ends[first + count - 1]));
  return starts.subarray(first, first + count).every((start, i) => isUtf8(text.subarray(start, ends[first + i])));
}

function gatherStrings(
  side: Side,
  firstRow: number,
  rows: number,
  text: Buffer,
  batch: CellBatch,
  place: number,
): void {
  const { valueOfRow, starts, ends } = side;
  for (let row = 0, cell = place; row < rows; row++, cell += 2) {
    const value = valueOfRow[firstRow + row];
    batch.starts[cell] = starts[value];
    batch.ends[cell] = ends[value];
    batch.keys[cell] = keyOf(text, starts[value], ends[value]);
  }
}

function gatherIntegers(side: Side, firstRow: number, rows: number, keys: Int32Array, place: number): void {
  const { valueOfRow, words, wordsPerValue } = side;
  for (let row = 0; row < rows; row++) {
    const at = valueOfRow[firstRow + row] * wordsPerValue;
    const isSmall = words[at] >= 0 && words[at] < KEY_BOUND && (wordsPerValue === 1 || words[at + 1] === 0);
    keys[place + 2 * row] = isSmall ? words[at] : TEXT_KEY;
  }
}

/** Writes a 64-bit integer so that it ends at `end`, and returns where it starts. */
function writeInteger(high: number, low: number, text: Buffer, end: number): number {
  const lower = (high < 0 ? -low : low) >>> 0;
  const upper = (high < 0 ? ~high + (lower === 0 ? 1 : 0) : high) >>> 0;
  let at = end;
  let rest = lower;
  if (upper > 0) {
    // Long division by a million, which leaves a quotient that a double holds.
    const tail = (upper % 1e6) * 2 ** 32 + lower;
    const quotient = Math.floor(tail / 1e6);
    at = writeDigits(tail - quotient * 1e6, 6, text, at);
    rest = Math.floor(upper / 1e6) * 2 ** 32 + quotient;
  }
  if (rest >= 1e9) {
    const quotient = Math.floor(rest / 1e9);
    at = writeDigits(rest - quotient * 1e9, 9, text, at);
    rest = quotient;
  }
  at = writeDigits(rest, 1, text, at);
  if (high < 0) text[--at] = 45;
  return at;
}

function writeDigits(number: number, fewest: number, text: Buffer, end: number): number {
  let at = end;
  let rest = number | 0;
  for (; rest >= 1000 || end - at + 3 < fewest; rest = (rest / 1000) | 0) {
    const triple = 3 * (rest % 1000);
    text[--at] = TRIPLES[triple + 2];
    text[--at] = TRIPLES[triple + 1];
    text[--at] = TRIPLES[triple];
  }
  for (; rest > 0 || end - at < fewest; rest = (rest / 10) | 0) text[--at] = 48 + (rest % 10);
  return at;
}
