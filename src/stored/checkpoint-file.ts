import { existsSync } from "node:fs";
import { InputError, OptionError, ResourceError } from "../errors.js";
import type { Plan } from "../plan/job.js";
import { planJob } from "../plan/planner.js";
import { planOf, type Shard } from "../plan/shards.js";
import type { Problem } from "../query/problem.js";
import { writeAtomically } from "./atomic-file.js";
import { readSealed, type Stored, seal } from "./envelope.js";
import { askedFingerprint, describeMismatch, unitsFingerprint } from "./fingerprint.js";
import { describeUnknown, restorePlan, type StoredPlan, storePlan } from "./stored-plan.js";

const MILLIS_BETWEEN_SAVES = Number(process.env.CYCLES_CHECKPOINT_MILLIS) || 2000;
/** A large state is saved less often, so that making it stays under a hundredth of the run. */
const WORK_PER_SAVE = 100;

export const START_AGAIN = "name another file with --checkpoint, or delete this one to start again";

interface Heading extends Stored {
  plan: StoredPlan;
}

/** A checkpoint on disk, saved in the background while the work goes on. */
export class CheckpointFile<State extends object> {
  private dueAt = Date.now() + MILLIS_BETWEEN_SAVES;
  private saving: Promise<void> = Promise.resolve();
  private failure: unknown;

  /** Takes the plan from the file if there is one, and otherwise plans. `extras` is what else shapes the result. */
  static async open<State extends object>(
    path: string,
    problem: Problem,
    extras: { shard?: Shard; format?: string },
  ): Promise<CheckpointFile<State>> {
    const asked = askedFingerprint(problem, extras);
    const headingOf = (plan: Plan): Heading => ({
      fingerprint: { ...asked, units: unitsFingerprint(plan.job) },
      plan: storePlan(plan),
    });
    if (!existsSync(path)) {
      const plan = planOf(await planJob(problem), extras.shard);
      return new CheckpointFile(path, headingOf(plan), plan);
    }

    const refuse = (problem: string): never => {
      throw new InputError(path, undefined, `is a checkpoint for ${problem}; ${START_AGAIN}`);
    };
    const earlier = readSealed<Heading & State>(path, "cycles-checkpoint", START_AGAIN);
    const mismatch = describeMismatch(earlier.fingerprint, asked);
    if (mismatch) refuse(mismatch);
    const isFirstVersion = earlier.version === 1;
    const unknown = isFirstVersion ? undefined : await describeUnknown(earlier.plan);
    if (unknown) refuse(`${unknown}, which this release lacks; resume it with the release that made it`);
    const plan = isFirstVersion
      ? (await import("./v1/planner.js")).planAsVersion1(problem, extras.shard)
      : restorePlan(earlier.plan, problem);
    const heading = headingOf(plan);
    if (heading.fingerprint.units !== earlier.fingerprint.units) {
      refuse(`another division into work units${isFirstVersion ? " (was --max-memory the same?)" : ""}`);
    }
    return new CheckpointFile(path, heading, plan, earlier);
  }

  private constructor(
    readonly path: string,
    private readonly heading: Heading,
    readonly plan: Plan,
    /** What an earlier run left. */
    readonly earlier?: State,
  ) {}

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
    const text = seal("cycles-checkpoint", { ...this.heading, ...state });
    const write = (): Promise<void> => writeAtomically(this.path, text);
    this.saving = this.saving.then(write, write);
    return this.saving;
  }
}
