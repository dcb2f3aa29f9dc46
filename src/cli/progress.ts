// The progress line, and the judgement that a run is not going to end. A figure is shown only while it is known.
import type { Progress } from "../api/options.js";
import { withCommas } from "../text.js";

const BAR_WIDTH = 24;
/** A run that looks set to last longer than this many seconds is not going to end soon. */
export const LONG_RUN = 600;
/** Before this share of the work is done, the time that it took says more of the estimates than of the rest. */
const LEAST_TELLING_SHARE = 0.05;

/** The plan's estimate is rough, so a run that it thought short gets more time to show its pace. */
export function looksEndless(progress: Progress, tooLong = LONG_RUN): boolean {
  const seconds = secondsAtWork(progress);
  return seconds >= (progress.plannedSeconds > tooLong ? 2 : 8) && progress.fraction * tooLong < seconds;
}

function secondsAtWork({ seconds, preparingSeconds = 0 }: Progress): number {
  return seconds - preparingSeconds;
}

export class ProgressLine {
  private last = { fraction: 0, cycles: 0 };
  private readonly movedAt = { fraction: 0, cycles: 0 };

  /** To be called with every report. Work is counted as its units end, so a figure that stands still is out of date. */
  describe(progress: Progress): string {
    const { fraction, seconds, cycles } = progress;
    const isCurrent = (figure: "fraction" | "cycles"): boolean => {
      if (progress[figure] !== this.last[figure]) this.movedAt[figure] = seconds;
      return progress[figure] > 0 && seconds - this.movedAt[figure] <= Math.max(2, seconds / 10);
    };
    const filled = Math.floor(fraction * BAR_WIDTH);
    const parts = [`[${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${Math.floor(100 * fraction)}%`];
    if (isCurrent("cycles")) parts.push(`${abbreviate(cycles)} cycles`, `${abbreviate(cycles / seconds)}/s`);
    const knowsPace = isCurrent("fraction") && fraction >= LEAST_TELLING_SHARE;
    const secondsLeft = (secondsAtWork(progress) * (1 - fraction)) / fraction;
    parts.push(knowsPace ? `${duration(secondsLeft)} left` : `${duration(seconds)} so far`);
    this.last = progress;
    return parts.join("  ");
  }
}

function abbreviate(value: number): string {
  if (value < 1e6) return withCommas(Math.round(value));
  const power = Math.floor(Math.log10(value) / 3);
  return power > 4 ? value.toExponential(1) : `${(value / 1000 ** power).toFixed(1)}${"MGT"[power - 2]}`;
}

function duration(seconds: number): string {
  if (seconds < 120) return `${Math.ceil(seconds)} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  if (seconds < 172_800) return `${Math.round(seconds / 3600)} h`;
  return seconds < 3e7 ? `${Math.round(seconds / 86_400)} days` : "over a year";
}
