// Counts cycles in time: finds each cycle of vertices, and counts its choices of rows without going through them.

import { BY_BUNDLE } from "../../enumerate/bundles/bundle-search.js";
import { CycleFinder } from "../../enumerate/bundles/cycle-finder.js";
import { DONE, PAUSED } from "../../enumerate/bundles/kernel/path-search.js";
import { TimedCycle } from "../../enumerate/bundles/kernel/timed-cycle.js";
import { shareOf } from "../../enumerate/bundles/share.js";
import type { Timetable } from "../../enumerate/bundles/timetable.js";
import type { Context } from "../../graph/method.js";
import { hasAny } from "../../graph/question.js";
import type { Timeline } from "../../graph/timeline.js";
import { countingSinkFor } from "../by-search/counter.js";
import type { CountMethod } from "../method.js";
import { type Exact, minus } from "./exact.js";
import { RisingCounter, type RowCounter, WindowCounter } from "./row-counter.js";

export const method: CountMethod<Timetable> = {
  ...BY_BUNDLE,
  kind: "count",
  sharesAreCycles: true,
  open(context) {
    const search = new CycleFinder(context);
    const counter = openRowCounter(context, search);
    const sink = countingSinkFor(context);
    const { cycle } = search;
    const countUntilPause = (): number => {
      for (let spent = 0; ; spent = Math.min(counter.effort, 1 << 20)) {
        const outcome = search.advance(spent);
        if (outcome === PAUSED || outcome === DONE) return outcome;
        counter.effort = cycle.length;
        const choices = counter.count(cycle);
        if (choices > 0) sink.addMany(cycle.path, cycle.length, choices);
      }
    };
    return {
      *count(unit, tally) {
        sink.open(tally);
        search.start(shareOf(unit));
        while (countUntilPause() !== DONE) yield;
        sink.flush();
      },
    };
  },
};

function openRowCounter({ tables, question, bounds }: Context<Timetable>, search: CycleFinder): RowCounter {
  const { ticks, news } = tables;
  const timeline = question.timeline as Timeline;
  const { maxLength } = bounds;
  const increasing = hasAny(question, "increasing");
  const all = increasing
    ? new RisingCounter(ticks, timeline, maxLength, search.risingWays())
    : new WindowCounter(ticks, timeline, maxLength);
  if (!news) return all;
  const oldTicks = ticks.filter((_, slot) => news.beforeSlot[slot] === news.beforeSlot[slot + 1]);
  const old = new (increasing ? RisingCounter : WindowCounter)(oldTicks, timeline, maxLength);
  return new NewChoiceCounter(all, old, news.beforeSlot, maxLength);
}

/** The choices with a new row: all, less those of old rows alone. */
class NewChoiceCounter implements RowCounter {
  effort = 0;
  /** Its slots are numbered as if there were no new rows. */
  private readonly oldCycle: TimedCycle;

  constructor(
    private readonly all: RowCounter,
    private readonly old: RowCounter,
    private readonly newBefore: Int32Array,
    maxLength: number,
  ) {
    this.oldCycle = new TimedCycle(maxLength);
  }

  count(cycle: TimedCycle): Exact {
    const { oldCycle, newBefore, all, old } = this;
    const { length, first, end } = cycle;
    let hasNew = false;
    let hasOldChoice = true;
    oldCycle.length = length;
    for (let i = 0; i < length; i++) {
      oldCycle.first[i] = first[i] - newBefore[first[i]];
      oldCycle.end[i] = end[i] - newBefore[end[i]];
      hasNew ||= newBefore[first[i]] < newBefore[end[i]];
      hasOldChoice &&= oldCycle.first[i] < oldCycle.end[i];
    }
    if (!hasNew) return 0;
    all.effort = old.effort = 0;
    const choices = minus(all.count(cycle), hasOldChoice ? old.count(oldCycle) : 0);
    this.effort += all.effort + old.effort;
    return choices;
  }
}
