import { type CycleCounts, rankVertices, type Share, summarize, type VertexCounts } from "../count/summary.js";
import { Count } from "../run/counting.js";
import { describeStages } from "../run/job-runner.js";
import { planJob } from "../run/plan/planner.js";
import { type Goal, poseProblem } from "../run/problem.js";
import { PRESENTATION_OPTIONS, type Query, refuseOptions } from "../run/query.js";
import { type RunOptions, Session } from "../run/session.js";
import { type Graph, tableOf } from "./graph.js";

export interface CountOptions extends Query, RunOptions {
  /** @internal Gets the units counted in some other way than all at once on this machine. */
  conduct?: (count: Count) => Promise<void>;
}

/** The exact number of cycles of each length. */
export async function countCycles(graph: Graph, options: CountOptions = {}): Promise<CycleCounts> {
  return summarize(await countShares(graph, options, "count"));
}

/** For each vertex on a cycle, the number of cycles of each length through it; most cycles first. */
export async function countCyclesPerVertex(graph: Graph, options: CountOptions = {}): Promise<VertexCounts[]> {
  return rankVertices(await countShares(graph, options, "count-per-vertex"));
}

/** @internal */
export async function countShares(graph: Graph, options: CountOptions, goal: Goal): Promise<Share[]> {
  refuseOptions(options, PRESENTATION_OPTIONS, "a count");
  const session = await Session.open(options);
  try {
    const problem = await poseProblem(tableOf(graph), options, goal);
    session.phase("preprocessed");
    const count = new Count(problem, await planJob(problem), session);
    for (const line of describeStages(count.job)) session.phase(line);
    await (options.conduct ? options.conduct(count) : count.run());
    session.finish();
    return await count.shares();
  } finally {
    session.close();
  }
}
