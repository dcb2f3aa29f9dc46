import { hasAny, type Question } from "../../graph/question.js";
import { ADDED, emptyTotal, joined } from "./budgets.js";
import type { Spending } from "./spending.js";
import { endStep, firstStep, type Steps } from "./steps.js";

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
 * For each vertex, the best that any way back to the root could do: fewest steps, least costs, latest departure.
 * These may come from different ways, so they are optimistic, and a path that fails one of them has no completion.
 */
export class WaysBack {
  /** The steps that the last pass looked at. */
  effort = 0;
  private readonly steps: Steps;
  private readonly spendings: Spending[];
  private readonly increasing: boolean;
  private readonly tickCount: number;
  private readonly hops: Int32Array;
  /** For each vertex in turn, an entry for each budget. */
  private readonly costs: Float64Array;
  /** For each budget: the cost of the way in hand, and the most that one may cost. */
  private readonly totals: Float64Array;
  private readonly reach: Float64Array;
  private readonly departure: Int32Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  private frontier: Int32Array;
  private nextFrontier: Int32Array;
  private readonly isQueued: Uint8Array;
  /** Ways of up to this many steps are accounted for. */
  private radius = 0;

  constructor(stepsIn: Steps, question: Question, spendings: Spending[]) {
    const vertexCount = stepsIn.offsets.length - 1;
    this.steps = stepsIn;
    this.spendings = spendings;
    this.increasing = hasAny(question, "increasing");
    this.tickCount = question.timeline?.windowFirst.length ?? 0;
    this.hops = new Int32Array(vertexCount);
    this.costs = new Float64Array(vertexCount * spendings.length);
    this.totals = new Float64Array(spendings.length);
    this.reach = new Float64Array(spendings.length);
    this.departure = new Int32Array(vertexCount);
    this.reached = new Int32Array(vertexCount);
    this.frontier = new Int32Array(vertexCount);
    this.nextFrontier = new Int32Array(vertexCount);
    this.isQueued = new Uint8Array(vertexCount);
  }

  /** Whether a path that comes to `vertex` at this unrolled time might close in `stepsLeft` more. */
  reaches(vertex: number, stepsLeft: number, arrival: number): boolean {
    if (stepsLeft > this.radius) return true;
    const hops = this.hops[vertex];
    return hops > 0 && hops <= stepsLeft && (!this.increasing || arrival < this.departure[vertex]);
  }

  /** The same, and within the room that the budgets have left at `depth`. */
  allows(vertex: number, stepsLeft: number, depth: number, arrival: number): boolean {
    const { spendings, costs } = this;
    if (!this.reaches(vertex, stepsLeft, arrival)) return false;
    for (let i = 0; i < spendings.length && stepsLeft <= this.radius; i++) {
      if (costs[vertex * spendings.length + i] > spendings[i].room[depth]) return false;
    }
    return true;
  }

  /** Bellman and Ford's rounds, `radius` of them at most. Vertices with `barred` above 0 are not used. */
  compute(goal: Goal, radius: number, barred?: Int32Array): void {
    for (let i = 0; i < this.reachedCount; i++) this.hops[this.reached[i]] = 0;
    this.reachedCount = this.effort = 0;
    this.frontier[0] = goal.root;
    this.spendings.forEach(({ budget, reach }, i) => {
      this.costs[goal.root * this.spendings.length + i] = emptyTotal(budget.join);
      this.reach[i] = reach;
    });
    this.departure[goal.root] = goal.startTick + this.tickCount;
    let count = 1;
    for (let round = 1; round <= radius && count > 0; round++) {
      count = this.relaxFrontier(goal, count, round, barred);
      [this.frontier, this.nextFrontier] = [this.nextFrontier, this.frontier];
      for (let i = 0; i < count; i++) this.isQueued[this.frontier[i]] = 0;
    }
    this.radius = count > 0 ? radius : this.hops.length;
  }

  private relaxFrontier(goal: Goal, count: number, round: number, barred: Int32Array | undefined): number {
    const { hops, costs, totals, departure, isQueued, steps, increasing, tickCount } = this;
    const { neighbours, ticks } = steps;
    const budgetCount = totals.length;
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
        const time = increasing && ticks ? unrolled(ticks[step], goal.startTick, tickCount) : 0;
        if ((increasing && time >= departure[w]) || (budgetCount > 0 && !this.affords(w, step))) continue;
        const isNew = hops[v] === 0;
        let isBetter = isNew || time > departure[v];
        if (isBetter) departure[v] = time;
        for (let b = 0, at = v * budgetCount; b < budgetCount; b++, at++) {
          if (!isNew && totals[b] >= costs[at]) continue;
          costs[at] = totals[b];
          isBetter = true;
        }
        if (!isBetter) continue;
        if (isNew) {
          this.reached[this.reachedCount++] = v;
          hops[v] = round;
        }
        if (!isQueued[v]) this.nextFrontier[nextCount++] = v;
        isQueued[v] = 1;
      }
    }
    return nextCount;
  }

  /** Fills `totals` for the way that takes `step` into `w`. */
  private affords(w: number, step: number): boolean {
    const { spendings, totals } = this;
    for (let i = 0; i < totals.length; i++) {
      const { join, in: costs } = spendings[i].budget;
      totals[i] = joined(
        join,
        this.costs[w * totals.length + i],
        join === ADDED ? Math.max(0, costs[step]) : costs[step],
      );
      if (totals[i] > this.reach[i]) return false;
    }
    return true;
  }
}
