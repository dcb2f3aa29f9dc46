import { type Adjacency, accumulate } from "./adjacency.js";
import { bitSet } from "./bit-set.js";
import type { EdgeTable } from "./edge-table.js";
import { bucketCounters, bucketShift, claimPages, sortBuckets } from "./partition.js";
import { sharedInt32 } from "./shared-arrays.js";
import { textCount } from "./text-column.js";

export interface MergedEdges {
  /** No loops and no repeats; an undirected edge is two arcs. Lists are not sorted. */
  out: Adjacency;
  /** 1 for each vertex with a loop. */
  hasLoop: Uint8Array;
}

/** Turns the rows of a table into adjacency lists. */
export function mergeEdges({ sources, targets, directed, labels }: EdgeTable): MergedEdges {
  const vertexCount = textCount(labels);
  const hasLoop = new Uint8Array(vertexCount);
  const offsets = sharedInt32(vertexCount + 1);
  const shift = bucketShift(vertexCount, sources.length, sources, ...(directed ? [] : [targets]));
  const buckets = bucketCounters(offsets, shift);
  countArcs(sources, targets, shift, buckets, hasLoop);
  if (!directed) countArcs(targets, sources, shift, buckets, hasLoop);
  const neighbours = sharedInt32(accumulate(buckets));
  if (shift > 0) claimPages(neighbours);
  placeArcs(sources, targets, shift, buckets, neighbours);
  if (!directed) placeArcs(targets, sources, shift, buckets, neighbours);
  sortBuckets(neighbours, buckets, shift, offsets);
  return { out: { offsets, neighbours: neighbours.subarray(0, dropRepeats(offsets, neighbours)) }, hasLoop };
}

function countArcs(sources: Int32Array, targets: Int32Array, shift: number, counts: Int32Array, hasLoop: Uint8Array) {
  for (let row = 0; row < sources.length; row++) {
    if (sources[row] === targets[row]) hasLoop[sources[row]] = 1;
    else counts[sources[row] >> shift]++;
  }
}

function placeArcs(sources: Int32Array, targets: Int32Array, shift: number, ends: Int32Array, words: Int32Array): void {
  const mask = (1 << shift) - 1;
  for (let row = sources.length - 1; row >= 0; row--) {
    const v = sources[row];
    const w = targets[row];
    if (v !== w) words[--ends[v >> shift]] = (w << shift) | (v & mask);
  }
}

/** Returns the number of arcs kept. */
function dropRepeats(offsets: Int32Array, neighbours: Int32Array): number {
  const vertexCount = offsets.length - 1;
  const seen = bitSet(vertexCount);
  let kept = 0;
  for (let v = 0, arc = 0; v < vertexCount; v++) {
    for (const end = offsets[v + 1]; arc < end; arc++) {
      const w = neighbours[arc];
      const bits = seen[w >>> 5];
      if (bits & (1 << w)) continue;
      seen[w >>> 5] = bits | (1 << w);
      neighbours[kept++] = w;
    }
    for (let own = offsets[v]; own < kept; own++) seen[neighbours[own] >>> 5] = 0;
    offsets[v + 1] = kept;
  }
  return kept;
}
