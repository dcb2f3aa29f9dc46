// Sorting arcs into lists writes all over memory, and in a large graph every write waits for it. So arcs first go to
// buckets of consecutive vertices, few enough for the end of each to stay in the cache, and then each bucket is sorted
// by itself. Meanwhile an arc is one word: its far end, and below that the low `shift` bits of the vertex that owns it.

import { areScattered, outgrowsCache } from "./cache.js";

const WORDS_PER_PAGE = 1024;

/** For arcs with these owners, a bucket has `2 ** shift` vertices. At 0, the buckets are the finished lists. */
export function bucketShift(vertexCount: number, arcCount: number, ...owners: Int32Array[]): number {
  if (!outgrowsCache(vertexCount, arcCount) || !owners.some((vertices) => areScattered(vertices, arcCount))) return 0;
  const spareBits = Math.clz32(vertexCount - 1);
  return Math.min(spareBits, (33 - spareBits) >> 1);
}

/** A zero for each bucket, and one more. They are the lists' own `offsets` if those are the buckets. */
export function bucketCounters(offsets: Int32Array, shift: number): Int32Array {
  return shift === 0 ? offsets : new Int32Array(((offsets.length - 2) >>> shift) + 2);
}

/** The system supplies new pages sooner in order than as the buckets come to them. Overwrites `words`. */
export function claimPages(words: Int32Array): void {
  for (let at = 0; at < words.length; at += WORDS_PER_PAGE) words[at] = 0;
}

/** Turns the buckets of `words`, which `starts` delimits, into lists, keeping their order. Fills `offsets`. */
export function sortBuckets(words: Int32Array, starts: Int32Array, shift: number, offsets: Int32Array): void {
  if (shift === 0) return;
  let largest = 0;
  for (let b = 1; b < starts.length; b++) largest = Math.max(largest, starts[b] - starts[b - 1]);
  const bucket = new Int32Array(largest);
  const cursors = new Int32Array(1 << shift);
  for (let b = 0; b + 1 < starts.length; b++) {
    const size = starts[b + 1] - starts[b];
    takeBucket(words, starts[b], size, bucket, cursors);
    offsets.set(cursors.subarray(0, offsets.length - (b << shift)), b << shift);
    fillLists(bucket, size, cursors, shift, words);
  }
  offsets[offsets.length - 1] = starts[starts.length - 1];
}

/** Copies it out of `words`, and sets a cursor at the start of each of its lists. */
function takeBucket(words: Int32Array, start: number, size: number, bucket: Int32Array, cursors: Int32Array): void {
  const mask = cursors.length - 1;
  cursors.fill(0);
  for (let i = 0; i < size; i++) {
    bucket[i] = words[start + i];
    cursors[bucket[i] & mask]++;
  }
  for (let list = 0, at = start; list <= mask; list++) {
    const length = cursors[list];
    cursors[list] = at;
    at += length;
  }
}

function fillLists(bucket: Int32Array, size: number, cursors: Int32Array, shift: number, lists: Int32Array): void {
  const mask = cursors.length - 1;
  for (let i = 0; i < size; i++) lists[cursors[bucket[i] & mask]++] = bucket[i] >>> shift;
}
