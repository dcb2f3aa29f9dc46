// Counts the closed walks whose smallest vertex is a given root, each once for every position it can start from.
// Such a walk is a sequence of returns: walks that leave the root and stay on later vertices until they are back.
// A return is cut at a fixed position into a forward and a backward half, so it is counted once, as a product of two
// entries of walk levels. Every closed walk has one smallest vertex, so the roots' shares add up to the trace of A^k.

import { type Adjacency, firstAtMost } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";
import { type Exact, ExactSum } from "./exact-sum.js";
import { type LaterArcs, laterArcsOf } from "./later-arcs.js";
import { isCached } from "./list-fetcher.js";
import { createLevels, fillLevels, type WalkLevel } from "./walk-level.js";

/** One table for the lists of `graph.out` and one for those of `graph.in`. */
export interface BothWays<Table = Int32Array> {
  out: Table;
  in: Table;
}

/** Turning to another list takes as long as this many steps along one. */
const STEPS_PER_LIST = { cached: 16, uncached: 64 };

/** Where in each vertex's list the neighbours before it begin. */
export function findEarlierNeighbours(graph: PreparedGraph, symmetric: boolean): BothWays {
  const find = (adjacency: Adjacency): Int32Array => {
    const firstArcs = sharedInt32(graph.vertexCount);
    for (let v = 0; v < firstArcs.length; v++) firstArcs[v] = firstAtMost(adjacency, v, v);
    return firstArcs;
  };
  const out = find(graph.out);
  return { out, in: symmetric ? out : find(graph.in) };
}

/** Adds the closed walks of a root with these `returns` to `sums`, by length. */
export function addClosedWalks(returns: Exact[], longest: number, sums: ExactSum[]): void {
  for (let length = 2; length <= longest; length++) sums[length].addMultiple(length, returns[length]);
  // Walks of several returns: a sequence counts once for each position in its first return.
  const two = Number(returns[2]);
  const three = Number(returns[3]);
  sums[4].add(2, two, two);
  sums[5].add(5, two, three);
  if (longest < 6) return;
  sums[6].add(2 * two, two, two);
  sums[6].addMultiple(6 * two, returns[4]);
  sums[6].add(3, three, three);
  if (longest < 7) return;
  sums[7].add(7 * three, two, two);
  sums[7].addMultiple(7 * two, returns[5]);
  sums[7].addMultiple(7 * three, returns[4]);
}

export class RootWalks {
  readonly forward: WalkLevel[];
  /** The same object as `forward` in a symmetric graph. */
  readonly backward: WalkLevel[];
  /** The root's returns of each length. */
  readonly returns: Exact[] = [0, 0, 0, 0, 0, 0, 0, 0];
  readonly arcs: BothWays<LaterArcs>;
  private readonly longest: number;
  private readonly earlier: BothWays | undefined;
  private readonly sum = new ExactSum();

  /** `earlier` is needed when `longest` is odd. */
  constructor(graph: PreparedGraph, symmetric: boolean, longest: number, earlier: BothWays | undefined) {
    this.arcs = laterArcsOf(graph, symmetric);
    this.longest = longest;
    this.earlier = earlier;
    this.forward = createLevels(longest >> 1, graph.vertexCount);
    // Reading the last backward level off the arcs is cheaper than storing it.
    this.backward = symmetric ? this.forward : createLevels((longest - 1) >> 1, graph.vertexCount);
  }

  /** Fills the levels and `returns`. */
  visit(root: number): void {
    const { arcs, forward, backward, longest } = this;
    arcs.out.moveTo(root);
    arcs.in.moveTo(root);
    fillLevels(forward, arcs.out, forward.length > backward.length);
    if (backward !== forward) fillLevels(backward, arcs.in);
    for (let length = 2; length <= longest; length++) this.returns[length] = this.countReturns(length);
  }

  /** A measure of the last visit's work. */
  steps(): number {
    return this.forward[this.forward.length - 1].steps + this.backward[this.backward.length - 1].steps;
  }

  private countReturns(length: number): Exact {
    const { arcs, forward, backward, earlier, sum } = this;
    const hopsOut = Math.min(length - 1, forward.length - 1);
    const ahead = forward[hopsOut];
    const behind = backward[backward.length - 1];
    if (length - hopsOut < backward.length) backward[length - hopsOut].meet(ahead.counts, sum);
    else if (earlier) this.bridge(ahead, behind, earlier);
    else behind.meetAcross(ahead.counts, arcs.in, arcs.in.offsets, sum);
    return sum.take();
  }

  /** Adds the returns that have one arc between two levels of equal length. */
  private bridge(ahead: WalkLevel, behind: WalkLevel, earlier: BothWays): void {
    const { arcs, sum } = this;
    // Finding each arc from its later end, which has the lower degree, scans no hub's list. In a directed graph it
    // means going over both levels, so without hubs the smaller level alone is quicker.
    const stepsPerList = isCached(arcs.out.neighbours) ? STEPS_PER_LIST.cached : STEPS_PER_LIST.uncached;
    if (ahead === behind) {
      ahead.meetAcross(behind.counts, arcs.out, earlier.out, sum);
      sum.addMultiple(2, sum.take());
    } else if (ahead.size <= behind.size && ahead.countArcs(arcs.out) < stepsPerList * behind.size) {
      ahead.meetAcross(behind.counts, arcs.out, arcs.out.offsets, sum);
    } else if (behind.size < ahead.size && behind.countArcs(arcs.in) < stepsPerList * ahead.size) {
      behind.meetAcross(ahead.counts, arcs.in, arcs.in.offsets, sum);
    } else {
      ahead.meetAcross(behind.counts, arcs.out, earlier.out, sum);
      behind.meetAcross(ahead.counts, arcs.in, earlier.in, sum);
    }
  }
}
