// Writes out the wanted choices of rows along a cycle of vertices. Each choice has one earliest row, of equals the one
// nearest the root. Given that row, the slots of the other arcs are narrowed until every pick leads to a choice.
import type { Timeline } from "../../graph/timeline.js";
import type { Work } from "../../graph/work-unit.js";
import { type CycleSink, STEPS_PER_PAUSE } from "../enumerator.js";
import { firstFrom, NEVER } from "./kernel/ticks.js";
import { findStarts, type TimedCycle } from "./kernel/timed-cycle.js";
import type { Timetable } from "./timetable.js";

export class RowLister {
  private readonly starts: Int32Array;
  /** By position in the cycle. */
  private readonly rows: Int32Array;
  // By turn, counted from the arc of the earliest row: the slots left to pick, and the next of them.
  private readonly first: Int32Array;
  private readonly end: Int32Array;
  private readonly next: Int32Array;
  /** The last turn that offers a new row, and the first that picked one. */
  private lastNew = 0;
  private firstNew = 0;
  private start = 0;
  private turn = -1;
  private kept = 0;

  constructor(
    private readonly cycle: TimedCycle,
    private readonly timetable: Timetable,
    private readonly timeline: Timeline,
    private readonly increasing: boolean,
  ) {
    const room = cycle.path.length;
    this.starts = new Int32Array(room);
    this.rows = new Int32Array(room);
    this.first = new Int32Array(room);
    this.end = new Int32Array(room);
    this.next = new Int32Array(room);
  }

  /** Lists the choices of the cycle as it now stands. The sink must have room for one. */
  *list(sink: CycleSink): Work {
    const { cycle, starts, increasing } = this;
    const { ticks } = this.timetable;
    const { length, first, end } = cycle;
    this.kept = Math.min(this.kept, cycle.kept);
    // The earliest row is no later than any arc's last, and within a window of every arc's first.
    let soonest = 0;
    let latest = NEVER;
    for (let i = 0; i < length; i++) {
      soonest = Math.max(soonest, ticks[first[i]]);
      latest = Math.min(latest, ticks[end[i] - 1]);
    }
    soonest = this.timeline.windowFirst[soonest];

    const startCount = increasing ? findStarts(cycle, ticks, starts) : length;
    for (let i = 0; i < startCount; i++) {
      const start = increasing ? starts[i] : i;
      let slot = firstFrom(ticks, first[start], end[start], soonest);
      for (; slot < end[start] && ticks[slot] <= latest; slot++) {
        if (!this.narrow(start, slot)) continue;
        while (!this.pick(sink)) yield;
      }
    }
  }

  /** Readies the picks that have `slot`, at position `start`, as their earliest. False if there are none. */
  private narrow(start: number, slot: number): boolean {
    const { cycle, first, end, increasing } = this;
    const { ticks, news } = this.timetable;
    const { length } = cycle;
    const tick = ticks[slot];
    let tooLate = this.timeline.windowLast[tick] + 1;
    this.lastNew = news ? -1 : NEVER;
    for (let turn = length - 1; turn >= 0; turn--) {
      const i = start + turn < length ? start + turn : start + turn - length;
      const soonest = increasing || i < start ? tick + 1 : tick;
      first[turn] = turn === 0 ? slot : firstFrom(ticks, cycle.first[i], cycle.end[i], soonest);
      end[turn] = turn === 0 ? slot + 1 : firstFrom(ticks, first[turn], cycle.end[i], tooLate);
      if (first[turn] === end[turn]) return false;
      if (increasing) tooLate = ticks[end[turn] - 1];
      if (news && this.lastNew < 0 && news.beforeSlot[end[turn]] > news.beforeSlot[first[turn]]) this.lastNew = turn;
    }
    this.start = start;
    this.turn = 0;
    this.next[0] = slot;
    this.firstNew = NEVER;
    return this.lastNew >= 0;
  }

  /** Returns true once the picks have ended and the sink has room, and false to pause. */
  private pick(sink: CycleSink): boolean {
    const { first, end, next, rows, start, increasing } = this;
    const { ticks, news, rows: rowOfSlot } = this.timetable;
    const { path, length } = this.cycle;
    let { turn } = this;
    for (let steps = STEPS_PER_PAUSE; turn >= 0 && steps > 0 && !sink.full; steps--) {
      if (next[turn] === end[turn]) {
        turn--;
        continue;
      }
      const slot = next[turn]++;
      if (news && this.firstNew >= turn) {
        this.firstNew = news.beforeSlot[slot + 1] > news.beforeSlot[slot] ? turn : NEVER;
        if (turn === this.lastNew && this.firstNew > turn) continue;
      }
      rows[start + turn < length ? start + turn : start + turn - length] = rowOfSlot[slot];
      if (turn + 1 < length) {
        turn++;
        next[turn] = increasing ? firstFrom(ticks, first[turn], end[turn], ticks[slot] + 1) : first[turn];
        continue;
      }
      sink.add(path, length, this.kept, rows);
      this.kept = length;
    }
    this.turn = turn;
    return turn < 0 && !sink.full;
  }
}
