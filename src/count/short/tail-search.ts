// Counts cycles of any bounded length by searching their first hops and reading the last five from tables
// (tail-tables.ts). A cycle belongs to its smallest vertex, and is counted at the one path from that root that stops
// five hops short of it, or, if it is too short for that, at the start of its work unit. An undirected cycle is counted
// in both directions. Only distance prunes the search, so it is offered only where its paths are surely few enough.

import { firstAtMost } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { hasOnly } from "../../graph/question.js";
import { type Branch, rootRanges, type Work, type WorkUnit } from "../../graph/work-unit.js";
import type { CountContext, Counter, CountMethod } from "../method.js";
import type { Tally } from "../tally.js";
import { rootCostsOf, scanningCost } from "./degree-model.js";
import { ExactSum } from "./exact-sum.js";
import { findMutualArcs, type MutualArcs } from "./mutual-arcs.js";
import { tailOffer } from "./offers.js";
import { RootDistances } from "./root-distances.js";
import { TAIL_HOPS, TailTables } from "./tail-tables.js";

const STEPS_PER_PAUSE = 200_000;

export const method: CountMethod<MutualArcs> = {
  kind: "count",
  revision: 1,
  serves: ({ question }) => question.goal === "count" && hasOnly(question, "through"),
  offer: tailOffer,
  splitsInto: "branches",
  rootCosts: ({ graph, bounds }) => rootCostsOf(graph, scanningCost(bounds.maxLength - TAIL_HOPS)),
  createTables: ({ graph }) => ({ tables: findMutualArcs(graph) }),
  open: (context) => new TailCounter(context),
  divisor: (_, { directed }) => (directed ? 1 : 2),
};

class TailCounter implements Counter {
  private readonly graph: PreparedGraph;
  private readonly shortest: number;
  private readonly longest: number;
  private readonly tails: TailTables;
  private readonly distances: RootDistances;
  /** The current unit's, by length. */
  private sums: ExactSum[] = [];
  private steps = 0;

  constructor({ graph, bounds, tables }: CountContext<MutualArcs>) {
    this.graph = graph;
    this.shortest = Math.max(bounds.minLength, graph.directed ? 2 : 3);
    this.longest = bounds.maxLength;
    this.tails = new TailTables(graph, tables);
    this.distances = new RootDistances(graph.in);
  }

  *count(unit: WorkUnit, tally: Tally): Work {
    const branch = unit.branch ?? { prefix: [], nextFrom: 0, nextTo: this.graph.vertexCount };
    this.sums = Array.from({ length: this.longest + 1 }, () => new ExactSum());
    for (const { first, end } of rootRanges(this.graph, unit)) {
      for (let root = first; root < end; root++) {
        yield* this.countBranch(root, branch);
        if (this.isTimeToPause()) yield;
      }
    }
    for (const [length, sum] of this.sums.entries()) tally.add(length, sum.take());
  }

  private *countBranch(root: number, { prefix, nextFrom, nextTo }: Branch): Work {
    const { tails, graph } = this;
    this.steps += tails.open(root);
    // Any deeper, and finding the distances could cost more than the search that they prune.
    this.distances.open(root, Math.max(0, this.longest - TAIL_HOPS));
    const last = prefix.at(-1) ?? root;
    const mayClose = nextFrom <= root && root < nextTo && this.isWanted(prefix.length + 1);
    if (mayClose) this.sums[prefix.length + 1].add(tails.paths(last, 1));
    for (const vertex of prefix) tails.take(vertex);

    const first = firstAtMost(graph.out, last, nextTo - 1);
    const end = firstAtMost(graph.out, last, Math.max(root, nextFrom - 1));
    for (let hops = 1; hops < TAIL_HOPS; hops++) this.addTails(first, end, hops);
    yield* this.search(first, end);
  }

  /** Counts the cycles that continue the path along the arcs `first..end` and then take four hops or more. */
  private *search(first: number, end: number): Work {
    const { tails } = this;
    const { offsets, neighbours, ends } = tails.arcs.out;
    const hopsLeft = this.longest - tails.path.length - 1;
    this.addTails(first, end, TAIL_HOPS);
    for (let arc = first; arc < end && hopsLeft > TAIL_HOPS; ) {
      if (hopsLeft === TAIL_HOPS + 1) arc = this.searchLastHop(arc, end);
      else if (this.isWorthVisiting(neighbours[arc++], hopsLeft)) {
        const next = neighbours[arc - 1];
        tails.take(next);
        yield* this.search(offsets[next], ends[next]);
        tails.giveBack();
      }
      if (this.isTimeToPause()) yield;
    }
  }

  /** The deepest level, where most of the paths are, is spared the cost of a generator. Returns the next arc. */
  private searchLastHop(first: number, end: number): number {
    const { tails } = this;
    const { offsets, neighbours, ends } = tails.arcs.out;
    let arc = first;
    for (; arc < end && this.steps < STEPS_PER_PAUSE; arc++) {
      const next = neighbours[arc];
      if (!this.isWorthVisiting(next, TAIL_HOPS + 1)) continue;
      tails.take(next);
      this.addTails(offsets[next], ends[next], TAIL_HOPS);
      tails.giveBack();
    }
    return arc;
  }

  /** Counts the cycles that continue the path along the arcs `first..end` and then take exactly `hops` hops. */
  private addTails(first: number, end: number, hops: number): void {
    const { tails } = this;
    const { out } = tails.arcs;
    const length = tails.path.length + 1 + hops;
    this.steps += end - first;
    if (!this.isWanted(length)) return;
    const sum = this.sums[length];
    for (let arc = first; arc < end; arc++) {
      const next = out.neighbours[arc];
      if (!this.isWorthVisiting(next, hops)) continue;
      sum.add(tails.paths(next, hops));
      this.steps += out.degreeOf(next);
    }
  }

  private isWanted(length: number): boolean {
    return length >= this.shortest && length <= this.longest;
  }

  private isWorthVisiting(vertex: number, hopsLeft: number): boolean {
    return this.tails.taken[vertex] === 0 && this.distances.mayReachWithin(vertex, hopsLeft);
  }

  private isTimeToPause(): boolean {
    if (this.steps < STEPS_PER_PAUSE) return false;
    this.steps = 0;
    return true;
  }
}
