// Counts walks, which bound the paths and cycles of a graph from above. Unlike a sample, they miss no dense corner.

import { degreeOf } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";

/** The walks of one hop or more from the vertices `first..rootEnd`. The vertices `first..end` are whole components. */
export function countWalks({ out }: PreparedGraph, first: number, rootEnd: number, end: number, hops: number): number {
  let walks = new Float64Array(end - first);
  let longer = new Float64Array(end - first);
  for (let v = first; v < end; v++) walks[v - first] = degreeOf(out, v);
  for (let hop = 1; hop < hops; hop++) {
    extendWalks(out.offsets.subarray(first, end + 1), out.neighbours, first, walks, longer);
    [walks, longer] = [longer, walks];
  }
  return sumOf(walks.subarray(0, rootEnd - first));
}

function extendWalks(
  offsets: Int32Array,
  neighbours: Int32Array,
  first: number,
  walks: Float64Array,
  longer: Float64Array,
): void {
  for (let i = 0; i < walks.length; i++) {
    let sum = 0;
    for (let arc = offsets[i], end = offsets[i + 1]; arc < end; arc++) sum += walks[neighbours[arc] - first];
    longer[i] = sum;
  }
}

function sumOf(walks: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < walks.length; i++) sum += walks[i];
  return sum;
}

/** The walks of two hops whose middle vertex is in `first..end`. */
export function countWedges(graph: PreparedGraph, first: number, end: number): number {
  const out = graph.out.offsets;
  const into = graph.in.offsets;
  let wedges = 0;
  for (let v = first; v < end; v++) wedges += (out[v + 1] - out[v]) * (into[v + 1] - into[v]);
  return wedges;
}

/** Whether the hops after the first, up to `hops`, surely multiply the walks by at most `growth` each on average. */
export function growsSlowly(graph: PreparedGraph, hops: number, growth: number): boolean {
  const { vertexCount, out } = graph;
  let limit = out.offsets[vertexCount] * growth;
  if (countWedges(graph, 0, vertexCount) > limit) return false;
  if (hops <= 2 || mostDegree(out.offsets) <= growth) return true;
  for (let hop = 2; hop < hops; hop++) limit *= growth;
  return countWalks(graph, 0, vertexCount, vertexCount, hops) <= limit;
}

function mostDegree(offsets: Int32Array): number {
  let most = 0;
  for (let v = 1; v < offsets.length; v++) most = Math.max(most, offsets[v] - offsets[v - 1]);
  return most;
}
