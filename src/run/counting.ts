import type { Ledger } from "../count/summary.js";
import { type PackedTally, Tally } from "../count/tally.js";
import type { RowIndex } from "../graph/row-index.js";
import { textAt } from "../graph/text-column.js";
import { allUnits, type Job, stageOf, stageStarts } from "../plan/job.js";
import type { Problem } from "../query/problem.js";
import { type AnyMethod, loadMethod } from "../registry.js";
import { JobRunner } from "./job-runner.js";
import type { Session } from "./session.js";

/** A count in progress: which units are done, and what they add up to. */
export class Count {
  /** One for each stage. */
  readonly tallies: Tally[];
  /** 1 for each unit that is in the tallies. */
  readonly isDone: Uint8Array;
  private readonly starts: number[];

  static async open(problem: Problem, job: Job, session: Session): Promise<Count> {
    return new Count(problem, job, session, await Promise.all(job.stages.map(({ method }) => loadMethod(method))));
  }

  private constructor(
    readonly problem: Problem,
    readonly job: Job,
    readonly session: Session,
    /** One for each stage. */
    readonly methods: AnyMethod[],
  ) {
    this.starts = stageStarts(job);
    this.tallies = job.stages.map(() => new Tally());
    this.isDone = new Uint8Array(this.starts[job.stages.length]);
  }

  /** Adds a unit's sums, unless they are in already. */
  record(unit: number, sums: PackedTally): void {
    if (this.isDone[unit]) return;
    this.isDone[unit] = 1;
    this.tallies[stageOf(this.starts, unit)].addPacked(sums);
  }

  /** Counts on this machine those of `units` that are not done. */
  async run(units = allUnits(this.job), afterUnit?: () => void): Promise<void> {
    const { job, session } = this;
    const left = units.filter((unit) => !this.isDone[unit]);
    // What some stages have found would say nothing of the whole, and so would mislead.
    const showsCycles = job.question.goal === "count" && this.methods.every(sharesAreCycles);
    if (showsCycles) for (const tally of this.tallies) session.cycles += roughTotal(tally.pack());
    for await (const { unit, result } of new JobRunner(job, session).run(left)) {
      this.record(unit, result as PackedTally);
      if (showsCycles) session.cycles += roughTotal(result as PackedTally);
      afterUnit?.();
    }
  }

  /** All the sums so far. Those of most counting methods mean nothing until their whole stage is in. */
  ledger(): Ledger {
    return this.ledgerOf(() => true);
  }

  /** The sums that stand for cycles found, even though the count is unfinished. */
  certainLedger(): Ledger {
    const { isDone, starts, methods } = this;
    return this.ledgerOf(
      (stage) => sharesAreCycles(methods[stage]) || !isDone.subarray(starts[stage], starts[stage + 1]).includes(0),
    );
  }

  private ledgerOf(isWanted: (stage: number) => boolean): Ledger {
    const { question } = this.job;
    const tallies = this.methods.flatMap((method, stage) => {
      const divisorOf = (length: number): number =>
        (method.kind === "count" && method.divisor?.(length, question)) || 1;
      return isWanted(stage) ? [{ tally: this.tallies[stage], divisorOf }] : [];
    });
    return { goal: question.goal, stride: question.stride, tallies, labelsOf: subjectNamer(this.problem) };
  }
}

function sharesAreCycles(method: AnyMethod): boolean {
  return method.kind === "search" || method.sharesAreCycles === true;
}

function roughTotal({ sums, large }: PackedTally): number {
  return [...sums, ...large.values()].reduce((total: number, sum) => total + Number(sum), 0);
}

/** An undirected edge is named as in the first of its rows that counts. */
function subjectNamer({ table: { labels, sources, targets }, question }: Problem): Ledger["labelsOf"] {
  const names: string[] = [];
  const nameOf = (vertex: number): string => {
    names[vertex] ??= textAt(labels, vertex);
    return names[vertex];
  };
  if (question.goal === "count") return () => [];
  names.length = labels.offsets.length;
  if (question.goal === "count-per-vertex") return (vertex) => [nameOf(vertex)];
  const { rows, starts } = question.index as RowIndex;
  return (bundle) => [nameOf(sources[rows[starts[bundle]]]), nameOf(targets[rows[starts[bundle]]])];
}
