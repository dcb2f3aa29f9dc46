import { existsSync } from "node:fs";
import { InputError, OptionError, ResourceError } from "../../errors.js";
import { writeAtomically } from "./atomic-file.js";
import { readSealed, type Stored, seal } from "./envelope.js";
import { describeMismatch, type Fingerprint } from "./fingerprint.js";

const MILLIS_BETWEEN_SAVES = Number(process.env.CYCLES_CHECKPOINT_MILLIS) || 2000;
/** A large state is saved less often, so that making it stays under a hundredth of the run. */
const WORK_PER_SAVE = 100;

export const START_AGAIN = "name another file with --checkpoint, or delete this one to start again";

/** A checkpoint on disk, saved in the background while the work goes on. */
export class CheckpointFile<State extends object> {
  /** What an earlier run left. */
  readonly earlier: State | undefined;
  private readonly path: string;
  private readonly fingerprint: Fingerprint;
  private dueAt = Date.now() + MILLIS_BETWEEN_SAVES;
  private saving: Promise<void> = Promise.resolve();
  private failure: unknown;

  constructor(path: string, fingerprint: Fingerprint) {
    this.path = path;
    this.fingerprint = fingerprint;
    if (!existsSync(path)) return;
    const stored = readSealed<Stored & State>(path, "cycles-checkpoint", START_AGAIN);
    const mismatch = describeMismatch(stored.fingerprint, fingerprint);
    if (mismatch) throw new InputError(path, undefined, `is a checkpoint for ${mismatch}; ${START_AGAIN}`);
    this.earlier = stored;
  }

  /** The first save, which shows before the search starts that saving works. */
  async create(state: State): Promise<void> {
    try {
      await this.save(state);
    } catch (error) {
      throw error instanceof ResourceError ? new OptionError(`--checkpoint ${error.message}`) : error;
    }
  }

  /** Starts a save if one is due. Throws if the last one failed. */
  saveNowAndThen(state: () => State): void {
    if (this.failure) throw this.failure;
    const startedAt = Date.now();
    if (startedAt < this.dueAt) return;
    this.dueAt = Number.POSITIVE_INFINITY;
    const saved = this.save(state());
    const pause = Math.max(MILLIS_BETWEEN_SAVES, WORK_PER_SAVE * (Date.now() - startedAt));
    saved.then(
      () => {
        this.dueAt = Date.now() + pause;
      },
      (error) => {
        this.failure = error;
      },
    );
  }

  save(state: State): Promise<void> {
    const text = seal("cycles-checkpoint", { fingerprint: this.fingerprint, ...state });
    const write = (): Promise<void> => writeAtomically(this.path, text);
    this.saving = this.saving.then(write, write);
    return this.saving;
  }
}
