import type { Assignment } from "../../graph/method.js";
import { hasAny } from "../../graph/question.js";
import type { Timeline } from "../../graph/timeline.js";
import { type Engine, stepsIn } from "./engine.js";
import type { TimedPath } from "./kernel/timed-path.js";
import type { Timetable } from "./timetable.js";

/** A handle to an empty path, for the engine's calls alone. */
export function openPath(engine: Engine, { graph, bounds, question }: Assignment, tables: Timetable): TimedPath {
  const { calls, put } = engine;
  const { roots, firstSteps, endSteps, longest } = tables.batches;
  return calls.newPath(
    stepsIn(engine, tables.out),
    stepsIn(engine, tables.in),
    calls.newBatches(put(roots), put(firstSteps), put(endSteps), put(longest)),
    put(tables.ticks),
    put((question.timeline as Timeline).windowLast),
    put(tables.news?.beforeSlot ?? new Int32Array(0)),
    tables.arcStarts.length - 1,
    graph.directed,
    hasAny(question, "increasing"),
    bounds.minLength,
    bounds.maxLength,
  );
}
