import type { Share } from "../count/summary.js";
import { Tally } from "../count/tally.js";
import { textAt } from "../graph/text-column.js";
import { JobRunner } from "./job-runner.js";
import { allUnits, type Job, stageOf, stageStarts } from "./plan/job.js";
import type { Problem } from "./problem.js";
import type { Session } from "./session.js";
import { countMethodOf } from "./threads/stage-performers.js";

export type Sums = Iterable<[key: number, sum: number | bigint]>;

/** A count in progress: which units are done, and what they add up to. */
export class Count {
  readonly problem: Problem;
  readonly job: Job;
  readonly session: Session;
  /** One for each stage. */
  readonly tallies: Tally[];
  /** 1 for each unit that is in the tallies. */
  readonly isDone: Uint8Array;
  private readonly starts: number[];

  constructor(problem: Problem, job: Job, session: Session) {
    this.problem = problem;
    this.job = job;
    this.session = session;
    this.starts = stageStarts(job);
    this.tallies = job.stages.map(() => new Tally());
    this.isDone = new Uint8Array(this.starts[job.stages.length]);
  }

  /** Adds a unit's sums, unless they are in already. */
  record(unit: number, sums: Sums): void {
    if (this.isDone[unit]) return;
    this.isDone[unit] = 1;
    this.tallies[stageOf(this.starts, unit)].addAll(sums);
  }

  /** Counts on this machine those of `units` that are not done. */
  async run(units = allUnits(this.job), afterUnit?: () => void): Promise<void> {
    const { job, session } = this;
    const methods = await Promise.all(job.stages.map(countMethodOf));
    const left = units.filter((unit) => !this.isDone[unit]);
    for await (const { unit, stage, result } of new JobRunner(job, session).run(left)) {
      const sums = result as Tally["sums"];
      this.record(unit, sums);
      if (job.goal === "count" && !methods[stage]) for (const sum of sums.values()) session.cycles += Number(sum);
      afterUnit?.();
    }
  }

  /** All the sums so far. Those of a counting method mean nothing until its whole stage is in. */
  shares(): Promise<Share[]> {
    return this.sharesOf(() => true);
  }

  /** The sums that stand for cycles found, even though the count is unfinished. */
  certainShares(): Promise<Share[]> {
    const { isDone, starts } = this;
    return this.sharesOf(
      (stage, isSearch) => isSearch || !isDone.subarray(starts[stage], starts[stage + 1]).includes(0),
    );
  }

  private async sharesOf(isWanted: (stage: number, isSearch: boolean) => boolean): Promise<Share[]> {
    const { stages, goal, stride } = this.job;
    const { labels, directed } = this.problem.table;
    const shares: Share[] = [];
    for (const [stage, tally] of this.tallies.entries()) {
      const method = await countMethodOf(stages[stage]);
      if (!isWanted(stage, !method)) continue;
      for (const [key, sum] of tally.entries()) {
        if (goal === "count") shares.push({ length: key, sum, divisor: method?.divisor?.(key, directed) ?? 1 });
        else shares.push({ vertex: textAt(labels, Math.floor(key / stride)), length: key % stride, sum, divisor: 1 });
      }
    }
    return shares;
  }
}
