// Counts the cycles of an undirected graph by the frontier method of Knuth's simpath. Links are taken or left one by
// one. The links taken so far form disjoint paths, and all that matters to the rest is how those meet the frontier,
// the vertices with links both behind and ahead: which are unused, which are used up, and which pairs end one path.
// Choices that agree on this are one state, with a count for each length. A cycle is counted when its last link joins
// the two ends of the only path; it is one set of links, so that happens once.
import type { LengthBounds } from "../../graph/prepared-graph.js";
import type { Work } from "../../graph/work-unit.js";
import { Tally } from "../tally.js";
import type { Budget } from "./budget.js";
import type { FrontierPlan, Step } from "./frontier-plan.js";
import { LIMB_BITS, LIMBS_PER_PAUSE, Polynomials } from "./polynomials.js";
import { StateSet } from "./state-set.js";

// A state has a byte for each slot: one of these, or PATH_TO plus the slot of its path's other end.
const UNUSED = 0;
const USED_UP = 1;
const PATH_TO = 2;

// Where a choice leads, when not to a state.
const NOWHERE = -1;
const CYCLE = -2;

const STATES_PER_PAUSE = 1 << 15;

interface Layer {
  states: StateSet;
  counts: Polynomials;
}

export class FrontierSweep {
  private current: Layer;
  private next: Layer;
  /** Where leaving and taking the link lead from state `s`, at `2s` and `2s + 1`. */
  private successors = new Int32Array(0);
  private readonly key: Int32Array;
  private readonly mates: Uint8Array;
  private readonly cycles = new Tally();
  /** By limb and then length, the cycles not yet passed to `cycles`. */
  private readonly closed: Float64Array[] = [];

  constructor(
    private readonly plan: FrontierPlan,
    private readonly bounds: LengthBounds,
    private readonly budget: Budget,
  ) {
    const words = Math.ceil(plan.width / 4);
    const layer = (): Layer => ({ states: new StateSet(words, budget), counts: new Polynomials(plan.period, budget) });
    this.current = layer();
    this.next = layer();
    this.key = new Int32Array(words);
    this.mates = new Uint8Array(this.key.buffer);
  }

  /** The cycles within the bounds; with `avoidRoots`, only those that touch no root. Call it once. */
  *count(avoidRoots: boolean): Work<Tally> {
    this.next.states.clear(1);
    this.next.counts.reserve(1);
    this.intern(0, 0);
    yield* this.next.counts.layOut(1, 1);
    this.next.counts.limbs[0] = 1;

    for (const step of this.plan.steps) {
      [this.current, this.next] = [this.next, this.current];
      const { current, next } = this;
      const stateCount = current.states.size;
      yield* current.counts.keepExact(next.counts);
      this.successors = this.budget.withRoom(this.successors, 2 * stateCount);
      next.states.clear(2 * stateCount);
      next.counts.reserve(2 * stateCount);
      const mayTake = !(avoidRoots && step.link.touchesRoot);
      for (let state = 0; state < stateCount; state += STATES_PER_PAUSE) {
        this.findSuccessors(step, mayTake, state, Math.min(stateCount, state + STATES_PER_PAUSE));
        yield;
      }
      yield* next.counts.layOut(next.states.size, current.counts.limbsEach);
      for (let state = this.passCounts(step, 0); state < stateCount; state = this.passCounts(step, state)) yield;
    }
    for (const [limb, sums] of this.closed.entries()) {
      for (let length = 0; length < sums.length; length++) if (sums[length] > 0) this.settle(limb, length);
      yield;
    }
    return this.cycles;
  }

  private findSuccessors(step: Step, mayTake: boolean, first: number, end: number): void {
    const { successors, key } = this;
    const { states, counts } = this.current;
    const { length } = step.link;
    const { maxLength } = this.bounds;
    const [a, b] = step.slots;
    for (let state = first; state < end; state++) {
      const lowest = counts.lengths[2 * state];
      const highest = counts.lengths[2 * state + 1];
      states.read(state, key);
      const mateOfA = this.mates[a];
      const canTake = mayTake && mateOfA !== USED_UP && this.mates[b] !== USED_UP && lowest + length <= maxLength;
      let taken = NOWHERE;
      if (canTake && mateOfA === PATH_TO + b) taken = this.pathEndCount() === 2 ? CYCLE : NOWHERE;
      else if (canTake) {
        this.join(a, b);
        if (this.moveOn(step)) taken = this.intern(lowest + length, Math.min(highest + length, maxLength));
        states.read(state, key);
      }
      successors[2 * state] = this.moveOn(step) ? this.intern(lowest, highest) : NOWHERE;
      successors[2 * state + 1] = taken;
    }
  }

  private pathEndCount(): number {
    let count = 0;
    for (let slot = 0; slot < this.mates.length; slot++) if (this.mates[slot] >= PATH_TO) count++;
    return count;
  }

  private join(a: number, b: number): void {
    const { mates } = this;
    const farFromA = mates[a] === UNUSED ? a : mates[a] - PATH_TO;
    const farFromB = mates[b] === UNUSED ? b : mates[b] - PATH_TO;
    mates[a] = mates[b] = USED_UP;
    mates[farFromA] = PATH_TO + farFromB;
    mates[farFromB] = PATH_TO + farFromA;
  }

  /** Puts the step's link behind both its ends. False if that strands the end of a path. */
  private moveOn({ slots, linksLeft }: Step): boolean {
    const { mates } = this;
    for (let end = 0; end < 2; end++) {
      const slot = slots[end];
      if (linksLeft[end] > 1) continue;
      // An unused vertex with one link left is as good as used up; a finished one leaves its slot free.
      if (mates[slot] < PATH_TO) mates[slot] = linksLeft[end] === 1 ? USED_UP : UNUSED;
      else if (linksLeft[end] === 0) return false;
    }
    return true;
  }

  private intern(lowest: number, highest: number): number {
    const { states, counts } = this.next;
    const known = states.size;
    const state = states.numberOf(this.key);
    counts.include(state, state === known, lowest, highest);
    return state;
  }

  /** Adds the counts of some states from `first` on to their successors', and returns the next state. */
  private passCounts({ link }: Step, first: number): number {
    const { successors } = this;
    const source = this.current.counts;
    const target = this.next.counts;
    const end = Math.min(this.current.states.size, first + STATES_PER_PAUSE);
    const pauseAt = source.starts[first] + LIMBS_PER_PAUSE / source.limbsEach;
    let state = first;
    for (; state < end && source.starts[state] <= pauseAt; state++) {
      const left = successors[2 * state];
      const taken = successors[2 * state + 1];
      if (left >= 0) target.add(left, source, state, 0);
      if (taken >= 0) target.add(taken, source, state, link.length);
      else if (taken === CYCLE) this.close(state, link.length);
    }
    return state;
  }

  private close(state: number, shift: number): void {
    const { lengths, starts, limbs, limbsEach, period } = this.current.counts;
    const longest = Math.min(lengths[2 * state + 1] + shift, this.bounds.maxLength);
    for (let limb = 0; limb < limbsEach; limb++) {
      this.closed[limb] ??= this.budget.withRoom(new Float64Array(0), this.bounds.maxLength + 1);
      const sums = this.closed[limb];
      let at = starts[state] * limbsEach + limb;
      for (let length = lengths[2 * state] + shift; length <= longest; length += period, at += limbsEach) {
        sums[length] += limbs[at];
        if (sums[length] >= 2 ** 52) this.settle(limb, length);
      }
    }
  }

  private settle(limb: number, length: number): void {
    const sum = BigInt(this.closed[limb][length]);
    if (length >= this.bounds.minLength) this.cycles.add(length, sum << BigInt(limb * LIMB_BITS));
    this.closed[limb][length] = 0;
  }
}
