// Counts cycles of any bounded length by searching their first hops and reading the last five from tables
// (tail-tables.ts). A cycle belongs to its smallest vertex, and is counted at the one path from that root that stops
// five hops short of it, or, if it is too short for that, at the start of its work unit. An undirected cycle is counted
// in both directions. Only distance prunes the search, so it is offered only where its paths are known to be few enough.

import { degreeOf, firstAtMost } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { type Branch, rootRanges, type Work, type WorkUnit } from "../../graph/work-unit.js";
import type { CountContext, Counter, CountMethod } from "../method.js";
import type { Tally } from "../tally.js";
import { rootCostsOf, scanningCost } from "./degree-model.js";
import { ExactSum } from "./exact-sum.js";
import { findMutualArcs, type MutualArcs } from "./mutual-arcs.js";
import { RootDistances } from "./root-distances.js";
import { TAIL_HOPS, TailTables } from "./tail-tables.js";

const STEPS_PER_PAUSE = 20_000;

export const tailSearch: CountMethod<MutualArcs> = {
  name: "tail-tables",
  splitsInto: "branches",
  rootCosts: (graph, { maxLength }) => rootCostsOf(graph, scanningCost(maxLength - TAIL_HOPS)),
  createTables: (graph) => ({ tables: findMutualArcs(graph), phases: [] }),
  open: (context) => new TailCounter(context),
  divisor: (_, directed) => (directed ? 1 : 2),
};

class TailCounter implements Counter {
  private readonly graph: PreparedGraph;
  private readonly shortest: number;
  private readonly longest: number;
  private readonly tails: TailTables;
  private readonly distances: RootDistances;
  private readonly sum = new ExactSum();
  private steps = 0;

  constructor({ graph, bounds, tables }: CountContext<MutualArcs>) {
    this.graph = graph;
    this.shortest = Math.max(bounds.minLength, graph.directed ? 2 : 3);
    this.longest = bounds.maxLength;
    this.tails = new TailTables(graph, tables);
    // Any deeper, and finding the distances could cost more than the search that they prune.
    this.distances = new RootDistances(graph.in, Math.max(0, bounds.maxLength - TAIL_HOPS));
  }

  *count(unit: WorkUnit, tally: Tally): Work {
    const branch = unit.branch ?? { prefix: [], nextFrom: 0, nextTo: this.graph.vertexCount };
    for (const { first, end } of rootRanges(this.graph, unit)) {
      for (let root = first; root < end; root++) yield* this.countBranch(root, branch, tally);
    }
  }

  private *countBranch(root: number, { prefix, nextFrom, nextTo }: Branch, tally: Tally): Work {
    const { tails, graph } = this;
    tails.open(root);
    this.distances.open(root);
    const last = prefix.at(-1) ?? root;
    const mayClose = nextFrom <= root && root < nextTo && this.isWanted(prefix.length + 1);
    if (mayClose) tally.add(prefix.length + 1, tails.paths(last, 1));
    for (const vertex of prefix) tails.take(vertex);

    const first = firstAtMost(graph.out, last, nextTo - 1);
    const end = firstAtMost(graph.out, last, Math.max(root, nextFrom - 1));
    for (let hops = 1; hops < TAIL_HOPS; hops++) this.addTails(first, end, hops, tally);
    yield* this.search(root, first, end, tally);
  }

  /** Counts the cycles that continue the path along the arcs `first..end` and then take four hops or more. */
  private *search(root: number, first: number, end: number, tally: Tally): Work {
    const { tails } = this;
    const { out } = this.graph;
    const hopsLeft = this.longest - tails.path.length - 1;
    this.addTails(first, end, TAIL_HOPS, tally);
    for (let arc = first; arc < end && hopsLeft > TAIL_HOPS; arc++) {
      const next = out.neighbours[arc];
      if (!this.isWorthVisiting(next, hopsLeft)) continue;
      const nextEnd = firstAtMost(out, next, root);
      tails.take(next);
      // The deepest level, where most of the paths are, is spared the cost of a generator.
      if (hopsLeft > TAIL_HOPS + 1) yield* this.search(root, out.offsets[next], nextEnd, tally);
      else this.addTails(out.offsets[next], nextEnd, TAIL_HOPS, tally);
      tails.giveBack();
      if (this.isTimeToPause(next)) yield;
    }
    if (this.isTimeToPause(root)) yield;
  }

  /** Counts the cycles that continue the path along the arcs `first..end` and then take exactly `hops` hops. */
  private addTails(first: number, end: number, hops: number, tally: Tally): void {
    const { tails, sum } = this;
    const { neighbours } = this.graph.out;
    const length = tails.path.length + 1 + hops;
    if (!this.isWanted(length)) return;
    for (let arc = first; arc < end; arc++) {
      if (this.isWorthVisiting(neighbours[arc], hops)) sum.add(tails.paths(neighbours[arc], hops));
    }
    tally.add(length, sum.take());
  }

  private isWanted(length: number): boolean {
    return length >= this.shortest && length <= this.longest;
  }

  private isWorthVisiting(vertex: number, hopsLeft: number): boolean {
    return this.tails.taken[vertex] === 0 && this.distances.mayReachWithin(vertex, hopsLeft);
  }

  private isTimeToPause(visited: number): boolean {
    this.steps += degreeOf(this.graph.out, visited);
    if (this.steps < STEPS_PER_PAUSE) return false;
    this.steps = 0;
    return true;
  }
}
