// Counts the wanted choices of rows along a cycle of vertices, exactly, without going through them.
import { RisingWays, TOO_COSTLY } from "../../enumerate/bundles/kernel/rising-ways.js";
import { firstFrom, NEVER } from "../../enumerate/bundles/kernel/ticks.js";
import type { TimedCycle } from "../../enumerate/bundles/kernel/timed-cycle.js";
import type { Timeline } from "../../graph/timeline.js";
import { type Exact, minus, plus } from "./exact.js";
import { countBySliding } from "./sliding-counter.js";

export interface RowCounter {
  /** The slots that it has looked at, for the caller to reset. */
  effort: number;
  count(cycle: TimedCycle): Exact;
}

/** The choices whose times rise. */
export class RisingCounter implements RowCounter {
  effort = 0;
  private readonly ways: RisingWays;

  /** `compiled` does what `ways` does, but quicker. */
  constructor(
    private readonly ticks: Int32Array,
    private readonly timeline: Timeline,
    maxLength: number,
    private readonly compiled?: Pick<RisingWays, "total" | "effort">,
  ) {
    this.ways = new RisingWays(ticks, timeline.windowFirst, timeline.windowLast, maxLength);
  }

  count(cycle: TimedCycle): Exact {
    const { ways, compiled = ways } = this;
    const rough = compiled.total(cycle);
    this.effort += compiled.effort;
    if (rough === TOO_COSTLY) return countBySliding(cycle, this.ticks, this.timeline.windowFirst);
    if (rough <= Number.MAX_SAFE_INTEGER) return rough;
    let total: Exact = 0;
    for (ways.begin(cycle); ways.nextGroup(cycle); ) {
      const ofGroup = ways.carry(cycle);
      total = plus(total, ofGroup <= Number.MAX_SAFE_INTEGER ? ofGroup : this.carryExactly(cycle, ways));
    }
    return total;
  }

  private carryExactly(cycle: TimedCycle, { start, from, to, lastEnd }: RisingWays): bigint {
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
