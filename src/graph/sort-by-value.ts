// Deals rows into small buckets of equal width, and sorts each by itself. Unlike a radix sort, this makes one pass
// however fine the values are, and goes through memory in order where the rows nearly are in order, as times often are.
import { accumulate } from "./adjacency.js";

const ROWS_PER_BUCKET = 4;
/** A larger bucket is dealt again. */
const MOST_INSERTED = 48;

/** Fills `order` with the rows by ascending value, ties in input order. `spare` is as long, and is overwritten. */
export function sortByValue(values: Float64Array, order: Int32Array, spare: Int32Array): void {
  number(order);
  sortRows(order, values, spare);
}

function number(rows: Int32Array): void {
  for (let i = 0; i < rows.length; i++) rows[i] = i;
}

function sortRows(rows: Int32Array, values: Float64Array, spare: Int32Array): void {
  if (ascend(rows, values)) return;
  const least = extreme(rows, values, -1);
  const range = extreme(rows, values, 1) - least;
  if (!Number.isFinite(range)) {
    rows.sort((a, b) => values[a] - values[b]);
    return;
  }
  const lastBucket = Math.ceil(rows.length / ROWS_PER_BUCKET);
  // Rounding never reverses an order, so the buckets ascend. The least and the greatest value are always parted.
  const bucketOf = (row: number): number => (((values[row] - least) / range) * lastBucket) | 0;
  const starts = new Int32Array(lastBucket + 2);
  countRows(rows, bucketOf, starts);
  accumulate(starts);
  spare.set(rows);
  dealRows(spare, bucketOf, starts, rows);
  sortBuckets(rows, starts, values, spare);
}

function ascend(rows: Int32Array, values: Float64Array): boolean {
  for (let i = 1; i < rows.length; i++) if (values[rows[i]] < values[rows[i - 1]]) return false;
  return true;
}

function extreme(rows: Int32Array, values: Float64Array, sign: 1 | -1): number {
  let most = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < rows.length; i++) if (sign * values[rows[i]] > most) most = sign * values[rows[i]];
  return sign * most;
}

function countRows(rows: Int32Array, bucketOf: (row: number) => number, counts: Int32Array): void {
  for (let i = 0; i < rows.length; i++) counts[bucketOf(rows[i])]++;
}

function dealRows(rows: Int32Array, bucketOf: (row: number) => number, ends: Int32Array, dealt: Int32Array): void {
  for (let i = dealt.length - 1; i >= 0; i--) dealt[--ends[bucketOf(rows[i])]] = rows[i];
}

function sortBuckets(rows: Int32Array, starts: Int32Array, values: Float64Array, spare: Int32Array): void {
  for (let bucket = 0; bucket + 1 < starts.length; bucket++) {
    const first = starts[bucket];
    const end = starts[bucket + 1];
    if (end - first > MOST_INSERTED) {
      sortRows(rows.subarray(first, end), values, spare);
      continue;
    }
    for (let i = first + 1; i < end; i++) {
      const row = rows[i];
      let place = i;
      for (; place > first && values[rows[place - 1]] > values[row]; place--) rows[place] = rows[place - 1];
      rows[place] = row;
    }
  }
}
