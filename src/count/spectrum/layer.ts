// The states of a sweep between two steps, numbered in the order of their arrival. A state is an ascending list of
// 16-bit codes, and has a range of lengths, each with a place in the arrays of counts.
import { type Budget, OverBudget } from "./budget.js";

/** The fields of a state. `MOST` is the greatest length at which it could still close in time. */
export const FIELDS = 4;
const KEY_START = 0;
export const LOWEST = 1;
export const HIGHEST = 2;
export const MOST = 3;

const STATES_IN_CACHE = 1 << 14;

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
  /** Takes what `prefetch` reads, so that the compiler cannot leave the reads out. */
  private readonly seen = new Int32Array(1);

  constructor(private readonly budget: Budget) {}

  get termCount(): number {
    return this.starts[this.size];
  }

  clear(expectedSize: number): void {
    this.size = 0;
    this.rehash(expectedSize);
    this.records[KEY_START] = 0;
  }

  /** Brings into the cache what `numberOf` will most likely read for these hashes. */
  prefetch(hashes: Int32Array, count: number): void {
    const { buckets, mask, keys, records } = this;
    if (this.capacity < STATES_IN_CACHE) return;
    let seen = 0;
    for (let i = 0; i < count; i++) seen ^= buckets[hashes[i] & mask];
    for (let i = 0; i < count; i++) {
      const entry = buckets[hashes[i] & mask];
      // Without a branch: any other state is as good as state 0, which stays in the cache.
      const state = (entry & mask & -Number(((entry ^ hashes[i]) & ~mask) === 0)) - 1;
      seen ^= keys[records[FIELDS * (state & ~(state >> 31))]];
    }
    this.seen[0] = seen;
  }

  /**
   * The number of the state with the key `codes[start..end]`; `hash` is the sum of `hashOf` these. A new state has an
   * empty range, and no `MOST` yet.
   */
  numberOf(codes: Uint16Array, start: number, end: number, hash: number): number {
    const { buckets, mask, records } = this;
    let { keys } = this;
    let bucket = hash & mask;
    for (let entry = buckets[bucket]; entry !== 0; entry = buckets[bucket]) {
      if (((entry ^ hash) & ~mask) === 0) {
        const state = (entry & mask) - 1;
        let known = records[FIELDS * state];
        if (records[FIELDS * state + FIELDS] - known === end - start) {
          let i = start;
          while (i < end && keys[known++] === codes[i]) i++;
          if (i === end) return state;
        }
      }
      bucket = (bucket + 1) & mask;
    }
    const state = this.size++;
    const at = FIELDS * state;
    buckets[bucket] = (hash & ~mask) | (state + 1);
    records[at + LOWEST] = 0x3fffffff;
    records[at + HIGHEST] = -1;
    let keyEnd = records[at + KEY_START];
    if (keyEnd + end - start >= keys.length) {
      keys = this.budget.withRoom(keys, keyEnd + end - start + 1, keyEnd);
      this.keys = keys;
    }
    for (let i = start; i < end; i++) keys[keyEnd++] = codes[i];
    records[at + FIELDS + KEY_START] = keyEnd;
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
