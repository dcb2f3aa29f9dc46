import type { Assignment } from "../../graph/method.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import type { RowIndex } from "../../graph/row-index.js";
import type { Timeline } from "../../graph/timeline.js";
import { type Batches, gatherBatches } from "./batches.js";
import { layOut, type Schedule } from "./schedule.js";

/** What all the threads of a search in time share. */
export interface Timetable extends Schedule {
  batches: Batches;
}

/** Both the planner and the run need it. A prepared graph belongs to one question. */
const made = new WeakMap<PreparedGraph, Timetable>();

export function timetableOf({ graph, question }: Assignment): Timetable {
  let timetable = made.get(graph);
  if (!timetable) {
    const timeline = question.timeline as Timeline;
    const schedule = layOut(graph, question.index as RowIndex, timeline, question.isNewRow);
    timetable = { ...schedule, batches: gatherBatches(graph, schedule, timeline) };
    made.set(graph, timetable);
  }
  return timetable;
}
