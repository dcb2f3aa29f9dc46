// Chooses a method for each component and cuts the work into units. The plan depends on the graph and the query alone.
// Stored checkpoints and part files name units by number: see docs/file-formats.md before changing what comes out.
import type { Offer } from "../../count/method.js";
import { type Constraints, layOutSteps } from "../../enumerate/constrained/constraints.js";
import { type Algorithm, ENUMERATORS } from "../../enumerate/registry.js";
import { graphOfLoops } from "../../enumerate/shortest.js";
import { orderForLongSearch } from "../../graph/long-search-order.js";
import {
  componentCount,
  componentSize,
  type LengthBounds,
  largestComponentSize,
  type PreparedGraph,
} from "../../graph/prepared-graph.js";
import { selectComponents } from "../../graph/renumber.js";
import type { Goal, Problem } from "../problem.js";
import { DEFAULT_MAX_MEMORY } from "../query.js";
import { CONSTRAINED, type Job, LOOPS, PARALLEL_PAIRS, type Stage } from "./job.js";
import { searchCosts } from "./search-costs.js";
import { cutIntoUnits, type Grain } from "./units.js";

/** Beyond this bound, what a root can reach is no longer small. */
const LONG_CYCLE = 16;
const LONGEST_PREFIX = 48;

const GRAINS: Record<Goal, Pick<Grain, "unitsFor" | "hedgeUnits">> = {
  // Output is written in the order of the units, so each unit's should fit in a thread's buffers; but each also costs
  // the main thread a message and a write. The square root shares the strain.
  list: { unitsFor: (nanos) => Math.min(16384, nanos / 3e5, Math.sqrt(nanos / 1000)), hedgeUnits: 64 },
  count: { unitsFor: (nanos) => Math.min(4096, nanos / 1e6), hedgeUnits: 64 },
  // Each unit reports every vertex that it met.
  "count-per-vertex": { unitsFor: (nanos) => Math.min(256, nanos / 2e7), hedgeUnits: 16 },
};

/** The components that one method will search, ready for any bounds. */
type SearchPart = Pick<Stage, "method" | "graph" | "constraints">;

export async function planJob(problem: Problem): Promise<Job> {
  const { graph, bounds, goal, query, index } = problem;
  const isPlainCount = goal === "count" && !index && !query.chordless && (query.algorithm ?? "auto") === "auto";
  if (!isPlainCount) return searchPlanner(problem)(bounds);

  const { chooseCountMethod } = await import("../../count/registry.js");
  const chosen = new Map<Offer["method"] | undefined, number[]>([[undefined, []]]);
  for (let c = 0; c < componentCount(graph); c++) {
    if (componentSize(graph, c) < bounds.minLength || bounds.maxLength < 2) continue;
    const method = chooseCountMethod(graph, c, bounds, query.maxMemory ?? DEFAULT_MAX_MEMORY);
    if (!chosen.has(method)) chosen.set(method, []);
    chosen.get(method)?.push(c);
  }
  const job = searchPlanner({ ...problem, graph: selectComponents(graph, chosen.get(undefined) ?? []) })(bounds);
  for (const [method, components] of chosen) {
    if (method) job.stages.push(countingStage(method, selectComponents(graph, components), bounds));
  }
  return job;
}

/** Does once what does not depend on the bounds, and returns a function that plans a search within any of them. */
export function searchPlanner(problem: Problem): (bounds: LengthBounds) => Job {
  const { goal, query, index, weights, loops, multigraph, timeline } = problem;
  const part = searchPart(problem);
  const { graph } = part;
  const memoryLimit = query.maxMemory ?? DEFAULT_MAX_MEMORY;

  return (bounds) => {
    const { minLength, maxLength } = bounds;
    const stages: Stage[] = [];
    if (minLength === 1 && loops.length > 0)
      stages.push(scanStage(LOOPS, graphOfLoops(loops, graph.directed), 1, goal));
    if (graph.vertexCount > 0 && maxLength >= 2) {
      if (multigraph && !graph.directed && !timeline && minLength <= 2) {
        stages.push(scanStage(PARALLEL_PAIRS, graph, 2, goal));
      }
      stages.push(searchStage(part, boundsWithin(graph, bounds), goal));
    }
    return { goal, memoryLimit, stride: problem.bounds.maxLength + 1, index, weights, stages };
  };
}

function searchPart({ graph: sorted, query, bounds, index, weights, timeline }: Problem): SearchPart {
  const { algorithm = "auto", chordless = false, increasing = false } = query;
  const isLong = bounds.maxLength > LONG_CYCLE || algorithm === "johnson";
  const graph = isLong ? orderForLongSearch(sorted, query.sort !== false) : sorted;
  const limited = weights && Number.isFinite(weights.limit) ? weights : undefined;
  const prunes = limited?.values.every((weight) => weight >= 0) ?? false;
  if (algorithm !== "auto" || !(chordless || timeline || prunes)) return { method: algorithm, graph };

  const steps = layOutSteps(graph, limited || timeline ? index : undefined, timeline);
  const constraints: Constraints = {
    chordless,
    increasing,
    timeline,
    weights: limited && { ...limited, prunes },
    ...steps,
  };
  return { method: CONSTRAINED, graph, constraints };
}

function searchStage(part: SearchPart, bounds: LengthBounds, goal: Goal): Stage {
  const { graph, method, constraints } = part;
  const splitsRoots = constraints !== undefined || ENUMERATORS[method as Algorithm].splitsRoots;
  // Johnson's search visits every cycle, whatever the bound.
  const visited = method === "johnson" ? { ...bounds, maxLength: largestComponentSize(graph) } : bounds;
  const grain = grainOf(splitsRoots ? "branches" : "roots", bounds, goal);
  if (constraints) {
    // Constraints prune in ways that the estimates know nothing of.
    grain.unitsFor = (nanos) => Math.min(512, GRAINS[goal].unitsFor(nanos));
    grain.hedgeUnits = 256;
  }
  if (method === "johnson" && bounds.maxLength < visited.maxLength) grain.splitsInto = "roots";
  return { ...part, bounds, units: cutIntoUnits(graph, searchCosts(graph, visited), grain) };
}

function countingStage(method: Offer["method"], graph: PreparedGraph, wanted: LengthBounds): Stage {
  const bounds = boundsWithin(graph, wanted);
  const costs = method.rootCosts?.(graph, bounds) ?? searchCosts(graph, bounds);
  const units = cutIntoUnits(graph, costs, grainOf(method.splitsInto, bounds, "count"));
  return { method: method.name, graph, bounds, units };
}

function scanStage(method: string, graph: PreparedGraph, length: number, goal: Goal): Stage {
  const bounds = { minLength: length, maxLength: length };
  const costs = searchCosts(graph, bounds);
  return { method, graph, bounds, units: cutIntoUnits(graph, costs, grainOf("roots", bounds, goal)) };
}

function grainOf(splitsInto: Grain["splitsInto"], { maxLength }: LengthBounds, goal: Goal): Grain {
  return { ...GRAINS[goal], splitsInto, longestPrefix: Math.min(LONGEST_PREFIX, maxLength - 3) };
}

function boundsWithin(graph: PreparedGraph, { minLength, maxLength }: LengthBounds): LengthBounds {
  return { minLength, maxLength: Math.min(maxLength, largestComponentSize(graph)) };
}
