import { OptionError } from "../errors.js";
import { checkWhole, refuseOptions } from "../query/query.js";
import { type Cut, describeCut } from "../repair/cut/result.js";
import { originsOf, refuseWeights } from "../repair/rows.js";
import { CHOOSING_OPTIONS } from "./components.js";
import { type Graph, tableOf } from "./graph.js";
import { perform } from "./pausing.js";

export type { Cut } from "../repair/cut/result.js";

export interface CutOptions {
  /** The same seed and effort give the same cut; 1 by default. */
  seed?: number;
  /** Multiplies the work that the search may do where it cannot prove its cut; 1 by default. */
  effort?: number;
  /** After this many seconds, settle for the best cut so far. */
  timeout?: number;
  /** Give each edge's input rows. The graph must have been read with `keepRows`. */
  edges?: boolean;
  /** Unlike the timeout, this gives no result. */
  signal?: AbortSignal;
}

/** Edges whose removal leaves no cycle: as few or, if the graph has weights, as light as can be found. */
export async function cutCycles(graph: Graph, options: CutOptions = {}): Promise<Cut> {
  const { seed = 1, effort = 1, timeout = Number.POSITIVE_INFINITY } = options;
  const deadline = Date.now() + 1000 * timeout;
  refuseOptions(options, [...CHOOSING_OPTIONS, "baseline"], "cutCycles");
  checkWhole("--seed", seed, 0);
  if (!(Number.isFinite(effort) && effort > 0)) throw new OptionError(`--effort must be above 0, not ${effort}`);
  if (!(typeof timeout === "number" && timeout >= 0)) throw new OptionError(`timeout must be seconds, not ${timeout}`);
  const table = tableOf(graph);
  const origins = originsOf(table, options.edges);
  refuseWeights(table, (weight) => weight < 0, "the cost of cutting cannot be negative");
  if (!Number.isFinite(table.weights?.reduce((sum, weight) => sum + weight, 0) ?? 0)) {
    throw new OptionError("--weight has costs too large to add up");
  }

  const { findCut } = await import("../repair/cut/index.js");
  const isLate = (): boolean => deadline < Number.POSITIVE_INFINITY && Date.now() >= deadline;
  return describeCut({ ...table, origins }, await perform(findCut(table, { seed, effort, isLate }), options.signal));
}
