// Adds up, over the closed walks of 4 or 5 hops whose smallest vertex is a root, the weight of the arc that each starts
// with. That arc lies in one return (see root-walks.ts), so the sum is the total weight of the returns of each length
// times the number of ways to complete the walk. An arc's weight counts once for each return that has it at a given
// position: the walks from the root to its start times the walks from its end back to the root.

import { type Exact, ExactSum } from "./exact-sum.js";
import type { LaterArcs } from "./later-arcs.js";
import type { BothWays, RootWalks } from "./root-walks.js";
import type { WalkLevel } from "./walk-level.js";

/** So many walks, each with two 32-bit weights, cannot weigh 2^53. */
const MOST_SAFELY_WEIGHED = 2 ** 21 - 1;

/** The walks that leave the root along the arcs, or against them. */
interface Side {
  name: keyof BothWays;
  arcs: LaterArcs;
  levels: WalkLevel[];
  /** The levels of the other side. */
  facing: WalkLevel[];
}

export class WeightedWalks {
  private readonly walks: RootWalks;
  private readonly earlier: BothWays | undefined;
  /** One side stands for both in a symmetric graph, where an arc and its reverse must weigh the same. */
  private readonly sides: Side[];
  private readonly sum = new ExactSum();

  /** `earlier` is needed for walks of 5 hops. */
  constructor(walks: RootWalks, earlier: BothWays | undefined) {
    const { arcs, forward, backward } = walks;
    this.walks = walks;
    this.earlier = earlier;
    this.sides = [{ name: "out", arcs: arcs.out, levels: forward, facing: backward }];
    if (backward !== forward) this.sides.push({ name: "in", arcs: arcs.in, levels: backward, facing: forward });
  }

  /** Adds the sum for the root that `walks` has just visited to `total`. */
  add(length: 4 | 5, weights: BothWays, total: ExactSum): void {
    const { returns } = this.walks;
    for (let first = 2; first <= length; first++) {
      // What is left after the first return is nothing, or one return of two or three hops.
      const completions = first === length ? 1 : Number(returns[length - first]);
      if (completions === 0 || returns[first] === 0) continue;
      total.addMultiple(completions, this.weighReturns(first, weights));
    }
  }

  private weighReturns(length: number, weights: BothWays): Exact {
    const { sides, sum } = this;
    for (let i = 0; i < sides.length; i++) {
      this.weighEnd(sides[i], length, weights[sides[i].name]);
      if (length % 2 === 1) this.weighMiddle(sides[i], length >> 1, weights[sides[i].name]);
    }
    if (sides.length === 1) sum.addMultiple(2, sum.take());
    return sum.take();
  }

  /** Adds the weights of the arcs between the root and the middle of the returns. */
  private weighEnd({ arcs, facing }: Side, length: number, weights: Int32Array): void {
    const { sum } = this;
    const { root, offsets, neighbours, ends } = arcs;
    const { counts } = facing[length <= 3 ? length - 1 : length - 2];
    for (let arc = offsets[root]; arc < ends[root]; arc++) {
      const v = neighbours[arc];
      if (length <= 3) sum.add(weights[arc], counts[v]);
      else addWeighted(sum, 1, weights[arc], counts, neighbours, weights, offsets[v], ends[v]);
    }
  }

  /** Adds the weights of the middle arcs, `hops` hops from the root, whose later end is on this side. */
  private weighMiddle({ name, arcs, levels, facing }: Side, hops: number, weights: Int32Array): void {
    const { neighbours, ends } = arcs;
    const firstArcs = (this.earlier as BothWays)[name];
    const { counts, vertices, size } = levels[hops];
    for (let i = 0; i < size; i++) {
      const v = vertices[i];
      addWeighted(this.sum, counts[v], 0, facing[hops].counts, neighbours, weights, firstArcs[v], ends[v]);
    }
  }
}

/** Adds `times * (base + weights[arc]) * counts[neighbours[arc]]` for the arcs `first..end`. */
function addWeighted(
  sum: ExactSum,
  times: number,
  base: number,
  counts: Int32Array,
  neighbours: Int32Array,
  weights: Int32Array,
  first: number,
  end: number,
): void {
  let counted = 0;
  let weighed = 0;
  for (let arc = first; arc < end; arc++) {
    const count = counts[neighbours[arc]];
    counted += count;
    weighed += weights[arc] * count;
  }
  if (counted === 0) return;
  if (counted <= MOST_SAFELY_WEIGHED) sum.add(times, base * counted + weighed);
  else for (let arc = first; arc < end; arc++) sum.add(times, base + weights[arc], counts[neighbours[arc]]);
}
