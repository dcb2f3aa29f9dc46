// Counts the wanted choices of rows along a cycle of vertices, exactly, without going through them. Choices are told
// apart by their earliest row, and all the earliest rows whose windows end on the same rows are counted together.

import { firstFrom, NEVER } from "../../enumerate/bundles/kernel/ticks.js";
import { findStarts, type TimedCycle } from "../../enumerate/bundles/kernel/timed-cycle.js";
import type { Timeline } from "../../graph/timeline.js";
import { type Exact, minus, plus } from "./exact.js";
import { countBySliding, slidingEffort } from "./sliding-counter.js";

/** Below this effort, it is not worth asking whether another way would be cheaper. */
const SLIGHT_EFFORT = 512;

export interface RowCounter {
  /** The slots that it has looked at, for the caller to reset. */
  effort: number;
  count(cycle: TimedCycle): Exact;
}

/** The choices whose times rise. It carries from arc to arc, for each row, the number of ways to arrive by it. */
export class RisingCounter implements RowCounter {
  effort = 0;
  private readonly starts: Int32Array;
  private ways = new Float64Array(64);

  constructor(
    private readonly ticks: Int32Array,
    private readonly timeline: Timeline,
    maxLength: number,
  ) {
    this.starts = new Int32Array(maxLength + 1);
  }

  count(cycle: TimedCycle): Exact {
    const { ticks, starts } = this;
    const { windowFirst, windowLast } = this.timeline;
    const { length, first, end } = cycle;
    let total: Exact = 0;
    let mostEffort = SLIGHT_EFFORT;
    for (let i = findStarts(cycle, ticks, starts) - 1; i >= 0; i--) {
      const start = starts[i];
      const last = (start === 0 ? length : start) - 1;
      for (let from = first[start], to = from; from < end[start]; from = to) {
        const lastEnd = firstFrom(ticks, first[last], end[last], windowLast[ticks[from]] + 1);
        to = lastEnd < end[last] ? firstFrom(ticks, from, end[start], windowFirst[ticks[lastEnd]]) : end[start];
        if (lastEnd === first[last]) continue;
        // Where many rows share a window and it ends on a new row every time, this way takes quadratic time.
        if (this.effort > mostEffort) {
          mostEffort = slidingEffort(cycle);
          if (this.effort > mostEffort) return countBySliding(cycle, ticks, windowFirst);
        }
        // Nothing is ever subtracted, so a result that is small enough came from terms that were.
        const rough = this.carry(cycle, start, from, to, lastEnd);
        total = plus(
          total,
          rough <= Number.MAX_SAFE_INTEGER ? rough : this.carryExactly(cycle, start, from, to, lastEnd),
        );
      }
    }
    return total;
  }

  /** The choices that begin with the slots `from..to` at position `start`, and finish before the slot `lastEnd`. */
  private carry({ length, first, end }: TimedCycle, start: number, from: number, to: number, lastEnd: number): number {
    const { ticks } = this;
    const tooLate = ticks[lastEnd - 1];
    // The ways of the slots `from..to` are at the even or the odd places, by `half`, and the next arc's at the others.
    let ways = this.roomFor(to - from);
    let half = 0;
    for (let slot = from; slot < to; slot++) ways[2 * (slot - from)] = 1;
    let i = start + 1 < length ? start + 1 : 0;
    for (let turn = 2; turn < length; turn++, i = i + 1 < length ? i + 1 : 0) {
      const nextFrom = firstFrom(ticks, first[i], end[i], ticks[from] + 1);
      ways = this.roomFor(end[i] - nextFrom);
      let slot = nextFrom;
      for (let sum = 0, before = from; slot < end[i] && ticks[slot] < tooLate; slot++) {
        for (; before < to && ticks[before] < ticks[slot]; before++) sum += ways[2 * (before - from) + half];
        ways[2 * (slot - nextFrom) + 1 - half] = sum;
      }
      if (slot === nextFrom) return 0;
      this.effort += to - from;
      from = nextFrom;
      to = slot;
      half = 1 - half;
    }
    let total = 0;
    const soonest = firstFrom(ticks, first[i], lastEnd, ticks[from]);
    let after = soonest;
    for (let slot = from; slot < to && ticks[slot] < tooLate; slot++) {
      while (ticks[after] <= ticks[slot]) after++;
      total += ways[2 * (slot - from) + half] * (lastEnd - after);
    }
    this.effort += to - from + after - soonest;
    return total;
  }

  private carryExactly(cycle: TimedCycle, start: number, from: number, to: number, lastEnd: number): bigint {
    const { ticks } = this;
    let ways = new Array<bigint>(to - from).fill(1n);
    for (let turn = 1; turn < cycle.length; turn++) {
      const i = (start + turn) % cycle.length;
      const nextFrom = firstFrom(ticks, cycle.first[i], cycle.end[i], ticks[from] + 1);
      const nextTo = firstFrom(ticks, nextFrom, cycle.end[i], ticks[lastEnd - 1] + 1);
      const next: bigint[] = [];
      for (let slot = nextFrom, sum = 0n, before = from; slot < nextTo; slot++) {
        for (; before < to && ticks[before] < ticks[slot]; before++) sum += ways[before - from];
        next.push(sum);
      }
      [ways, from, to] = [next, nextFrom, nextTo];
      this.effort += 16 * next.length;
    }
    return ways.reduce((sum, count) => sum + count, 0n);
  }

  private roomFor(slots: number): Float64Array {
    if (2 * slots > this.ways.length) {
      const larger = new Float64Array(4 * slots);
      larger.set(this.ways);
      this.ways = larger;
    }
    return this.ways;
  }
}

/**
 * The choices within a window. While its start moves from one tick to a later one and no row comes in at its end, the
 * choices whose earliest row is passed are the product of the arcs' rows in the window before, less that product after.
 */
export class WindowCounter implements RowCounter {
  effort = 0;
  /** By position: the slots in the window. */
  private readonly from: Int32Array;
  private readonly to: Int32Array;

  constructor(
    private readonly ticks: Int32Array,
    private readonly timeline: Timeline,
    maxLength: number,
  ) {
    this.from = new Int32Array(maxLength + 1);
    this.to = new Int32Array(maxLength + 1);
  }

  count({ length, first, end }: TimedCycle): Exact {
    const { ticks, from, to } = this;
    const { windowFirst, windowLast } = this.timeline;
    for (let i = 0; i < length; i++) from[i] = to[i] = first[i];
    let total: Exact = 0;
    for (
      let start = this.moveStart(length, end, 0);
      start !== NEVER && this.moveStart(length, end, start) !== NEVER;
    ) {
      let incoming = NEVER;
      for (let i = 0; i < length; i++) {
        to[i] = firstFrom(ticks, to[i], end[i], windowLast[start] + 1);
        if (to[i] < end[i]) incoming = Math.min(incoming, ticks[to[i]]);
      }
      const before = this.product(length);
      if (incoming === NEVER) return plus(total, before);
      start = this.moveStart(length, end, windowFirst[incoming]);
      total = plus(total, start === NEVER ? before : minus(before, this.product(length)));
    }
    return total;
  }

  /** Drops the rows before `tick`. Returns the first start from there whose window might have a row of every arc. */
  private moveStart(length: number, end: Int32Array, tick: number): number {
    const { ticks, from } = this;
    let latest = 0;
    this.effort += length;
    for (let i = 0; i < length; i++) {
      from[i] = firstFrom(ticks, from[i], end[i], tick);
      if (from[i] === end[i]) return NEVER;
      latest = Math.max(latest, ticks[from[i]]);
    }
    return Math.max(tick, this.timeline.windowFirst[latest]);
  }

  private product(length: number): Exact {
    const { from, to } = this;
    let small = 1;
    let large: bigint | undefined;
    for (let i = 0; i < length; i++) {
      const rows = to[i] - from[i];
      if (rows <= 0) return 0;
      if (small * rows > Number.MAX_SAFE_INTEGER) {
        large = (large ?? 1n) * BigInt(small);
        small = 1;
      }
      small *= rows;
    }
    return large === undefined ? small : large * BigInt(small);
  }
}
