import type { Assignment } from "../../graph/method.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import type { RowIndex } from "../../graph/row-index.js";
import type { Timeline } from "../../graph/timeline.js";
import { gatherBatches } from "./batches.js";
import type { Batches } from "./kernel/ground.js";
import { layOut, type Schedule } from "./schedule.js";

/** What all the threads of a search in time share. */
export interface Timetable extends Schedule {
  batches: Batches;
}

/** The longest bound that counts as short, for the width of batches. */
const SHORT_CYCLE = 6;

/** Both the planner and the run need it. A prepared graph belongs to one question, but may be planned at many bounds. */
const made = new WeakMap<PreparedGraph, { timetable: Timetable; isShort: boolean }>();

export function timetableOf({ graph, bounds, question }: Assignment): Timetable {
  const isShort = bounds.maxLength <= SHORT_CYCLE;
  const known = made.get(graph);
  if (known?.isShort === isShort) return known.timetable;
  const timeline = question.timeline as Timeline;
  const schedule = known?.timetable ?? layOut(graph, question.index as RowIndex, timeline, question.isNewRow);
  const timetable = { ...schedule, batches: gatherBatches(graph, schedule, timeline, isShort) };
  made.set(graph, { timetable, isShort });
  return timetable;
}
