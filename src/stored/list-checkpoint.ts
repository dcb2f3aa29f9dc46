import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { hostname, uptime } from "node:os";
import { describeSystemError, InputError, ResourceError } from "../errors.js";
import { type CheckpointFile, START_AGAIN } from "./checkpoint-file.js";
import { digest } from "./fingerprint.js";

/** How far a listing had come at the end of a unit. */
export interface ListMark {
  units: number;
  cycles: number;
  bytes: number;
  complete: boolean;
}

interface StoredMark extends ListMark {
  /** A digest of the output's last bytes before the mark, by which the file is recognised. */
  tail: string;
}

export interface ListState {
  written: StoredMark;
  flushed: StoredMark;
  /** The machine that wrote the output, and when it was started, in Unix seconds. */
  host: string;
  bootedAt: number;
  /** The listing was begun in format version 1, which shows no column of times, and so goes on without one. */
  omitsTimes?: true;
}

const TAIL_BYTES = 4096;
const MILLIS_BETWEEN_FLUSHES = 30_000;
const CLOCK_SLACK_SECONDS = 3;

/**
 * The checkpoint of a listing into a file. Waiting for the disk at every save would slow a listing down, so it has two
 * marks: what was written, which outlives the process, and what was flushed, which outlives the machine.
 */
export class ListCheckpoint {
  mark: ListMark = { units: 0, cycles: 0, bytes: 0, complete: false };
  readonly omitsTimes: true | undefined;
  private flushed: StoredMark;
  private flushAt = Date.now() + MILLIS_BETWEEN_FLUSHES;
  private failure: unknown;
  private readonly file: CheckpointFile<ListState>;
  private readonly output: string;
  private readonly boot = { host: digest([hostname()]), bootedAt: Math.round(Date.now() / 1000 - uptime()) };

  constructor(file: CheckpointFile<ListState>, output: string) {
    this.output = output;
    this.file = file;
    const { earlier } = this.file;
    this.flushed = earlier?.flushed ?? this.storedMark();
    if (!earlier) return;
    this.omitsTimes = (earlier as { version?: number }).version === 1 || earlier.omitsTimes;
    const { host, bootedAt } = this.boot;
    const isSameBoot = earlier.host === host && Math.abs(earlier.bootedAt - bootedAt) <= CLOCK_SLACK_SECONDS;
    const { tail, ...mark } = isSameBoot ? earlier.written : earlier.flushed;
    this.mark = mark;
    const size = existsSync(output) ? statSync(output).size : 0;
    if (size < mark.bytes || tail !== this.storedMark().tail) {
      const problem = `records ${mark.bytes} bytes of output that ${output} lacks; ${START_AGAIN}`;
      throw new InputError(file.path, undefined, problem);
    }
  }

  begin(): Promise<void> {
    return this.file.create(this.state());
  }

  reach(mark: ListMark): void {
    if (this.failure) throw this.failure;
    this.mark = mark;
    if (mark.complete) return;
    this.file.saveNowAndThen(() => this.state());
    if (Date.now() < this.flushAt) return;
    this.flush().catch((error) => {
      this.failure = error;
    });
  }

  /** A run that is stopped is often resumed elsewhere, so it is flushed. */
  async save(): Promise<void> {
    try {
      if (!this.mark.complete) await this.flush();
    } finally {
      await this.file.save(this.state());
    }
  }

  private async flush(): Promise<void> {
    const mark = this.storedMark();
    this.flushAt = Number.POSITIVE_INFINITY;
    try {
      // Until the first line there may be no output file.
      const file = mark.bytes > 0 ? await open(this.output, "r+") : undefined;
      await file?.datasync().finally(() => file.close());
    } catch (error) {
      throw new ResourceError(`cannot write ${this.output}: ${describeSystemError(error)}`);
    }
    if (mark.units >= this.flushed.units) this.flushed = mark;
    this.flushAt = Date.now() + MILLIS_BETWEEN_FLUSHES;
  }

  private state(): ListState {
    return { written: this.storedMark(), flushed: this.flushed, omitsTimes: this.omitsTimes, ...this.boot };
  }

  private storedMark(): StoredMark {
    const tail = Buffer.alloc(Math.min(TAIL_BYTES, this.mark.bytes));
    if (tail.length > 0) {
      const descriptor = openSync(this.output, "r");
      readSync(descriptor, tail, 0, tail.length, this.mark.bytes - tail.length);
      closeSync(descriptor);
    }
    return { ...this.mark, tail: digest([tail]) };
  }
}
