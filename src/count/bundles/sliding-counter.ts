// Counts the choices of rows whose times rise within a window, in one sweep over a cycle's rows, after Paranjape, Benson
// and Leskovec. For every stretch of consecutive arcs it keeps the number of rising choices among the rows now in the
// window. A row that comes in extends those that end just before its arc, and one that drops out takes its own along.
// Each whole choice is counted once, as its latest row comes in.
import { NEVER } from "../../enumerate/bundles/kernel/ticks.js";
import type { TimedCycle } from "../../enumerate/bundles/kernel/timed-cycle.js";
import { type Exact, minus, plus, times } from "./exact.js";

/** One end of the window: it passes a cycle's rows, a tick at a time. */
class WindowEnd {
  /** The next tick with a row. */
  tick = NEVER;
  /** By position: the next slot. */
  private readonly next: Int32Array;
  /** The positions that had rows at the tick just passed, and how many each had. */
  readonly positions: Int32Array;
  readonly sizes: Int32Array;

  constructor(
    private readonly cycle: TimedCycle,
    private readonly ticks: Int32Array,
  ) {
    this.next = cycle.first.slice(0, cycle.length);
    this.positions = new Int32Array(cycle.length);
    this.sizes = new Int32Array(cycle.length);
    for (const slot of this.next) this.tick = Math.min(this.tick, ticks[slot]);
  }

  /** Returns the number of positions. */
  pass(): number {
    const { next, ticks, tick } = this;
    const { end } = this.cycle;
    let count = 0;
    let nextTick = NEVER;
    for (let i = 0; i < next.length; i++) {
      let slot = next[i];
      while (slot < end[i] && ticks[slot] === tick) slot++;
      if (slot < end[i]) nextTick = Math.min(nextTick, ticks[slot]);
      if (slot === next[i]) continue;
      this.positions[count] = i;
      this.sizes[count++] = slot - next[i];
      next[i] = slot;
    }
    this.tick = nextTick;
    return count;
  }
}

export function countBySliding(cycle: TimedCycle, ticks: Int32Array, windowFirst: Int32Array): Exact {
  const { length } = cycle;
  // At `arcs * length + start`. A stretch of no arcs has one choice.
  const ways = new Array<Exact>(length * length).fill(0).fill(1, 0, length);
  const front = new WindowEnd(cycle, ticks);
  const back = new WindowEnd(cycle, ticks);
  let total: Exact = 0;
  while (front.tick !== NEVER) {
    while (back.tick < windowFirst[front.tick]) dropOut(ways, length, back);
    total = plus(total, comeIn(ways, length, front));
  }
  return total;
}

/** Returns the choices that the new rows complete. Longer stretches go first, so that no two of those rows meet. */
function comeIn(ways: Exact[], length: number, front: WindowEnd): Exact {
  const { positions, sizes } = front;
  const count = front.pass();
  let completed: Exact = 0;
  for (let arcs = length - 1; arcs >= 0; arcs--) {
    for (let i = 0; i < count; i++) {
      const at = arcs * length + positions[i] - arcs + (positions[i] < arcs ? length : 0);
      const extended = times(ways[at], sizes[i]);
      if (arcs === length - 1) completed = plus(completed, extended);
      else ways[at + length] = plus(ways[at + length], extended);
    }
  }
  return completed;
}

/** Shorter stretches go first, for the same reason. */
function dropOut(ways: Exact[], length: number, back: WindowEnd): void {
  const { positions, sizes } = back;
  const count = back.pass();
  for (let arcs = 1; arcs < length; arcs++) {
    for (let i = 0; i < count; i++) {
      const at = arcs * length + positions[i];
      const rest = ways[(arcs - 1) * length + (positions[i] + 1 < length ? positions[i] + 1 : 0)];
      ways[at] = minus(ways[at], times(rest, sizes[i]));
    }
  }
}
