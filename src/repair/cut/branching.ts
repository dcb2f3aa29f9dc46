// The exact method: branch and bound on the covering problem of Baharev, Schichl, Neumaier and Achterberg, in which
// cycles are added as they are found uncut. A branch either cuts an arc or keeps it, so no cut is met twice, and it
// ends when its fractional bound shows that it holds nothing better than the best cut so far.
import type { Work } from "../../graph/work-unit.js";
import type { Meter } from "../meter.js";
import { numbersWhere } from "../network.js";
import type { BestCut } from "./best-cut.js";
import { CyclePool } from "./cycle-pool.js";
import { costOf, orderWithout } from "./orders.js";
import { Relaxation, TOLERANCE } from "./relaxation.js";

/** The tableau's memory is the square of its size. */
const LARGEST_BASIS = 2000;

type Outcome = "closed" | "solved" | "stopped";

/** A branch that is still to be searched: the first `depth` fixings, with `arc` kept. */
interface Branch {
  depth: number;
  arc: number;
  bound: number;
}

export class Brancher {
  private readonly best: BestCut;
  private readonly meter: Meter;
  /** The relaxation's unit of cost. */
  private readonly grain: number;
  private readonly relaxation: Relaxation;
  private readonly pool: CyclePool;
  private readonly fixed: number[] = [];
  private readonly pending: Branch[] = [];
  /** Of the branch in hand. */
  private bound = 0;

  constructor(best: BestCut, meter: Meter) {
    this.best = best;
    this.meter = meter;
    this.grain = best.grain;
    this.relaxation = new Relaxation(
      best.graph.costs.map((cost) => cost / this.grain),
      meter,
    );
    this.pool = new CyclePool(best.graph, this.relaxation, meter);
  }

  /** Improves the cut and its bound until they meet or it must stop. Another call goes on from there. */
  *search(mustStop: () => boolean): Work {
    const { best, relaxation, fixed, pending } = this;
    while (!best.isOptimal) {
      let outcome = yield* this.solve(mustStop);
      if (outcome === "solved") {
        yield* this.round();
        if (best.rulesOut(this.bound)) outcome = "closed";
        else if (!this.branch()) outcome = "stopped";
      }
      if (outcome === "stopped") {
        best.raiseBound(pending.reduce((least, { bound }) => Math.min(least, bound), this.bound));
        return;
      }
      if (outcome === "solved") continue;
      const next = pending.pop();
      if (!next) return best.raiseBound(best.cost);
      for (const arc of fixed.splice(next.depth)) [relaxation.lows[arc], relaxation.highs[arc]] = [0, 1];
      this.fix(next.arc, 0);
      this.bound = next.bound;
    }
  }

  private *solve(mustStop: () => boolean): Work<Outcome> {
    const { best, relaxation, pool } = this;
    const cutAlready = Int32Array.from(this.fixed).filter((arc) => relaxation.lows[arc]);
    if (best.rulesOut(Math.max(this.bound, costOf(best.graph.costs, cutAlready)))) return "closed";
    relaxation.realign();
    for (;;) {
      if (this.meter.isDue()) yield;
      if (best.rulesOut(relaxation.objective * this.grain) && this.closes()) return "closed";
      if (mustStop() || relaxation.size > LARGEST_BASIS) return this.closes() ? "closed" : "stopped";
      const breaches = relaxation.strayArcs().concat(pool.breaches());
      if (breaches.length > 0) {
        if (!relaxation.mend(relaxation.steepest(breaches))) return this.keepsCycle() ? "closed" : "stopped";
      } else if (!(yield* pool.extend(best.arcs, mustStop)) && !mustStop()) return this.closes() ? "closed" : "solved";
    }
  }

  /** Raises the branch's bound, and returns whether that ends it. */
  private closes(): boolean {
    const bound = this.relaxation.bound() * this.grain;
    if (bound > this.bound) this.bound = bound;
    return this.best.rulesOut(this.bound);
  }

  private keepsCycle(): boolean {
    const { highs } = this.relaxation;
    const mayBeCut = numbersWhere(highs.length, (arc) => highs[arc] === 1);
    return !orderWithout(this.best.graph, mayBeCut);
  }

  /** Cuts every arc that has a share, and puts back those with the least first. */
  private *round(): Work {
    const { shares, lows } = this.relaxation;
    const cut = numbersWhere(lows.length, (arc) => shares[arc] > TOLERANCE);
    yield* this.best.offer(cut.sort((a, b) => shares[a] - shares[b] || a - b));
  }

  /** Fixes the arcs whose margins settle them, and branches on another. Returns false if there is none. */
  private branch(): boolean {
    const { best, relaxation } = this;
    const { shares, lows, highs, margins } = relaxation;
    const bound = relaxation.bound();
    let [chosen, bestScore] = [-1, -1];
    for (let arc = 0; arc < lows.length; arc++) {
      if (lows[arc] === highs[arc]) continue;
      if (best.rulesOut((bound + Math.abs(margins[arc]) * (1 - 1e-12)) * this.grain)) {
        this.fix(arc, margins[arc] < 0 ? 1 : 0);
        continue;
      }
      const score = best.graph.costs[arc] * shares[arc] * (1 + TOLERANCE - shares[arc]);
      if (score > bestScore) [chosen, bestScore] = [arc, score];
    }
    if (chosen < 0) return false;
    this.pending.push({ depth: this.fixed.length, arc: chosen, bound: this.bound });
    this.fix(chosen, 1);
    return true;
  }

  private fix(arc: number, share: number): void {
    this.fixed.push(arc);
    this.relaxation.lows[arc] = this.relaxation.highs[arc] = share;
  }
}
