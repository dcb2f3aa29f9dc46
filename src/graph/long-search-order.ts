import { degreeOf } from "./adjacency.js";
import { componentCount, componentSize, type PreparedGraph } from "./prepared-graph.js";
import { Random } from "./random.js";
import { renumber } from "./renumber.js";
import { Trimmer } from "./trim.js";

/**
 * Reorders the roots for a search of long cycles, in which each root costs as much as it can reach. On a thin graph
 * that would add up to quadratic time, and two things prevent it. Vertices that a root's removal leaves on no cycle
 * come right after it, where they cost nothing. And with `scatterTies`, roots of equal degree are shuffled, so that
 * they cut a chain in the middle rather than wear it down from an end.
 */
export function orderForLongSearch(graph: PreparedGraph, scatterTies: boolean): PreparedGraph {
  const { componentStarts, rootEnds } = graph;
  const trimmer = new Trimmer(graph.out, graph.in, graph.directed ? 1 : 2);
  const random = new Random(0);
  const order = new Int32Array(graph.vertexCount);
  for (let v = 0; v < order.length; v++) order[v] = v;

  for (let c = 0; c < componentCount(graph); c++) {
    const start = componentStarts[c];
    const end = componentStarts[c + 1];
    // Chosen roots must stay first, and a small component is cheap in any order.
    if (rootEnds[c] < end || componentSize(graph, c) <= 32) continue;
    if (scatterTies) shuffleTies(graph, order, start, end, random);
    const before = trimmer.removedCount;
    for (let i = start; i < end; i++) trimmer.remove(order[i]);
    order.set(trimmer.order.subarray(before, trimmer.removedCount), start);
  }
  return trimmer.removedCount > 0 ? renumber(graph, order) : graph;
}

function shuffleTies(graph: PreparedGraph, order: Int32Array, start: number, end: number, random: Random): void {
  const degree = (v: number): number => degreeOf(graph.out, v) + degreeOf(graph.in, v);
  for (let v = start, tiesStart = start; v < end; v++) {
    if (degree(v) !== degree(tiesStart)) tiesStart = v;
    const other = tiesStart + random.below(v - tiesStart + 1);
    order[v] = order[other];
    order[other] = v;
  }
}
