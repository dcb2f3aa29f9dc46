// Counts, in doubles, the choices of rows along a cycle whose times rise. Choices are told apart by their earliest row,
// and a *group* of earliest rows whose windows end on the same rows is counted together, by carrying from arc to arc the
// number of ways to arrive by each row. Nothing is ever subtracted, so a result below 2^53 came from terms that were.
import { firstFrom } from "./ticks.js";
import { findStarts, type TimedCycle } from "./timed-cycle.js";

type Real = number;

/** In place of a count, where sliding-counter.ts would be quicker. */
export const TOO_COSTLY: Real = -1;
/** Below this effort, it is not worth asking whether that is so. */
const SLIGHT_EFFORT: Real = 512;
/** The table for sliding grows with the square of the length. */
const LONGEST_SLID = 2048;

export class RisingWays {
  /** The slots that it has looked at since `begin`. */
  effort: Real = 0;
  // The group: the choices that begin with the slots `from..to` at position `start`, and end before the slot `lastEnd`.
  start: number = 0;
  from: number = 0;
  to: number = 0;
  lastEnd: number = 0;
  private readonly starts: Int32Array;
  private startsLeft: number = 0;
  private ways: Float64Array = new Float64Array(64);

  constructor(
    private readonly ticks: Int32Array,
    private readonly windowFirst: Int32Array,
    private readonly windowLast: Int32Array,
    maxLength: number,
  ) {
    this.starts = new Int32Array(maxLength + 1);
  }

  /** Of all groups, or TOO_COSTLY. */
  total(cycle: TimedCycle): Real {
    let total: Real = 0;
    let mostEffort = SLIGHT_EFFORT;
    for (this.begin(cycle); this.nextGroup(cycle); total += this.carry(cycle)) {
      // Where many rows share a window and it ends on a new row every time, carrying takes quadratic time.
      if (this.effort <= mostEffort) continue;
      mostEffort = slidingEffort(cycle);
      if (this.effort > mostEffort) return TOO_COSTLY;
    }
    return total;
  }

  begin(cycle: TimedCycle): void {
    this.startsLeft = findStarts(cycle, this.ticks, this.starts);
    this.start = 0;
    this.to = cycle.end[0];
    this.effort = 0;
  }

  nextGroup(cycle: TimedCycle): boolean {
    const { ticks, windowFirst, windowLast } = this;
    const { length, first, end } = cycle;
    while (this.to < end[this.start] || this.startsLeft > 0) {
      if (this.to === end[this.start]) {
        this.start = this.starts[--this.startsLeft];
        this.to = first[this.start];
      }
      const { start, to: from } = this;
      const last = (start === 0 ? length : start) - 1;
      const lastEnd = firstFrom(ticks, first[last], end[last], windowLast[ticks[from]] + 1);
      this.from = from;
      this.to = lastEnd < end[last] ? firstFrom(ticks, from, end[start], windowFirst[ticks[lastEnd]]) : end[start];
      this.lastEnd = lastEnd;
      if (lastEnd > first[last]) return true;
    }
    return false;
  }

  /** The choices of the group. */
  carry(cycle: TimedCycle): Real {
    const { ticks, start, lastEnd } = this;
    const { length, first, end } = cycle;
    const tooLate = ticks[lastEnd - 1];
    let from = this.from;
    let to = this.to;
    // The ways of the slots `from..to` are at the even or the odd places, by `half`, and the next arc's at the others.
    let ways = this.roomFor(to - from);
    let half = 0;
    for (let slot = from; slot < to; slot++) ways[2 * (slot - from)] = 1;
    let i = start + 1 < length ? start + 1 : 0;
    for (let turn = 2; turn < length; turn++) {
      const nextFrom = firstFrom(ticks, first[i], end[i], ticks[from] + 1);
      ways = this.roomFor(end[i] - nextFrom);
      let slot = nextFrom;
      let sum: Real = 0;
      for (let before = from; slot < end[i] && ticks[slot] < tooLate; slot++) {
        for (; before < to && ticks[before] < ticks[slot]; before++) sum += ways[2 * (before - from) + half];
        ways[2 * (slot - nextFrom) + 1 - half] = sum;
      }
      if (slot === nextFrom) return 0;
      this.effort += (to - from) as Real;
      from = nextFrom;
      to = slot;
      half = 1 - half;
      i = i + 1 < length ? i + 1 : 0;
    }
    let total: Real = 0;
    const soonest = firstFrom(ticks, first[i], lastEnd, ticks[from]);
    let after = soonest;
    for (let slot = from; slot < to && ticks[slot] < tooLate; slot++) {
      while (ticks[after] <= ticks[slot]) after++;
      total += ways[2 * (slot - from) + half] * ((lastEnd - after) as Real);
    }
    this.effort += (to - from + after - soonest) as Real;
    return total;
  }

  private roomFor(slots: number): Float64Array {
    if (2 * slots > this.ways.length) {
      const larger = new Float64Array(4 * slots);
      for (let i = 0; i < this.ways.length; i++) larger[i] = this.ways[i];
      this.ways = larger;
    }
    return this.ways;
  }
}

function slidingEffort(cycle: TimedCycle): Real {
  const { length, first, end } = cycle;
  if (length > LONGEST_SLID) return Infinity;
  let rows = length;
  for (let i = 0; i < length; i++) rows += end[i] - first[i];
  return 2 * (rows as Real) * (length as Real);
}
