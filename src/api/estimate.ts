import { entropyOf, log10OfSum } from "../count/logarithms.js";
import { OptionError } from "../errors.js";
import type { BatchResult } from "../estimate/sample.js";
import type { CycleEstimate, Estimation } from "../estimate/types.js";
import { type Problem, poseProblem } from "../query/problem.js";
import { checkWhole, PRESENTATION_OPTIONS, refuseOptions, type Scope } from "../query/query.js";
import { type RunOptions, Session } from "../run/session.js";
import type { Setup } from "../run/threads/performer.js";
import { type Graph, tableOf } from "./graph.js";

export interface EstimateOptions extends Scope, RunOptions {
  /** "sample", the default, is unbiased. "bethe" is for undirected graphs, and its counts run high. */
  method?: "sample" | "bethe";
  /** The same seed gives the same result at any thread count; 1 by default. */
  seed?: number;
  /** The most samples to take; each is a few random walks. */
  samples?: number;
  /** Sample until the 95% intervals are within this share of their estimates: 0.02 for 2%. */
  precision?: number;
}

const EXACT_OPTIONS = [
  "chordless",
  "multigraph",
  "combine",
  "minWeight",
  "maxWeight",
  "carry",
  "sign",
  "window",
  "increasing",
  "baseline",
  "algorithm",
];

/** The estimated number of cycles of each length. */
export async function estimateCycles(graph: Graph, options: EstimateOptions = {}): Promise<CycleEstimate> {
  const { method = "sample", minLength, maxLength, through, avoid } = options;
  checkEstimate(options);
  const table = tableOf(graph);
  if (table.times) throw new OptionError("a graph with times is a multigraph, whose cycles cannot be estimated");
  if (method === "bethe" && table.directed) {
    throw new OptionError("--method bethe needs an undirected graph; use --method sample, or add --undirected");
  }
  const session = await Session.open(options);
  try {
    const problem = await poseProblem(table, { minLength, maxLength, through, avoid }, "count");
    session.phase("preprocessed");
    const found = await (method === "bethe" ? propagate(problem, session) : sample(problem, session, options));
    session.finish();

    const lengths = [...found.lengths];
    if (problem.bounds.minLength === 1 && problem.loops.length > 0) {
      const log10 = Math.log10(problem.loops.length);
      lengths.unshift({ length: 1, log10, ...(method === "sample" && { low: log10, high: log10 }), reliable: true });
    }
    const logarithms = lengths.map(({ log10 }) => log10);
    return { ...found, method, lengths, log10Total: log10OfSum(logarithms), entropy: entropyOf(logarithms) };
  } finally {
    session.close();
  }
}

/** @internal */
export function checkEstimate(options: EstimateOptions): void {
  const { method = "sample", precision } = options;
  if (method !== "sample" && method !== "bethe")
    throw new OptionError(`--method must be sample or bethe, not ${method}`);
  refuseOptions(options, [...EXACT_OPTIONS, ...PRESENTATION_OPTIONS], "an estimate");
  checkWhole("--seed", options.seed, 0);
  checkWhole("--samples", options.samples, 1);
  if (precision !== undefined && !(precision > 0 && precision < 1)) {
    throw new OptionError(`--precision must be between 0 and 1, such as 0.02 or 2%, not ${precision}`);
  }
  const clash = (["seed", "samples", "precision", "through"] as const).find((name) => options[name] !== undefined);
  if (method === "bethe" && clash) throw new OptionError(`--${clash} needs --method sample, not --method bethe`);
}

async function propagate({ graph, bounds }: Problem, session: Session): Promise<Estimation> {
  const { estimateByBethe } = await import("../estimate/bethe.js");
  const work = estimateByBethe(graph, bounds);
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    await session.pool.turn();
  }
}

async function sample({ graph, bounds }: Problem, session: Session, options: EstimateOptions): Promise<Estimation> {
  const { estimateBySampling } = await import("../estimate/sample.js");
  const { seed = 1, samples, precision } = options;
  let setup: (Setup & { kind: "sample" }) | undefined;
  return estimateBySampling(graph, bounds, { seed, samples, precision }, async (sampling, batches) => {
    // Threads keep their sampler for as long as the setup is the same object.
    if (setup?.sampling !== sampling) setup = { kind: "sample", sampling };
    const results: BatchResult[] = [];
    session.expect(batches.length);
    for await (const { index, result } of session.pool.run(setup, batches)) {
      results[index] = result as BatchResult;
      session.advance(1);
    }
    return results;
  });
}
