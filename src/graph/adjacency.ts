import { sharedInt32 } from "./shared-arrays.js";

/** Compressed sparse rows: the neighbours of `v` are `neighbours[offsets[v]..offsets[v + 1])`. */
export interface Adjacency {
  offsets: Int32Array;
  neighbours: Int32Array;
}

export function degreeOf({ offsets }: Adjacency, vertex: number): number {
  return offsets[vertex + 1] - offsets[vertex];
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
  const vertexCount = offsets.length - 1;
  const arcCount = offsets[vertexCount];
  const starts = sharedInt32(vertexCount + 1);
  for (let arc = 0; arc < arcCount; arc++) starts[neighbours[arc]]++;
  accumulate(starts);
  const reversed = storage ?? sharedInt32(arcCount);
  for (let v = 0; v < vertexCount; v++) {
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) reversed[--starts[neighbours[arc]]] = v;
  }
  return { offsets: starts, neighbours: reversed };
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
