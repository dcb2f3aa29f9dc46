// Finds out whether a run came up empty only because of `--max-len`.
import type { Graph } from "../api/graph.js";
import { type ListOptions, listCycles } from "../api/list.js";
import { AbortError } from "../errors.js";

const MOST_MILLIS = 2000;

/** Undefined if that is not known within a moment. */
export async function hasLongerCycle(graph: Graph, options: ListOptions): Promise<boolean | undefined> {
  const { minLength, through, avoid, chordless, multigraph, window, increasing, baseline } = options;
  const { combine, minWeight, maxWeight, carry, sign } = options;
  const rules = { minLength, through, avoid, chordless, multigraph, window, increasing, baseline };
  const unbounded = { ...rules, combine, minWeight, maxWeight, carry, sign, threads: 1, limit: 1 };
  // Preprocessing cannot be interrupted, and must not use the time up.
  const signal = AbortSignal.timeout(MOST_MILLIS + Math.ceil(graph.edgeCount / 500));
  try {
    for await (const _ of listCycles(graph, { ...unbounded, signal })) return true;
    return false;
  } catch (error) {
    if (error instanceof AbortError) return undefined;
    throw error;
  }
}
