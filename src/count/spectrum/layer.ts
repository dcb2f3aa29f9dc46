// The states of a sweep between two steps, numbered in the order of their arrival. A state is an ascending list of
// 16-bit codes, and has a range of lengths, each with a place in the arrays of counts.
import { type Budget, OverBudget } from "./budget.js";

/** The fields of a state. `MOST` is the greatest length at which it could still close in time. */
export const FIELDS = 4;
export const KEY_START = 0;
export const LOWEST = 1;
export const HIGHEST = 2;
export const MOST = 3;

export class Layer {
  size = 0;
  keys = new Uint16Array(0);
  /** A last record holds only the end of the keys. */
  records = new Int32Array(0);
  /** State `s` has the terms `starts[s]..starts[s + 1]`, for lengths a period apart from its lowest. */
  starts = new Int32Array(0);
  /** Open addressing: a state's number plus one in the bits of `mask`, and some of its hash in the others. */
  private buckets = new Int32Array(0);
  private mask = 0;
  private capacity = 0;

  constructor(private readonly budget: Budget) {}

  get termCount(): number {
    return this.starts[this.size];
  }

  clear(expectedSize: number): void {
    this.size = 0;
    this.rehash(expectedSize);
    this.records[KEY_START] = 0;
  }

  /** Where to write a key of up to `most` codes in `keys`, which may move. */
  draft(most: number): number {
    const start = this.records[FIELDS * this.size];
    if (start + most > this.keys.length) this.keys = this.budget.withRoom(this.keys, start + most, start);
    return start;
  }

  /**
   * The number of the state with the key drafted at `start..end`; `hash` is the sum of `hashOf` its codes. A new state
   * has an empty range, and no `MOST` yet.
   */
  numberOf(start: number, end: number, hash: number): number {
    const { buckets, mask, keys, records } = this;
    let bucket = hash & mask;
    for (let entry = buckets[bucket]; entry !== 0; entry = buckets[bucket]) {
      if (((entry ^ hash) & ~mask) === 0) {
        const state = (entry & mask) - 1;
        let known = records[FIELDS * state];
        if (records[FIELDS * state + FIELDS] - known === end - start) {
          let drafted = start;
          while (drafted < end && keys[known++] === keys[drafted]) drafted++;
          if (drafted === end) return state;
        }
      }
      bucket = (bucket + 1) & mask;
    }
    const state = this.size++;
    const at = FIELDS * state;
    buckets[bucket] = (hash & ~mask) | (state + 1);
    records[at + LOWEST] = 0x3fffffff;
    records[at + HIGHEST] = -1;
    records[at + FIELDS] = end;
    if (state >= this.capacity) this.rehash(this.size);
    return state;
  }

  private rehash(size: number): void {
    const bucketCount = 2 ** (33 - Math.clz32(size + 2));
    const buckets = this.budget.withRoom(this.buckets, bucketCount).fill(0, 0, bucketCount);
    const mask = bucketCount - 1;
    this.capacity = (bucketCount >> 1) + (bucketCount >> 3);
    const kept = this.size > 0 ? FIELDS * (this.size + 1) : 0;
    this.records = this.budget.withRoom(this.records, FIELDS * (this.capacity + 2), kept);
    const { keys, records } = this;
    for (let state = 0; state < this.size; state++) {
      let hash = 0;
      for (let i = records[FIELDS * state]; i < records[FIELDS * state + FIELDS]; i++)
        hash = (hash + hashOf(keys[i])) | 0;
      let bucket = hash & mask;
      while (buckets[bucket] !== 0) bucket = (bucket + 1) & mask;
      buckets[bucket] = (hash & ~mask) | (state + 1);
    }
    this.buckets = buckets;
    this.mask = mask;
  }

  /** Cuts each range down to the lengths from `least` that can close in time, and gives these their places. */
  layOut(least: number, period: number): void {
    const { records, size } = this;
    const starts = this.budget.withRoom(this.starts, size + 1);
    let count = 0;
    for (let state = 0, at = 0; state < size; state++, at += FIELDS) {
      let lowest = records[at + LOWEST];
      if (lowest < least) lowest += Math.ceil((least - lowest) / period) * period;
      const highest = Math.min(records[at + HIGHEST], records[at + MOST]);
      records[at + LOWEST] = lowest;
      records[at + HIGHEST] = highest;
      starts[state] = count;
      if (lowest <= highest) count += periodsIn(highest - lowest, period) + 1;
    }
    if (count >= 2 ** 31) throw new OverBudget();
    starts[size] = count;
    this.starts = starts;
  }
}

export function hashOf(code: number): number {
  const bits = Math.imul(code, 0x9e3779b1);
  const mixed = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

/** The period of an undirected graph is 1 or 2. */
export function periodsIn(length: number, period: number): number {
  return length >> (period - 1);
}
