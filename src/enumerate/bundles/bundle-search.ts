// Lists cycles in time: finds each cycle of vertices, and then writes out its choices of rows.
import type { Method } from "../../graph/method.js";
import { hasAny, hasOnly } from "../../graph/question.js";
import type { Timeline } from "../../graph/timeline.js";
import { orderForBound, type SearchMethod } from "../method.js";
import { CycleFinder } from "./cycle-finder.js";
import { DONE, PAUSED } from "./kernel/path-search.js";
import { RowLister } from "./row-lister.js";
import { shareOf } from "./share.js";
import { type Timetable, timetableOf } from "./timetable.js";
import { cutByTime } from "./units.js";

/** What listing and counting by the bundle have in common. */
export const BY_BUNDLE: Method<Timetable> = {
  revision: 1,
  serves: ({ question }) =>
    question.timeline !== undefined && hasOnly(question, "window", "increasing", "multigraph", "through", "baseline"),
  order: orderForBound,
  splitsInto: "branches",
  cut: cutByTime,
  createTables: (assignment) => ({ tables: timetableOf(assignment) }),
};

export const method: SearchMethod<Timetable> = {
  ...BY_BUNDLE,
  kind: "search",
  picksRows: () => true,
  open(context) {
    const { tables, question } = context;
    const search = new CycleFinder(context);
    const lister = new RowLister(search.cycle, tables, question.timeline as Timeline, hasAny(question, "increasing"));
    return function* (unit, sink) {
      search.start(shareOf(unit));
      for (let outcome = search.advance(0); outcome !== DONE; outcome = search.advance(0)) {
        if (outcome === PAUSED) yield;
        else yield* lister.list(sink);
      }
    };
  },
};
