import { throwIfAborted } from "../errors.js";
import { checkWhole } from "../query/query.js";
import { Pool } from "./threads/pool.js";

export interface Progress {
  /** The estimated share of the work that is done, from 0 to 1. */
  fraction: number;
  /** The cycles found so far by a search; methods that count without listing add theirs only at the end. */
  cycles: number;
  seconds: number;
  /** @internal What the plan expects the whole work to take on one thread. */
  plannedSeconds: number;
  /** @internal How many of `seconds` went on preprocessing and planning, and so say nothing of the pace. */
  preparingSeconds?: number;
}

export interface RunOptions {
  /** By default, one for each core, within a container's CPU quota. Small inputs use only the calling thread. */
  threads?: number;
  signal?: AbortSignal;
  /** Called about ten times a second, and at the end. */
  onProgress?: (progress: Progress) => void;
  /** Hears of what may make the answer mislead, a sentence at a time. */
  onWarning?: (message: string) => void;
  /** @internal Hears of each phase as it ends, and of the methods chosen. */
  onPhase?: (description: string) => void;
}

const MILLIS_PER_REPORT = 100;

/** @internal The threads and the progress of one run. */
export class Session {
  readonly pool: Pool;
  readonly signal: AbortSignal | undefined;
  cycles = 0;
  private readonly options: RunOptions;
  private readonly startedAt = Date.now();
  private reportedAt = this.startedAt;
  private preparingSeconds: number | undefined;
  private expected = 0;
  private done = 0;

  static async open(options: RunOptions): Promise<Session> {
    checkWhole("--threads", options.threads, 1);
    throwIfAborted(options.signal);
    return new Session(options.threads ?? (await import("./cores.js")).usableCores(), options);
  }

  private constructor(threads: number, options: RunOptions) {
    this.options = options;
    this.signal = options.signal;
    this.pool = new Pool(threads, options.signal);
    this.pool.onTurn = () => this.reportNowAndThen();
  }

  /** Starts the progress afresh, on work of so many estimated nanoseconds. */
  expect(nanos: number): void {
    this.preparingSeconds ??= (Date.now() - this.startedAt) / 1000;
    this.expected = nanos;
    this.done = 0;
  }

  advance(nanos: number): void {
    this.done += nanos;
  }

  reach(done: number): void {
    this.done = done;
  }

  throwIfAborted(): void {
    throwIfAborted(this.signal);
  }

  phase(description: string): void {
    this.options.onPhase?.(description);
  }

  reportNowAndThen(): void {
    if (Date.now() - this.reportedAt >= MILLIS_PER_REPORT) this.report(Math.min(1, this.done / this.expected) || 0);
  }

  /** Reports that all the work is done. */
  finish(): void {
    const threads = this.pool.threadsStarted;
    this.phase(`finished on ${threads} ${threads === 1 ? "thread" : "threads"}`);
    this.report(1);
  }

  close(): void {
    this.pool.close();
  }

  private report(fraction: number): void {
    this.reportedAt = Date.now();
    const seconds = (this.reportedAt - this.startedAt) / 1000;
    const { cycles, preparingSeconds } = this;
    this.options.onProgress?.({ fraction, cycles, seconds, plannedSeconds: this.expected / 1e9, preparingSeconds });
  }
}
