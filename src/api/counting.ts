// Picks how a count is run: here, as a shard, with a checkpoint or on a cluster.
import { type CountResult, type Ledger, resultOf } from "../count/summary.js";
import type { Goal } from "../graph/question.js";
import type { Plan } from "../plan/job.js";
import { Planner } from "../plan/planner.js";
import { largestQuickBound } from "../plan/quick-bound.js";
import { planOf, type Shard } from "../plan/shards.js";
import { PRESENTATION_OPTIONS, refuseOptions } from "../query/query.js";
import { Count } from "../run/counting.js";
import { describeStages } from "../run/job-runner.js";
import type { CheckpointFile } from "../stored/checkpoint-file.js";
import type { CountState } from "../stored/count-checkpoint.js";
import { begin, type ExactOptions, type Venue } from "./begin.js";
import type { Graph } from "./graph.js";

export type { CountResult };

export interface CountingOptions extends ExactOptions {
  /** The lengths will not be shown. */
  totalOnly?: boolean;
}

/** A method may take this many times its estimate. */
const OVERRUN = 4;

export class Counting {
  static async begin(graph: Graph, options: CountingOptions, goal: Goal, venue: Venue = {}): Promise<Counting> {
    refuseOptions(options, PRESENTATION_OPTIONS, "a count");
    const { shard, checkpoint } = venue;
    // A stored count may be asked for its lengths later.
    const totalOnly = options.totalOnly && goal === "count" && checkpoint === undefined && !shard;
    const { problem, session } = await begin(graph, options, goal, totalOnly);
    const file =
      checkpoint === undefined
        ? undefined
        : await (await import("../stored/checkpoint-file.js")).CheckpointFile.open<CountState>(checkpoint, problem, {
            shard,
          });
    const planner = await Planner.open(problem);
    const plan = file?.plan ?? planOf(planner.plan(problem.bounds), shard);
    await describeStages(plan.job, session);
    return new Counting(await Count.open(problem, plan.job, session), planner, plan, venue, file);
  }

  private constructor(
    private readonly count: Count,
    private readonly planner: Planner,
    private readonly plan: Plan,
    private readonly venue: Venue,
    private readonly file: CheckpointFile<CountState> | undefined,
  ) {}

  /**
   * After how many seconds a lack of progress says that the count will not end, if it ever does. Only a search can be
   * endless. Other methods are chosen where they will end, and their long units show no pace.
   */
  get patience(): number | undefined {
    const { methods, job } = this.count;
    const searches = methods.map(
      ({ finds, splitsInto, kind }) => !finds && (kind === "search" || splitsInto === "branches"),
    );
    const costs = job.stages.flatMap(({ units }, stage) => (searches[stage] ? [] : [...units.costs]));
    return searches.includes(true) ? (OVERRUN * costs.reduce((sum, cost) => sum + cost, 0)) / 1e9 : undefined;
  }

  /** The largest bound at which this count would be quick, if one is known. */
  readonly quickBound = (): number | undefined => largestQuickBound(this.planner, this.count.problem.bounds);

  async run(): Promise<Ledger> {
    const { count, file, venue } = this;
    try {
      if (venue.cluster) await venue.cluster.count(count);
      else if (file) await (await import("../stored/count-checkpoint.js")).countWithCheckpoint(count, file);
      else await count.run(this.plan.units);
      count.session.finish();
      return count.ledger();
    } finally {
      count.session.close();
    }
  }

  /** The cycles that are certain so far, which after `run` are all of them. Not for a shard. */
  result(): CountResult {
    return resultOf(this.count.certainLedger());
  }

  /** The part file of a shard that has been run. */
  async part(shard: Shard): Promise<string> {
    return (await import("../stored/parts.js")).formatPart(this.count, shard);
  }
}

/** The result of a count that was stopped before it began. */
export function emptyResult(goal: Goal): CountResult {
  return resultOf({ goal, stride: 1, tallies: [], labelsOf: () => [] });
}

/** Adds up the part files of all the shards of a count. */
export async function mergeCounts(paths: readonly string[]): Promise<CountResult> {
  return resultOf((await import("../stored/parts.js")).mergeParts(paths));
}
