import { componentOf, type PreparedGraph } from "./prepared-graph.js";

/**
 * A share of a graph's cycles: those with a root in `firstRoot..endRoot`, or, with a `branch`, some of one root's.
 * An undirected cycle is read in the direction in which the vertex after the root is greater than the last vertex.
 */
export interface WorkUnit {
  firstRoot: number;
  endRoot: number;
  branch?: Branch;
  /** From a method that cuts its own units: 32-bit integers that only it understands. */
  detail?: number[];
}

/**
 * The cycles that run from the root along `prefix` and then to a vertex in `nextFrom..nextTo`.
 * The cycle that closes right after the prefix has the root as its next vertex.
 */
export interface Branch {
  prefix: number[];
  nextFrom: number;
  nextTo: number;
}

/** A computation that pauses every few milliseconds, so that its thread can pass output on or be cancelled. */
export type Work<Result = void> = Generator<void, Result, void>;

/** Runs `work` to its end without pausing. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** The wanted roots of a unit, as one `first..end` range for each component that it touches. */
export function* rootRanges(
  graph: PreparedGraph,
  { firstRoot, endRoot }: WorkUnit,
): Generator<{ component: number; first: number; end: number }> {
  const { componentStarts, rootEnds } = graph;
  for (let component = componentOf(graph, firstRoot); componentStarts[component] < endRoot; component++) {
    const first = Math.max(firstRoot, componentStarts[component]);
    const end = Math.min(endRoot, rootEnds[component]);
    if (first < end) yield { component, first, end };
  }
}
