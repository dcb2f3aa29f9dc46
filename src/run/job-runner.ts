import type { TextColumn } from "../graph/text-column.js";
import { textWord } from "../output/escape.js";
import { spellLabels } from "../output/spell.js";
import { type Job, stageOf, stageStarts } from "./plan/job.js";
import type { Session } from "./session.js";
import type { Piece } from "./threads/lane.js";
import type { Pool } from "./threads/pool.js";
import { countMethodOf, type StageSetup } from "./threads/stage-performers.js";

/** How the threads write the cycles of a listing: as lines of text or as records. */
export interface Encoding {
  labels: TextColumn;
  asText: boolean;
  canonical: boolean;
}

/** A piece of a unit. In a count, the `result` of its last piece is the unit's sums. */
export interface UnitPiece extends Piece {
  unit: number;
  stage: number;
}

/** Runs any of a job's units on a session's threads. */
export class JobRunner {
  private readonly job: Job;
  private readonly session: Session;
  private readonly encoding: Encoding | undefined;
  private readonly setups: StageSetup[] = [];

  /** A listing needs an `encoding`, and its pieces come in order. */
  constructor(job: Job, session: Session, encoding?: Encoding) {
    this.job = job;
    this.session = session;
    this.encoding = encoding;
  }

  /** `units` ascend. After leaving this loop early, use a new runner. */
  async *run(units: readonly number[]): AsyncGenerator<UnitPiece> {
    const { job, session } = this;
    const starts = stageStarts(job);
    const shares = job.stages.map(({ units: { costs } }, stage) => {
      const within = units.filter((unit) => starts[stage] <= unit && unit < starts[stage + 1]);
      const items = Int32Array.from(within, (unit) => unit - starts[stage]);
      return { stage, items, costs, estimatedNanos: items.reduce((sum, item) => sum + costs[item], 0) };
    });
    session.expect(shares.reduce((sum, share) => sum + share.estimatedNanos, 0));

    for (const { stage, items, costs, estimatedNanos } of shares) {
      if (items.length === 0) continue;
      const options = {
        ordered: this.encoding !== undefined,
        estimatedNanos,
        mostThreads: await this.mostThreads(stage),
      };
      this.setups[stage] ??= await this.setUp(stage, estimatedNanos);
      for await (const piece of session.pool.run(this.setups[stage], items, options)) {
        if (piece.isLast) session.advance(costs[items[piece.index]]);
        yield { ...piece, stage, unit: starts[stage] + items[piece.index] };
      }
    }
  }

  /** Readies every stage for `runOne`, and returns how many units may run at once. */
  async setUpAll(): Promise<number> {
    let mostThreads = Number.POSITIVE_INFINITY;
    for (const [stage, { units }] of this.job.stages.entries()) {
      this.setups[stage] = await this.setUp(
        stage,
        units.costs.reduce((sum, cost) => sum + cost, 0),
      );
      mostThreads = Math.min(mostThreads, (await this.mostThreads(stage)) ?? mostThreads);
    }
    return mostThreads;
  }

  /** Runs one unit on a pool of the caller's. */
  runOne(unit: number, pool: Pool): AsyncGenerator<Piece> {
    const starts = stageStarts(this.job);
    const stage = stageOf(starts, unit);
    return pool.run(this.setups[stage], [unit - starts[stage]]);
  }

  private async mostThreads(number: number): Promise<number | undefined> {
    const stage = this.job.stages[number];
    return (await countMethodOf(stage))?.mostThreads?.(stage.graph, stage.bounds, this.job.memoryLimit);
  }

  private async setUp(number: number, estimatedNanos: number): Promise<StageSetup> {
    const { stages, ...shared } = this.job;
    const { pool } = this.session;
    const stage = stages[number];
    const common = { ...shared, stage, threads: Math.min(pool.threads, stage.units.costs.length) };
    if (this.encoding) {
      const { labels, asText, canonical } = this.encoding;
      const words = asText ? spellLabels(labels, textWord, " ", stage.graph.inputVertex) : undefined;
      return { ...common, kind: "list", words, canonicalLabels: canonical ? labels : undefined };
    }
    const created = (await countMethodOf(stage))?.createTables?.(stage.graph, stage.bounds);
    const setup: StageSetup = { ...common, kind: "count", tables: created?.tables };
    for (const [phase, length] of created?.phases.entries() ?? []) {
      const tasks = Array.from({ length }, (_, task) => ({ phase, task }));
      await pool.results(setup, tasks, { estimatedNanos });
    }
    return setup;
  }
}

/** A line for `--verbose` on each stage. */
export function describeStages({ stages }: Job): string[] {
  return stages.map(({ method, graph, units }) => {
    const name = method === "auto" ? "depth-first search" : method;
    return `method ${name}: ${graph.vertexCount} vertices, ${units.costs.length} work units`;
  });
}
