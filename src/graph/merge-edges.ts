import { type Adjacency, accumulate } from "./adjacency.js";
import type { EdgeTable } from "./edge-table.js";
import { sharedInt32 } from "./shared-arrays.js";
import { textCount } from "./text-column.js";

export interface MergedEdges {
  /** No loops and no repeats; an undirected edge is two arcs. Lists are in no particular order. */
  out: Adjacency;
  /** 1 for each vertex with a loop. */
  hasLoop: Uint8Array;
}

/** Turns the rows of a table into adjacency lists. */
export function mergeEdges({ sources, targets, directed, labels }: EdgeTable): MergedEdges {
  const vertexCount = textCount(labels);
  const hasLoop = new Uint8Array(vertexCount);
  const offsets = sharedInt32(vertexCount + 1);
  countArcs(sources, targets, offsets, hasLoop);
  if (!directed) countArcs(targets, sources, offsets, hasLoop);
  const neighbours = sharedInt32(accumulate(offsets));
  placeArcs(sources, targets, offsets, neighbours);
  if (!directed) placeArcs(targets, sources, offsets, neighbours);
  return { out: { offsets, neighbours: neighbours.subarray(0, dropRepeats(offsets, neighbours)) }, hasLoop };
}

function countArcs(sources: Int32Array, targets: Int32Array, counts: Int32Array, hasLoop: Uint8Array): void {
  for (let row = 0; row < sources.length; row++) {
    if (sources[row] === targets[row]) hasLoop[sources[row]] = 1;
    else counts[sources[row]]++;
  }
}

function placeArcs(sources: Int32Array, targets: Int32Array, ends: Int32Array, neighbours: Int32Array): void {
  for (let row = sources.length - 1; row >= 0; row--) {
    if (sources[row] !== targets[row]) neighbours[--ends[sources[row]]] = targets[row];
  }
}

/** Returns the number of arcs kept. */
function dropRepeats(offsets: Int32Array, neighbours: Int32Array): number {
  const vertexCount = offsets.length - 1;
  const lastSeenFrom = new Int32Array(vertexCount).fill(-1);
  let kept = 0;
  for (let v = 0, arc = 0; v < vertexCount; v++) {
    for (const end = offsets[v + 1]; arc < end; arc++) {
      const w = neighbours[arc];
      if (lastSeenFrom[w] === v) continue;
      lastSeenFrom[w] = v;
      neighbours[kept++] = w;
    }
    offsets[v + 1] = kept;
  }
  return kept;
}
