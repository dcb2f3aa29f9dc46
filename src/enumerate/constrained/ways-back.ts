import { pruningLimit } from "../../graph/decimals.js";
import { type Constraints, endStep, firstStep } from "./constraints.js";

/** The cycles that a pass is about. Without a timeline the ticks mean nothing. */
export interface Goal {
  root: number;
  /** The last vertex before the root is below this. */
  closersBelow: number;
  /** The time of the step out of the root, and the times open to the other steps. */
  startTick: number;
  firstTick: number;
  lastTick: number;
}

/**
 * Times that rise from a cycle's earliest edge fall exactly once, wherever the cycle is entered. Counting the times up
 * to `startTick` as a whole timeline later turns that into times that rise all the way.
 */
export function unrolled(tick: number, startTick: number, tickCount: number): number {
  return tick > startTick ? tick : tick + tickCount;
}

/**
 * For each vertex, the best that any way back to the root could do: fewest steps, least weight, latest departure. The
 * three may come from different ways, so they are optimistic, and a path that fails one of them has no completion.
 */
export class WaysBack {
  /** The steps that the last pass looked at. */
  effort = 0;
  private readonly constraints: Constraints;
  private readonly weightLimit: number;
  private readonly hops: Int32Array;
  private readonly weight: Float64Array;
  private readonly departure: Int32Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private frontier: Int32Array;
  private nextFrontier: Int32Array;
  private readonly isQueued: Uint8Array;
  /** Ways of up to this many steps are accounted for. */
  private radius = 0;

  constructor(constraints: Constraints) {
    const vertexCount = constraints.out.offsets.length - 1;
    this.constraints = constraints;
    this.weightLimit = constraints.weights?.prunes ? pruningLimit(constraints.weights) : Number.POSITIVE_INFINITY;
    this.hops = new Int32Array(vertexCount);
    this.weight = new Float64Array(vertexCount);
    this.departure = new Int32Array(vertexCount);
    this.reached = new Int32Array(vertexCount);
    this.frontier = new Int32Array(vertexCount);
    this.nextFrontier = new Int32Array(vertexCount);
    this.isQueued = new Uint8Array(vertexCount);
  }

  /** Whether a path that reaches `vertex` with this weight, at this unrolled time, might close in `stepsLeft` more. */
  allows(vertex: number, stepsLeft: number, weight: number, arrival: number): boolean {
    if (stepsLeft > this.radius) return weight <= this.weightLimit;
    const hops = this.hops[vertex];
    if (hops === 0 || hops > stepsLeft || weight + this.weight[vertex] > this.weightLimit) return false;
    return !this.constraints.increasing || arrival < this.departure[vertex];
  }

  /** Bellman and Ford's rounds, `radius` of them at most. Vertices with `barred` above 0 are not used. */
  compute(goal: Goal, radius: number, barred?: Int32Array): void {
    for (let i = 0; i < this.reachedCount; i++) this.hops[this.reached[i]] = 0;
    this.reachedCount = this.effort = 0;
    this.frontier[0] = goal.root;
    this.weight[goal.root] = 0;
    this.departure[goal.root] = goal.startTick + (this.constraints.timeline?.windowFirst.length ?? 0);
    let count = 1;
    for (let round = 1; round <= radius && count > 0; round++) {
      count = this.relaxFrontier(goal, count, round, barred);
      [this.frontier, this.nextFrontier] = [this.nextFrontier, this.frontier];
      for (let i = 0; i < count; i++) this.isQueued[this.frontier[i]] = 0;
    }
    this.radius = count > 0 ? radius : this.hops.length;
  }

  private relaxFrontier(goal: Goal, count: number, round: number, barred: Int32Array | undefined): number {
    const { hops, weight, departure, isQueued, weightLimit } = this;
    const { in: steps, increasing, timeline, weights } = this.constraints;
    const { neighbours, rows, ticks } = steps;
    const rowWeights = weights?.prunes ? weights.values : undefined;
    const tickCount = timeline?.windowFirst.length ?? 0;
    const { root } = goal;
    let nextCount = 0;
    for (let i = 0; i < count; i++) {
      const w = this.frontier[i];
      const below = w === root ? goal.closersBelow : hops.length;
      const first = firstStep(steps, w, goal.firstTick);
      const end = endStep(steps, w, goal.lastTick, root);
      this.effort += end - first + 1;
      for (let step = first; step < end; step++) {
        const v = neighbours[step];
        if (v <= root || v >= below || (barred && barred[v] > 0)) continue;
        const total = rowWeights ? weight[w] + rowWeights[rows[step]] : 0;
        const time = increasing && ticks ? unrolled(ticks[step], goal.startTick, tickCount) : 0;
        if (total > weightLimit || (increasing && time >= departure[w])) continue;
        if (hops[v] === 0) {
          this.reached[this.reachedCount++] = v;
          hops[v] = round;
          weight[v] = total;
          departure[v] = time;
        } else if (total < weight[v] || time > departure[v]) {
          weight[v] = Math.min(weight[v], total);
          departure[v] = Math.max(departure[v], time);
        } else continue;
        if (!isQueued[v]) this.nextFrontier[nextCount++] = v;
        isQueued[v] = 1;
      }
    }
    return nextCount;
  }
}
