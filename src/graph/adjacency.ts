import { bucketCounters, bucketShift, claimPages, sortBuckets } from "./partition.js";
import { sharedInt32 } from "./shared-arrays.js";

/** Compressed sparse rows: the neighbours of `v` are `neighbours[offsets[v]..offsets[v + 1])`. */
export interface Adjacency {
  offsets: Int32Array;
  neighbours: Int32Array;
}

export function degreeOf({ offsets }: Adjacency, vertex: number): number {
  return offsets[vertex + 1] - offsets[vertex];
}

export function largestDegree(adjacency: Adjacency, vertexCount: number): number {
  let largest = 0;
  for (let v = 0; v < vertexCount; v++) largest = Math.max(largest, degreeOf(adjacency, v));
  return largest;
}

/** Replaces each count by the sum of the counts up to it, and returns the total. */
export function accumulate(counts: Int32Array, length = counts.length): number {
  let total = 0;
  for (let i = 0; i < length; i++) {
    total += counts[i];
    counts[i] = total;
  }
  return total;
}

/** Reverses every arc. The new lists are in descending order. `storage` is reused for them when given. */
export function transpose({ offsets, neighbours }: Adjacency, storage?: Int32Array): Adjacency {
  const arcCount = offsets[offsets.length - 1];
  const reversed = { offsets: sharedInt32(offsets.length), neighbours: storage ?? sharedInt32(arcCount) };
  const shift = bucketShift(offsets.length - 1, arcCount, neighbours);
  const buckets = bucketCounters(reversed.offsets, shift);
  countByBucket(neighbours, arcCount, shift, buckets);
  accumulate(buckets);
  if (shift > 0) claimPages(reversed.neighbours);
  placeReversed(offsets, neighbours, shift, buckets, reversed.neighbours);
  sortBuckets(reversed.neighbours, buckets, shift, reversed.offsets);
  return reversed;
}

// In preprocessing, each long loop has a small function to itself. It runs once, so the time that V8 takes to compile
// it counts, and code after the loop would be compiled before it had run and then thrown away.

function countByBucket(vertices: Int32Array, length: number, shift: number, counts: Int32Array): void {
  for (let i = 0; i < length; i++) counts[vertices[i] >> shift]++;
}

function placeReversed(offsets: Int32Array, targets: Int32Array, shift: number, ends: Int32Array, words: Int32Array) {
  const mask = (1 << shift) - 1;
  for (let v = 0; v + 1 < offsets.length; v++) {
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      const w = targets[arc];
      words[--ends[w >> shift]] = (v << shift) | (w & mask);
    }
  }
}

/** In descending lists: the position of the first neighbour of `vertex` that is at most `bound`, or the list's end. */
export function firstAtMost({ offsets, neighbours }: Adjacency, vertex: number, bound: number): number {
  let low = offsets[vertex];
  let high = offsets[vertex + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (neighbours[middle] > bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** In descending lists: the position of the arc, or -1. */
export function findArc(adjacency: Adjacency, from: number, to: number): number {
  const arc = firstAtMost(adjacency, from, to);
  return arc < adjacency.offsets[from + 1] && adjacency.neighbours[arc] === to ? arc : -1;
}
