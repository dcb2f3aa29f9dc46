// Counts the cycles of up to seven edges without visiting any: the closed walks of each length (root-walks.ts), less
// those that repeat a vertex (coincidences.ts), leave each cycle once for every vertex it can start from, and in an
// undirected graph for both directions. A root's share is the walks whose smallest vertex it is and a part of the
// corrections. A share may be negative; only the sum over whole components means anything.

import type { LengthBounds, PreparedGraph } from "../../graph/prepared-graph.js";
import type { Work, WorkUnit } from "../../graph/work-unit.js";
import type { CountContext, Counter, CountMethod } from "../method.js";
import type { Tally } from "../tally.js";
import { addVertexPatternsOfFour, addVertexPatternsOfSeven, addVertexPatternsOfSix } from "./coincidences.js";
import { addArcPatterns, type CorrectionTables, createCorrectionTables, TableFiller } from "./correction-tables.js";
import { closedFormCost, rootCostsOf } from "./degree-model.js";
import { ExactSum } from "./exact-sum.js";
import { closedFormOffer, LONGEST_CLOSED_FORM, suitsClosedForms } from "./offers.js";
import { openRootShares, type RootShares, type Shares } from "./root-shares.js";

const STEPS_PER_PAUSE = 100_000;

export const method: CountMethod<CorrectionTables> = {
  kind: "count",
  revision: 1,
  serves: suitsClosedForms,
  offer: closedFormOffer,
  splitsInto: "roots",
  rootCosts: ({ graph, bounds }) => rootCostsOf(graph, closedFormCost(graph.directed, longestOf(bounds))),
  createTables: ({ graph, bounds }) => createCorrectionTables(graph, longestOf(bounds)),
  open: (context) => new ClosedFormCounter(context),
  divisor: (length, { directed }) => (directed ? length : 2 * length),
};

function longestOf({ maxLength }: LengthBounds): number {
  return Math.max(2, Math.min(maxLength, LONGEST_CLOSED_FORM));
}

function sumsByLength(): ExactSum[] {
  return Array.from({ length: LONGEST_CLOSED_FORM + 1 }, () => new ExactSum());
}

class ClosedFormCounter implements Counter, Shares {
  private readonly graph: PreparedGraph;
  private readonly bounds: LengthBounds;
  private readonly tables: CorrectionTables;
  private readonly longest: number;
  readonly sums = sumsByLength();
  readonly doubleLosses = sumsByLength();
  private roots: RootShares | undefined;
  private readonly filler: TableFiller;
  /** The skipped components of two vertices. */
  private pairs = 0;

  constructor({ graph, bounds, tables }: CountContext<CorrectionTables>) {
    const longest = longestOf(bounds);
    this.graph = graph;
    this.bounds = bounds;
    this.tables = tables;
    this.longest = longest;
    this.filler = new TableFiller(graph, tables, longest);
  }

  fillTables(phase: number, task: number): Work {
    return this.filler.fill(phase, task);
  }

  *count({ firstRoot, endRoot }: WorkUnit, tally: Tally): Work {
    addArcPatterns(this.tables, firstRoot, endRoot, this.sums);
    for (let root = firstRoot; root < endRoot; ) {
      root = this.addRoots(root, endRoot);
      this.moveSumsTo(tally);
      yield;
    }
  }

  /** Adds roots until it is time to pause, and returns the next one. */
  private addRoots(first: number, end: number): number {
    this.roots ??= openRootShares(this.graph, this.tables, this.longest);
    this.pairs = 0;
    let root = this.skipTrivialRoots(first, end);
    for (let steps = 0; root < end && steps < STEPS_PER_PAUSE; root = this.skipTrivialRoots(root + 1, end)) {
      steps += 1 + this.roots.add(root, this);
    }
    // A pair has two closed walks of each even length, and they weigh nothing.
    for (let length = 2; length <= this.longest; length += 2) this.sums[length].add(2, this.pairs);
    this.addVertexPatterns(first, root);
    return root;
  }

  /** Passes the roots that have no walks, or those of a pair only. In a real graph that is most of them. */
  private skipTrivialRoots(first: number, end: number): number {
    const { offsets, neighbours } = this.graph.out;
    const into = this.graph.in;
    for (let root = first; root < end; root++) {
      // A list's first entry is its latest.
      const next = neighbours[offsets[root]];
      if (next < root || into.neighbours[into.offsets[root]] < root) continue;
      if (next !== root + 1 || offsets[root + 2] - offsets[root] > 2 || neighbours[offsets[next]] !== root) return root;
      this.pairs++;
    }
    return end;
  }

  private addVertexPatterns(first: number, end: number): void {
    const { sums, longest } = this;
    const { mutual, triangles } = this.tables;
    const { degrees } = mutual;
    for (let v = first; v < end && longest >= 4; v++) {
      addVertexPatternsOfFour(sums[4], degrees[v]);
      if (longest >= 6) addVertexPatternsOfSix(sums[6], degrees[v], triangles[v]);
      if (longest >= 7) addVertexPatternsOfSeven(sums[7], degrees[v], triangles[v], this.trianglesNear(v));
    }
  }

  private trianglesNear(vertex: number): number {
    const { offsets, neighbours } = this.graph.out;
    const { mutual, triangles } = this.tables;
    let sum = 0;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++)
      sum += mutual.out[arc] * triangles[neighbours[arc]];
    return sum;
  }

  private moveSumsTo(tally: Tally): void {
    const { minLength, maxLength } = this.bounds;
    const shortest = Math.max(minLength, this.graph.directed ? 2 : 3);
    for (let length = 2; length <= LONGEST_CLOSED_FORM; length++) {
      // Round a closed walk each vertex is the end of two arcs, so a root's double weights add up to an even number.
      const losses = BigInt(this.doubleLosses[length].take()) / 2n;
      const share = BigInt(this.sums[length].take()) - BigInt(length) * losses;
      if (length >= shortest && length <= maxLength) tally.add(length, share);
    }
  }
}
