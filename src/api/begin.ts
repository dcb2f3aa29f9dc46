// What every exact run starts with: a session, and the query bound to its graph.
import type { Submitter } from "../cluster/submit.js";
import type { Goal } from "../graph/question.js";
import type { Shard } from "../plan/shards.js";
import { type Problem, poseProblem } from "../query/problem.js";
import type { Presentation, Query } from "../query/query.js";
import { type RunOptions, Session } from "../run/session.js";
import { newRowsOf } from "./baseline.js";
import { type Graph, tableOf } from "./graph.js";

export interface ExactOptions extends Query, RunOptions {
  /** An earlier graph, read with the same options. Only cycles with an edge that it lacks are wanted. */
  baseline?: Graph;
}

/** @internal How a job is run, if not whole, at once and here. */
export interface Venue {
  shard?: Shard;
  checkpoint?: string;
  cluster?: Submitter;
}

/** @internal The caller must close the session. */
export async function begin(
  graph: Graph,
  options: ExactOptions & Presentation,
  goal: Goal,
  totalOnly = false,
): Promise<{ problem: Problem; session: Session }> {
  const session = await Session.open(options);
  const isNewRow = options.baseline && (await newRowsOf(graph, options.baseline));
  const problem = await poseProblem(tableOf(graph), options, goal, { isNewRow, totalOnly, warn: options.onWarning });
  session.phase("preprocessed");
  return { problem, session };
}
