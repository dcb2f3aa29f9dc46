// Estimates work from degrees alone, as if the arcs were joined at random: a step then lands on a vertex in proportion
// to its in-degree. One pass over the vertices gives the growth of the walks from every root.

import { degreeOf } from "../../graph/adjacency.js";
import { componentArcCount, componentCount, type PreparedGraph } from "../../graph/prepared-graph.js";

const NANOSECONDS_PER_STEP = 3;
const NANOSECONDS_PER_ARC = 20;

/** The estimated nanoseconds of a component's closed forms; each root's share is written to `rootCosts`. */
export function closedFormCost(
  graph: PreparedGraph,
  component: number,
  longest: number,
  rootCosts?: Float64Array,
): number {
  const arcCount = componentArcCount(graph, component);
  let laterArcs = 0;
  let laterWedges = 0;
  let total = 0;
  for (let v = graph.componentStarts[component + 1] - 1; v >= graph.componentStarts[component]; v--) {
    const outDegree = degreeOf(graph.out, v);
    const inDegree = degreeOf(graph.in, v);
    const laterShare = laterArcs / arcCount;
    const growth = laterWedges / arcCount;
    let level = (graph.directed ? outDegree + inDegree : outDegree) * laterShare;
    let steps = level;
    for (let hops = 1; 2 * hops < longest; hops++) {
      // A level scans no arc twice in one direction.
      level = Math.min(level * growth, 2 * laterArcs * laterShare);
      steps += level;
    }
    const cost = NANOSECONDS_PER_STEP * steps + NANOSECONDS_PER_ARC * (outDegree + inDegree);
    if (rootCosts) rootCosts[v] = cost;
    total += cost;
    laterArcs += outDegree;
    laterWedges += outDegree * inDegree;
  }
  return total;
}

export function closedFormRootCosts(graph: PreparedGraph, longest: number): Float64Array {
  const costs = new Float64Array(graph.vertexCount);
  for (let c = 0; c < componentCount(graph); c++) closedFormCost(graph, c, longest, costs);
  return costs;
}
