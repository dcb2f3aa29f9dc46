// Chooses the batches to probe. A few batches in a burst of rows can cost more than all the rest, and those around them
// are costly too. So each period is sampled ever more closely, the costliest first, while the job looks worth it.
import type { Estimate, Probe } from "./probe.js";

const MOST_PERIODS = 32;
/** Each period is probed at least once, so there are fewer where that would cost more than this. */
const MOST_FIRST_ROUND_NANOS = 5e8;
/** Probing may take this part of the job's estimate. */
const PROBING_SHARE = 1 / 64;
/** Searches vary far more than surveys, so a hint of a heavy one is worth this part of it, up to the limit. */
const HINT_SHARE = 1 / 6;
const MOST_HINTED_NANOS = 5e7;
const LEAST_PROBING_NANOS = 3e5;
/** In the choice of a period, a quiet one still weighs this part of the average. */
const QUIET_WEIGHT = 1 / 8;

/** The batches `first..end`. Each estimate stands for a batch and for those up to the next, `stride` further on. */
export interface Period {
  first: number;
  end: number;
  stride: number;
  estimates: Estimate[];
  /** For all its batches. */
  surveyNanos: number;
  searchNanos: number;
}

export function samplePeriods(batchCount: number, probe: Probe, mostNanos: number): Period[] {
  const { surveyNanos } = probe.estimate(batchCount >> 1);
  const periodCount = Math.max(1, Math.min(MOST_PERIODS, MOST_FIRST_ROUND_NANOS / surveyNanos));
  let size = 1;
  while (size * periodCount < batchCount) size *= 2;
  const periods: Period[] = [];
  for (let first = 0; first < batchCount; first += size) {
    const end = Math.min(batchCount, first + size);
    periods.push(refined({ first, end, stride: 2 * size, estimates: [], surveyNanos: 0, searchNanos: 0 }, probe));
  }
  for (;;) {
    const total = totalNanos(periods);
    const searchNanos = periods.reduce((sum, period) => sum + period.searchNanos, 0);
    const allowed = LEAST_PROBING_NANOS + PROBING_SHARE * total + Math.min(MOST_HINTED_NANOS, HINT_SHARE * searchNanos);
    const next = mostTelling(periods, (QUIET_WEIGHT * total) / periods.length);
    if (next < 0 || probe.spent > Math.min(mostNanos, allowed)) return periods;
    periods[next] = refined(periods[next], probe);
  }
}

export function totalNanos(periods: Period[]): number {
  return periods.reduce((sum, period) => sum + period.surveyNanos + period.searchNanos, 0);
}

/** The period in which each estimate stands for most, or -1 if every batch has its own. */
function mostTelling(periods: Period[], quietNanos: number): number {
  let best = -1;
  let most = 0;
  for (let i = 0; i < periods.length; i++) {
    const { stride, searchNanos } = periods[i];
    const beside = (i > 0 ? periods[i - 1].searchNanos : 0) + (i + 1 < periods.length ? periods[i + 1].searchNanos : 0);
    const weight = stride * (quietNanos + searchNanos + beside / 2);
    if (stride === 1 || weight <= most) continue;
    best = i;
    most = weight;
  }
  return best;
}

function refined({ first, end, stride: coarseStride, estimates: coarse }: Period, probe: Probe): Period {
  const period: Period = { first, end, stride: coarseStride / 2, estimates: [], surveyNanos: 0, searchNanos: 0 };
  for (let batch = first, i = 0; batch < end; batch += period.stride, i++) {
    const estimate = i % 2 === 0 && coarse.length > 0 ? coarse[i / 2] : probe.estimate(batch);
    const batches = Math.min(period.stride, end - batch);
    period.estimates.push(estimate);
    period.surveyNanos += batches * estimate.surveyNanos;
    period.searchNanos += batches * estimate.searchNanos;
  }
  return period;
}
