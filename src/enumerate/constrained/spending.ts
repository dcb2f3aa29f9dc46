// Follows one budget along the path, and says how much the way back may still cost. A cost below 0 is a gain. Ways back
// count gains as 0, so that they stay shortest paths; instead the path is credited with the best gains that a simple
// cycle in its component could still collect.
import type { Amounts } from "../../graph/amounts.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { ADDED, type Budget, CHEAPEST, emptyTotal, joined, limitOf } from "./budgets.js";
import type { Steps } from "./steps.js";

export class Spending {
  /** By depth: the most that the way back from there may cost. */
  readonly room: Float64Array;
  private limit = Infinity;
  /** By depth: the path's total, and that total without its gains. */
  private readonly spent: Float64Array;
  private readonly paid: Float64Array;
  /** The most that 0, 1, 2 or more steps can gain. The last entry holds for any number. */
  private gains: Float64Array = new Float64Array(1);

  constructor(
    readonly budget: Budget,
    maxLength: number,
  ) {
    this.room = new Float64Array(maxLength + 1);
    this.spent = new Float64Array(maxLength + 1).fill(emptyTotal(budget.join));
    this.paid = new Float64Array(maxLength + 1);
  }

  /** The most that any way back may cost. */
  get reach(): number {
    return this.budget.join === CHEAPEST ? Infinity : this.limit + this.gains[this.gains.length - 1];
  }

  setLimit(amounts: Amounts): void {
    this.limit = limitOf(this.budget, amounts);
  }

  /** A cycle leaves each vertex once, and runs along each undirected edge once. */
  enter({ componentStarts, directed }: PreparedGraph, { offsets, neighbours }: Steps, component: number): void {
    if (this.budget.join !== ADDED) return;
    const costs = this.budget.out;
    const found = [];
    for (let v = componentStarts[component]; v < componentStarts[component + 1]; v++) {
      let least = 0;
      let second = 0;
      for (let step = offsets[v]; step < offsets[v + 1]; step++) {
        if (costs[step] >= second || (!directed && neighbours[step] > v)) continue;
        second = Math.max(least, costs[step]);
        least = Math.min(least, costs[step]);
      }
      if (least < 0) found.push(least);
      if (second < 0 && !directed) found.push(second);
    }
    const best = Float64Array.from(found).sort();
    this.gains = new Float64Array(Math.min(best.length + 1, this.room.length));
    for (let i = 1; i < this.gains.length; i++) this.gains[i] = this.gains[i - 1] - best[i - 1];
  }

  /** Takes a step from `depth` to `vertex`. False if the path cannot then close in `stepsLeft` more. */
  take(depth: number, step: number, vertex: number, stepsLeft: number): boolean {
    const { limit, gains } = this;
    const { join, walks, out } = this.budget;
    const spent = joined(join, this.spent[depth], out[step]);
    this.spent[depth + 1] = spent;
    if (stepsLeft <= walks.length && joined(join, spent, walks[stepsLeft - 1][vertex]) > limit) return false;
    if (join !== ADDED) {
      this.room[depth + 1] = join === CHEAPEST && spent <= limit ? Infinity : limit;
      return join === CHEAPEST || spent <= limit;
    }
    const last = gains.length - 1;
    const paid = this.paid[depth] + Math.max(0, out[step]);
    this.paid[depth + 1] = paid;
    this.room[depth + 1] = limit - Math.max(spent - gains[Math.min(stepsLeft, last)], paid - gains[last]);
    return this.room[depth + 1] >= 0;
  }

  /** Whether a cycle that closes with this step from `depth` may be within the limit. */
  closes(depth: number, step: number): boolean {
    return joined(this.budget.join, this.spent[depth], this.budget.out[step]) <= this.limit;
  }
}
