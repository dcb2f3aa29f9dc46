// Everything that goes to standard error: notes, warnings, timings and the progress bar.

import type { Progress } from "../api/options.js";
import { escapeControls, withCommas } from "../text.js";

const CLEAR_LINE = "\r\x1b[K";
const BAR_WIDTH = 24;
/** A run that looks set to last longer than this many seconds is not going to end soon. */
const LONG_RUN = 600;

let isBarShown = false;

export function say(message: string): void {
  hideProgress();
  writeError(`cycles: ${escapeControls(message)}\n`);
}

export function hideProgress(): void {
  if (isBarShown) writeError(CLEAR_LINE);
  isBarShown = false;
}

function writeError(text: string): void {
  // Nothing can be done about a closed standard error, and it is no reason to stop.
  if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => {});
  process.stderr.write(text);
}

export class Messages {
  /** Off while results stream to the terminal, where a bar would be torn by them. */
  showsBar = true;
  /** Said once, if the run is plainly not going to end soon. */
  adviceIfEndless: string | undefined;
  private readonly quiet: boolean;
  private readonly verbose: boolean;
  private phaseStart = process.uptime();

  constructor({ quiet = false, verbose = false }: { quiet?: boolean; verbose?: boolean }) {
    this.quiet = quiet;
    this.verbose = verbose;
  }

  note(message: string): void {
    if (!this.quiet) say(message);
  }

  /** Unlike a note, a warning bears on whether the result is right, so `--quiet` keeps it. */
  readonly warn = (message: string): void => say(`warning: ${message}`);

  readonly phase = (description: string): void => {
    if (!this.verbose) return;
    const now = process.uptime();
    say(`${(now - this.phaseStart).toFixed(3)} s  ${description}`);
    this.phaseStart = now;
  };

  readonly progress = (progress: Progress): void => {
    if (this.quiet || progress.seconds < 1) return;
    if (this.adviceIfEndless && looksEndless(progress)) {
      say(this.adviceIfEndless);
      this.adviceIfEndless = undefined;
    }
    if (progress.fraction === 1) hideProgress();
    else if (this.showsBar && process.stderr.isTTY) {
      writeError(CLEAR_LINE + describeProgress(progress).slice(0, (process.stderr.columns || 80) - 1));
      isBarShown = true;
    }
  };
}

/** The plan's estimate is rough, so a run that it thought short gets more time to show its pace. */
export function looksEndless({ fraction, seconds, plannedSeconds }: Progress): boolean {
  return seconds >= (plannedSeconds > LONG_RUN ? 2 : 8) && fraction * LONG_RUN < seconds;
}

export function describeProgress({ fraction, seconds, cycles }: Progress): string {
  const filled = Math.floor(fraction * BAR_WIDTH);
  const parts = [`[${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${Math.floor(100 * fraction)}%`];
  if (cycles > 0) parts.push(`${abbreviate(cycles)} cycles`, `${abbreviate(cycles / seconds)}/s`);
  parts.push(fraction > 0 ? `${duration((seconds * (1 - fraction)) / fraction)} left` : `${duration(seconds)} so far`);
  return parts.join("  ");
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
