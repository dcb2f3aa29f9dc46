// For each state of a frontier, the number of ways to reach it with each length: a polynomial, kept only between its
// lowest and highest term. A coefficient is a row of limbs in doubles, which are added without carrying until one
// grows large.
import type { Work } from "../../graph/work-unit.js";
import type { Budget } from "./budget.js";

export const LIMB_BITS = 32;
const LIMB = 2 ** LIMB_BITS;
/** Fewer than 2^8 states lead to any one state in a step, so sums of limbs below this stay exact. */
const CARRY_AT = 2 ** 44;
export const LIMBS_PER_PAUSE = 1 << 21;

export class Polynomials {
  /** The lowest and highest length of state `s`, at `2s` and `2s + 1`. */
  lengths = new Int32Array(0);
  /** State `s` has the coefficients `starts[s]..starts[s + 1]`, for lengths `period` apart. */
  starts = new Int32Array(0);
  limbs = new Float64Array(0);
  limbsEach = 1;
  private coefficientCount = 0;
  private largestLimb = 0;

  constructor(
    readonly period: number,
    private readonly budget: Budget,
  ) {}

  reserve(stateCount: number): void {
    this.lengths = this.budget.withRoom(this.lengths, 2 * stateCount);
  }

  /** Makes room for the given lengths of a state. */
  include(state: number, isNew: boolean, lowest: number, highest: number): void {
    const { lengths } = this;
    lengths[2 * state] = isNew ? lowest : Math.min(lengths[2 * state], lowest);
    lengths[2 * state + 1] = isNew ? highest : Math.max(lengths[2 * state + 1], highest);
  }

  /** Sets every coefficient to zero, once all lengths are included. */
  *layOut(stateCount: number, limbsEach: number): Work {
    this.starts = this.budget.withRoom(this.starts, stateCount + 1);
    this.coefficientCount = this.placeStates(stateCount);
    this.limbsEach = limbsEach;
    this.largestLimb = 0;
    const size = this.coefficientCount * limbsEach;
    this.limbs = this.budget.withRoom(this.limbs, size);
    for (let at = 0; at < size; at += LIMBS_PER_PAUSE) {
      if (at > 0) yield;
      this.limbs.fill(0, at, Math.min(size, at + LIMBS_PER_PAUSE));
    }
  }

  private placeStates(stateCount: number): number {
    const { lengths, starts, period } = this;
    let count = 0;
    for (let state = 0; state < stateCount; state++) {
      starts[state] = count;
      count += Math.floor((lengths[2 * state + 1] - lengths[2 * state]) / period) + 1;
    }
    starts[stateCount] = count;
    return count;
  }

  /** Adds the polynomial of `from` in `source`, made longer by `shift`, to that of `to`. Terms past its end drop. */
  add(to: number, source: Polynomials, from: number, shift: number): void {
    const { limbs, limbsEach, starts } = this;
    const sourceLimbs = source.limbs;
    const first = starts[to] + (((source.lengths[2 * from] + shift - this.lengths[2 * to]) / this.period) | 0);
    const count = Math.min(source.starts[from + 1] - source.starts[from], starts[to + 1] - first);
    let largest = this.largestLimb;
    let read = source.starts[from] * limbsEach;
    for (let write = first * limbsEach, end = write + count * limbsEach; write < end; write++) {
      const sum = limbs[write] + sourceLimbs[read++];
      limbs[write] = sum;
      if (sum > largest) largest = sum;
    }
    this.largestLimb = largest;
  }

  /** Carries if the next step could lose digits. `spare` is overwritten. */
  *keepExact(spare: Polynomials): Work {
    if (this.largestLimb < CARRY_AT) return;
    const { coefficientCount, limbsEach } = this;
    const chunk = Math.ceil(LIMBS_PER_PAUSE / 4 / limbsEach);
    let largestTop = 0;
    for (let first = 0; first < coefficientCount; first += chunk) {
      largestTop = Math.max(largestTop, this.carry(first, Math.min(coefficientCount, first + chunk)));
      yield;
    }
    this.largestLimb = Math.max(LIMB, largestTop);
    if (largestTop < CARRY_AT / 4) return;

    const wider = this.budget.withRoom(spare.limbs, coefficientCount * (limbsEach + 1));
    for (let first = 0; first < coefficientCount; first += chunk) {
      this.splitTops(first, Math.min(coefficientCount, first + chunk), wider);
      yield;
    }
    [spare.limbs, this.limbs] = [this.limbs, wider];
    this.limbsEach++;
    this.largestLimb = LIMB;
  }

  /** Returns the largest top limb, which takes the last carry. */
  private carry(first: number, end: number): number {
    const { limbs, limbsEach } = this;
    let largestTop = 0;
    for (let coefficient = first; coefficient < end; coefficient++) {
      const top = (coefficient + 1) * limbsEach - 1;
      for (let at = coefficient * limbsEach; at < top; at++) {
        const carried = Math.floor(limbs[at] / LIMB);
        limbs[at] -= carried * LIMB;
        limbs[at + 1] += carried;
      }
      if (limbs[top] > largestTop) largestTop = limbs[top];
    }
    return largestTop;
  }

  private splitTops(first: number, end: number, wider: Float64Array): void {
    const { limbs, limbsEach } = this;
    for (let coefficient = first; coefficient < end; coefficient++) {
      let write = coefficient * (limbsEach + 1);
      for (let read = coefficient * limbsEach, left = limbsEach; left > 0; left--) wider[write++] = limbs[read++];
      wider[write] = Math.floor(wider[write - 1] / LIMB);
      wider[write - 1] -= wider[write] * LIMB;
    }
  }
}
