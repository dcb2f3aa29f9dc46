// Everything that goes to standard error: notes, warnings, timings and the progress bar.

import type { Progress } from "../api/options.js";
import { escapeControls } from "../text.js";
import type { Adviser } from "./endless.js";
import { ProgressLine } from "./progress.js";

const CLEAR_LINE = "\r\x1b[K";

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
  /** Heard once at most. */
  adviser: Adviser | undefined;
  private readonly line = new ProgressLine();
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
    const advice = progress.fraction < 1 ? this.adviser?.(progress) : undefined;
    if (advice) {
      say(advice);
      this.adviser = undefined;
    }
    if (progress.fraction === 1) hideProgress();
    else if (this.showsBar && process.stderr.isTTY) {
      writeError(CLEAR_LINE + this.line.describe(progress).slice(0, (process.stderr.columns || 80) - 1));
      isBarShown = true;
    }
  };
}
