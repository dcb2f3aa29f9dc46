// Cuts the batches into units of about equal cost: runs of light ones, and parts of heavy ones.
import type { Assignment, CostedUnit, Grain } from "../../graph/method.js";
import { type Estimate, Probe } from "./probe.js";
import { samplePeriods, totalNanos } from "./sampling.js";
import { type Share, unitOf } from "./share.js";
import { timetableOf } from "./timetable.js";

/** A listing should start soon. */
const MOST_PROBING_NANOS = { list: 5e7, count: 5e8 };
/** Paths are shared out at a depth where each part can expect this many, so that luck evens out. */
const PATHS_PER_PART = 16;
/** What each part repeats should be this small beside its own share. */
const REPEATED_SHARE = 1 / 16;
const NANOS_PER_SKIPPED_PATH = 60;

export function cutByTime(assignment: Assignment, grain: Grain): CostedUnit[] {
  const timetable = timetableOf(assignment);
  const { graph } = assignment;
  const count = timetable.batches.roots.length;
  if (count === 0) return [];
  const mostNanos = MOST_PROBING_NANOS[assignment.question.goal === "list" ? "list" : "count"];
  const periods = samplePeriods(count, new Probe(assignment, timetable), mostNanos);
  const total = totalNanos(periods);

  const unitCount = Math.max(1, grain.unitsFor(total));
  // Batches that were not probed may hide anything.
  const isSampled = periods.some(({ stride }) => stride > 1);
  const hedgeUnits = isSampled ? grain.hedgeUnits : Math.min(grain.hedgeUnits, unitCount - 1);
  const target = total / unitCount;
  const hedge = (hedgeUnits * target) / count;
  const units: CostedUnit[] = [];
  let first = 0;
  let gathered = 0;
  let filled = 0;
  const shareUpTo = (end: number): Share => {
    return { firstBatch: first, endBatch: end, part: 0, parts: 1, splitDepth: 0 };
  };
  const endRun = (end: number): void => {
    if (end > first) units.push({ unit: unitOf(shareUpTo(end), graph), nanos: gathered });
    first = end;
    gathered = filled = 0;
  };
  for (const { first: periodStart, end, stride, estimates } of periods) {
    for (let batch = periodStart; batch < end; batch++) {
      const estimate = estimates[((batch - periodStart) / stride) | 0];
      const nanos = estimate.surveyNanos + estimate.searchNanos;
      if (nanos > 2 * target) {
        endRun(batch);
        const { parts, splitDepth } = splitOf(estimate, nanos / target);
        for (let part = 0; part < parts; part++) {
          const unit = unitOf({ ...shareUpTo(batch + 1), part, parts, splitDepth }, graph);
          units.push({ unit, nanos: nanos / parts });
        }
        first = batch + 1;
        continue;
      }
      gathered += nanos;
      filled += nanos + hedge;
      if (filled >= target) endRun(batch + 1);
    }
  }
  endRun(count);
  return units;
}

/** As many of the wanted parts as the batch's paths can keep busy. */
function splitOf({ surveyNanos, searchNanos, widths }: Estimate, wanted: number): Pick<Share, "parts" | "splitDepth"> {
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  const repeatable = REPEATED_SHARE * searchNanos;
  const affordable = Math.min(
    repeatable / surveyNanos,
    Math.sqrt(repeatable / (PATHS_PER_PART * NANOS_PER_SKIPPED_PATH)),
  );
  const parts = Math.floor(Math.min(wanted, widest, affordable));
  if (parts < 2) return { parts: 1, splitDepth: 0 };
  return { parts, splitDepth: widths.findIndex((width) => width >= Math.min(widest, PATHS_PER_PART * parts)) };
}
