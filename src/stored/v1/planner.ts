// A version 1 checkpoint names its units by number and holds no plan, so resuming one means planning exactly as release
// 1.0.0 did. This folder is that planner with its cost estimates. Nothing in it may change, not even to mend it.
import type { LengthBounds, PreparedGraph } from "../../graph/prepared-graph.js";
import { componentCount, componentSize, largestComponentSize } from "../../graph/prepared-graph.js";
import { hasAny } from "../../graph/question.js";
import { allUnits, type Plan, type Stage } from "../../plan/job.js";
import { type Layout, Layouts } from "../../plan/layouts.js";
import { toRuns } from "../../plan/runs.js";
import type { Shard } from "../../plan/shards.js";
import type { Problem } from "../../query/problem.js";
import type { CountMethod } from "./offer.js";
import { searchCosts } from "./search-costs.js";
import { unitsOfShard } from "./shards.js";
import { shortOffer } from "./short-offers.js";
import { spectrumOffer } from "./spectrum-offers.js";
import { cutIntoUnits, type Grain } from "./units.js";

const DEFAULT_MAX_MEMORY = 4e9;
const LONG_CYCLE = 16;
const LONGEST_PREFIX = 48;
const NEGLIGIBLE_NANOS = 1000;

const GRAINS: Record<string, Pick<Grain, "unitsFor" | "hedgeUnits">> = {
  list: { unitsFor: (nanos) => Math.min(16384, nanos / 3e5, Math.sqrt(nanos / 1000)), hedgeUnits: 64 },
  count: { unitsFor: (nanos) => Math.min(4096, nanos / 1e6), hedgeUnits: 64 },
  "count-per-vertex": { unitsFor: (nanos) => Math.min(256, nanos / 2e7), hedgeUnits: 16 },
};

export function planAsVersion1(problem: Problem, shard: Shard | undefined): Plan {
  const memoryLimit = problem.query.maxMemory ?? DEFAULT_MAX_MEMORY;
  const job = { question: problem.question, memoryLimit, stages: new Planner(problem, memoryLimit).stages() };
  return { job, units: shard ? unitsOfShard(job, shard) : allUnits(job) };
}

class Planner {
  private readonly layouts: Layouts;

  constructor(
    private readonly problem: Problem,
    private readonly memoryLimit: number,
  ) {
    this.layouts = new Layouts(problem);
  }

  stages(): Stage[] {
    const { graph, bounds, query, question } = this.problem;
    const hasRows = hasAny(question, "multigraph") || query.maxWeight !== undefined;
    const isPlainCount = question.goal === "count" && !hasRows && !query.chordless;
    if (!isPlainCount || (query.algorithm ?? "auto") !== "auto") return this.searchStages(undefined);

    const chosen = new Map<CountMethod | undefined, number[]>([[undefined, []]]);
    for (let c = 0; c < componentCount(graph); c++) {
      if (componentSize(graph, c) < bounds.minLength || bounds.maxLength < 2) continue;
      const method = this.chooseCountMethod(c);
      if (!chosen.get(method)?.push(c)) chosen.set(method, [c]);
    }
    return [...chosen].flatMap(([method, components]) =>
      method ? this.countingStage(method, toRuns(components)) : this.searchStages(toRuns(components)),
    );
  }

  private chooseCountMethod(component: number): CountMethod | undefined {
    const { graph, bounds } = this.problem;
    const short = shortOffer(graph, component, bounds);
    if (short && short.cost < NEGLIGIBLE_NANOS) return short.method;
    const spectrum = spectrumOffer(graph, component, bounds, this.memoryLimit);
    return (short && spectrum && spectrum.cost < short.cost ? spectrum : (short ?? spectrum))?.method;
  }

  private searchStages(components: Layout["components"]): Stage[] {
    const { bounds, query, question, loops } = this.problem;
    const isLong = bounds.maxLength > LONG_CYCLE || query.algorithm === "johnson";
    const layout: Layout = { order: isLong ? "long-search" : "prepared", components };
    const graph = this.layouts.graphOf(layout);
    const stages: Stage[] = [];
    if (bounds.minLength === 1 && loops.length > 0) stages.push(this.scanStage("loops", { order: "loops" }, 1));
    if (graph.vertexCount === 0 || bounds.maxLength < 2) return stages;
    if (hasAny(question, "multigraph") && !graph.directed && !question.timeline && bounds.minLength <= 2) {
      stages.push(this.scanStage("parallel-pairs", layout, 2));
    }
    return [...stages, this.searchStage(layout)];
  }

  private searchStage(layout: Layout): Stage {
    const { query, question } = this.problem;
    const { algorithm = "auto", chordless, maxWeight = Infinity } = query;
    const prunes = Number.isFinite(maxWeight) && question.amounts?.values.every((weight) => weight >= 0);
    const isConstrained = algorithm === "auto" && (chordless || question.timeline || prunes);
    const graph = this.layouts.graphOf(layout);
    const bounds = this.boundsWithin(graph);
    const visited = algorithm === "johnson" ? { ...bounds, maxLength: largestComponentSize(graph) } : bounds;
    const takesRootsOnly = algorithm === "liu-wang" || algorithm === "eia" || bounds.maxLength < visited.maxLength;
    const grain = this.grainOf(takesRootsOnly ? "roots" : "branches", bounds);
    if (isConstrained) {
      grain.unitsFor = (nanos) => Math.min(512, GRAINS[question.goal].unitsFor(nanos));
      grain.hedgeUnits = 256;
    }
    const units = cutIntoUnits(graph, searchCosts(graph, visited), grain);
    return { method: isConstrained ? "constrained-search" : algorithm, revision: 1, layout, graph, bounds, units };
  }

  private countingStage(method: CountMethod, components: Layout["components"]): Stage {
    const layout: Layout = { order: "prepared", components };
    const graph = this.layouts.graphOf(layout);
    const bounds = this.boundsWithin(graph);
    const units = cutIntoUnits(graph, method.rootCosts(graph, bounds), this.grainOf(method.splitsInto, bounds));
    return { method: method.name, revision: 1, layout, graph, bounds, units };
  }

  private scanStage(method: string, layout: Layout, length: number): Stage {
    const graph = this.layouts.graphOf(layout);
    const bounds = { minLength: length, maxLength: length };
    const units = cutIntoUnits(graph, searchCosts(graph, bounds), this.grainOf("roots", bounds));
    return { method, revision: 1, layout, graph, bounds, units };
  }

  private grainOf(splitsInto: Grain["splitsInto"], { maxLength }: LengthBounds): Grain {
    return {
      ...GRAINS[this.problem.question.goal],
      splitsInto,
      longestPrefix: Math.min(LONGEST_PREFIX, maxLength - 3),
    };
  }

  private boundsWithin(graph: PreparedGraph): LengthBounds {
    const { minLength, maxLength } = this.problem.bounds;
    return { minLength, maxLength: Math.min(maxLength, largestComponentSize(graph)) };
  }
}
