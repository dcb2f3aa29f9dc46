import { MAX_KEY_DIGITS, TEXT_KEY } from "../build/cell-keys.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { EdgeColumns } from "./edge-columns.js";
import {
  BATCH_WORDS,
  batchOver,
  kindsOfBytes,
  markOf,
  type RowBatch,
  type ScanRules,
  scanRows,
  UNWANTED,
  VALUES,
} from "./row-scan.js";

/**
 * The fast path for the rows that make up nearly every large file: one line, the expected number of cells, nothing to
 * unescape or trim. It stops at any other row, which `Row` then reads; both give the same cells for the rows it takes.
 */
export class PlainRows {
  readonly rules: ScanRules;
  private readonly timePlace: number;
  private readonly batch = batchOver(new Int32Array(BATCH_WORDS));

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
    readonly builder: TableBuilder,
    delimiter: number,
    width: number,
    { source, target, weight, time }: EdgeColumns,
    lowestKey: number,
    highestKey: number,
  ) {
    const places = new Int32Array(width).fill(UNWANTED);
    places[source] = 0;
    places[target] = 1;
    this.timePlace = time === weight ? VALUES : VALUES + 1;
    if (weight !== undefined) places[weight] = VALUES;
    if (time !== undefined) places[time] = this.timePlace;
    this.rules = { kinds: kindsOfBytes(delimiter), places, lowestKey, highestKey, stopMark: -1 };
  }

  /** Leaves to `Row` the rows whose source may be this text, such as a header that is repeated. */
  stopAtSource(text: string): void {
    const bytes = Buffer.from(text);
    if (bytes.length > 0) this.rules.stopMark = markOf(bytes, 0, bytes.length);
  }

  /** The plain rows from `start`, which may be none. They are valid until the next call. */
  scan(bytes: Buffer, start: number, limit: number): RowBatch {
    scanRows(this.rules, bytes, start, limit, this.batch);
    return this.batch;
  }

  /** Adds a batch that begins on the reporter's line. */
  add(bytes: Buffer, batch: RowBatch): void {
    const { builder } = this;
    const { rows } = batch;
    builder.labels.replaceKeys(bytes, batch, 2 * rows);
    builder.addEdges(batch.keys, rows);
    builder.weights?.addCells(bytes, batch, VALUES, rows);
    builder.times?.addCells(bytes, batch, this.timePlace, rows);
  }
}
