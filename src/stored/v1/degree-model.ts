// Estimates work from degrees alone, as if the arcs were joined at random: a step then lands on a vertex in proportion
// to its in-degree. One pass over the vertices gives the growth of the walks from every root.

import { componentArcCount, componentCount, componentSize, type PreparedGraph } from "../../graph/prepared-graph.js";
import { countWedges } from "./walk-counts.js";

const NANOSECONDS_PER_ROOT = 100;
export const NANOSECONDS_PER_LIST = 15;
export const NANOSECONDS_PER_STEP = 2;
/** Roots are priced in runs, which is far quicker; about this many while the arcs after them double. */
const RUNS_PER_DOUBLING = 16;
/** Components up to this size are not worth pricing. */
export const TINY_SIZE = 4;

/** What the model knows of a root. */
interface Root {
  outDegree: number;
  inDegree: number;
  /** The share of the component's arcs that leave later vertices, and their number. */
  laterShare: number;
  laterArcs: number;
  /** By how much one more hop multiplies the walks. */
  growth: number;
}

/** The estimated nanoseconds that a method spends on a root. */
export type RootCost = (root: Root) => number;

export function closedFormCost(directed: boolean, longest: number): RootCost {
  return ({ outDegree, inDegree, laterShare, laterArcs, growth }) => {
    const degree = directed ? outDegree + inDegree : outDegree;
    let level = degree * laterShare;
    // The corrections go over the arcs once more for each length from 4.
    let cost = NANOSECONDS_PER_ROOT + NANOSECONDS_PER_LIST * degree * Math.max(1, longest - 3);
    for (let hops = 1; 2 * hops < longest; hops++) {
      // A level scans no arc twice in one direction.
      const steps = Math.min(level * growth, 2 * laterArcs * laterShare);
      cost += NANOSECONDS_PER_LIST * Math.min(level, steps) + NANOSECONDS_PER_STEP * steps;
      level = steps;
    }
    return cost;
  };
}

/** For a search that scans the list of every vertex that it finds within `searchedHops` hops. */
export function scanningCost(searchedHops: number): RootCost {
  return ({ outDegree, laterShare, growth }) => {
    let cost = NANOSECONDS_PER_ROOT;
    for (let hops = 1, paths = outDegree * laterShare; hops <= searchedHops; hops++, paths *= growth) {
      cost += paths * (NANOSECONDS_PER_LIST + NANOSECONDS_PER_STEP * growth);
    }
    return cost;
  };
}

/** Each wanted root's cost. */
export function rootCostsOf(graph: PreparedGraph, costOf: RootCost): Float64Array {
  const costs = new Float64Array(graph.vertexCount);
  const { componentStarts } = graph;
  // Enough for the roots of tiny components, of which there can be very many.
  costs.fill(NANOSECONDS_PER_ROOT);
  for (let c = 0; c < componentCount(graph); c++) {
    if (componentStarts[c + 1] - componentStarts[c] > TINY_SIZE) priceComponent(graph, c, costOf, costs);
  }
  return costs;
}

function priceComponent(graph: PreparedGraph, component: number, costOf: RootCost, costs: Float64Array): void {
  const { offsets } = graph.out;
  const start = graph.componentStarts[component];
  const last = graph.componentStarts[component + 1];
  const rootEnd = graph.rootEnds[component];
  const arcCount = offsets[last] - offsets[start];
  let laterWedges = countWedges(graph, rootEnd, last);
  costs.fill(0, rootEnd, last);
  for (let end = rootEnd, first = end; end > start; end = first) {
    const laterArcs = offsets[last] - offsets[end];
    first--;
    while (first > start && (offsets[end] - offsets[first - 1]) * RUNS_PER_DOUBLING < laterArcs) first--;
    const cost = costOf({
      outDegree: (offsets[end] - offsets[first]) / (end - first),
      inDegree: (graph.in.offsets[end] - graph.in.offsets[first]) / (end - first),
      laterShare: laterArcs / arcCount,
      laterArcs,
      growth: laterWedges / arcCount,
    });
    costs.fill(cost, first, end);
    laterWedges += countWedges(graph, first, end);
  }
}

/** A component's cost in constant time, as if all its vertices were like the middle one of a regular graph. */
export function roughCost(graph: PreparedGraph, component: number, costOf: RootCost): number {
  const size = componentSize(graph, component);
  const arcCount = componentArcCount(graph, component);
  const degree = arcCount / size;
  return (
    size * costOf({ outDegree: degree, inDegree: degree, laterShare: 0.5, laterArcs: arcCount / 2, growth: degree / 2 })
  );
}
