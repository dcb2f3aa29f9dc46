import type { Work } from "../../graph/work-unit.js";
import type { Meter } from "../meter.js";
import { backwardArcs, type Costed, costOf, orderWithout } from "./orders.js";
import { putBack } from "./put-back.js";

/** Sums of costs that are not whole numbers count as equal when they are this close, in proportion. */
const PRECISION = 1e-9;

/** The best cut of a block so far, which is always minimal, and the best lower bound. */
export class BestCut {
  readonly graph: Costed;
  arcs: Int32Array = new Int32Array(0);
  cost = Number.POSITIVE_INFINITY;
  private bound = 0;
  private readonly meter: Meter;
  /** The greatest common divisor of the costs, if they are whole. */
  private readonly divisor: number | undefined;

  constructor(graph: Costed, hasWholeCosts: boolean, meter: Meter) {
    this.graph = graph;
    this.meter = meter;
    this.divisor = hasWholeCosts ? graph.costs.reduce(greatestCommonDivisor, 0) || 1 : undefined;
  }

  /** The least by which a better cut would be better. */
  get grain(): number {
    return this.divisor ?? this.cost * PRECISION;
  }

  get isOptimal(): boolean {
    return this.cost === 0 || this.rulesOut(this.bound);
  }

  get lowerBound(): number {
    if (this.isOptimal) return this.cost;
    return this.divisor ? Math.ceil(this.bound / this.divisor) * this.divisor : this.bound * (1 - PRECISION);
  }

  /** Whether cuts that cost at least this are no improvement. */
  rulesOut(cost: number): boolean {
    return cost > this.cost - this.grain;
  }

  raiseBound(bound: number): void {
    if (bound > this.bound) this.bound = bound;
  }

  *offerOrder(keys: Float64Array): Work {
    yield* this.offer(this.dearestFirst(backwardArcs(this.graph, keys)), keys);
  }

  /** Takes what cannot be put back of these arcs, tried in the order given, if they are a cut and that is better. */
  *offer(cut: Int32Array, keys = orderWithout(this.graph, cut)): Work {
    if (!keys) return;
    const arcs = yield* putBack(this.graph, cut, keys, this.meter);
    const cost = costOf(this.graph.costs, arcs);
    if (cost < this.cost) [this.arcs, this.cost] = [arcs, cost];
  }

  dearestFirst(arcs: Int32Array): Int32Array {
    const { costs } = this.graph;
    return arcs.sort((a, b) => costs[b] - costs[a] || a - b);
  }
}

function greatestCommonDivisor(first: number, second: number): number {
  let [a, b] = [second, first];
  while (b > 0) [a, b] = [b, a % b];
  return a;
}
