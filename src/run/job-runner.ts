import { type Encoding, encodingFor } from "../output/listing/encoding.js";
import type { Numbering } from "../output/listing/format.js";
import { assignmentOf, type Job, stageOf, stageStarts } from "../plan/job.js";
import { loadMethod } from "../registry.js";
import type { Session } from "./session.js";
import type { Setup } from "./threads/performer.js";
import type { Piece } from "./threads/pieces.js";
import type { Pool } from "./threads/pool.js";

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
  private readonly setups: Setup[] = [];

  /** A listing needs an `encoding`, and its pieces come in order. */
  constructor(job: Job, session: Session, encoding?: Encoding) {
    this.job = job;
    this.session = session;
    this.encoding = encoding;
  }

  /** `units` ascend. After leaving this loop early, use a new runner. Numbered lines need `numbering`. */
  async *run(units: readonly number[], numbering?: Numbering): AsyncGenerator<UnitPiece> {
    const { job, session } = this;
    const starts = stageStarts(job);
    const shares = job.stages.map(({ units: { costs } }, stage) => {
      const within = units.filter((unit) => starts[stage] <= unit && unit < starts[stage + 1]);
      const items = Int32Array.from(within, (unit) => unit - starts[stage]);
      return { stage, items, costs, estimatedNanos: items.reduce((sum, item) => sum + costs[item], 0) };
    });
    session.expect(shares.reduce((sum, share) => sum + share.estimatedNanos, 0));

    let cycles = 0;
    for (const { stage, items, costs, estimatedNanos } of shares) {
      if (items.length === 0) continue;
      const options = {
        ordered: this.encoding !== undefined,
        numbering: numbering && { ...numbering, first: numbering.first + cycles * numbering.step },
        estimatedNanos,
        mostThreads: await this.mostThreads(stage),
      };
      this.setups[stage] ??= await this.setUp(stage, estimatedNanos);
      for await (const piece of session.pool.run(this.setups[stage], items, options)) {
        cycles += piece.cycles;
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
  runOne(unit: number, pool: Pool, numbering?: Numbering): AsyncGenerator<Piece> {
    const starts = stageStarts(this.job);
    const stage = stageOf(starts, unit);
    return pool.run(this.setups[stage], [unit - starts[stage]], { numbering });
  }

  private async mostThreads(number: number): Promise<number | undefined> {
    const stage = this.job.stages[number];
    return (await loadMethod(stage.method)).mostThreads?.(assignmentOf(this.job, stage));
  }

  private async setUp(number: number, estimatedNanos: number): Promise<Setup> {
    const { pool } = this.session;
    const stage = this.job.stages[number];
    const { method, units, graph } = stage;
    const assignment = assignmentOf(this.job, stage);
    const { tables, phases = [] } = (await loadMethod(method)).createTables?.(assignment) ?? {};
    const common = {
      method,
      units,
      context: { ...assignment, tables, threads: Math.min(pool.threads, units.costs.length) },
    };
    if (this.encoding) return { ...common, kind: "list", encoding: encodingFor(this.encoding, graph) };
    const setup: Setup = { ...common, kind: "count" };
    const mostThreads = await this.mostThreads(number);
    for (const [phase, length] of phases.entries()) {
      const tasks = Array.from({ length }, (_, task) => ({ phase, task }));
      await pool.results(setup, tasks, { estimatedNanos, mostThreads });
    }
    return setup;
  }
}

/** Tells `--verbose` of each stage. */
export async function describeStages({ stages }: Job, session: Session): Promise<void> {
  for (const { method, graph, units } of stages) {
    const { title = method } = await loadMethod(method);
    session.phase(`method ${title}: ${graph.vertexCount} vertices, ${units.costs.length} work units`);
  }
}
