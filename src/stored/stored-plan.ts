// A plan as a checkpoint holds it. Restoring one asks no method for an offer and cuts nothing.
import type { LengthBounds } from "../graph/prepared-graph.js";
import { sharedInt32 } from "../graph/shared-arrays.js";
import type { Plan } from "../plan/job.js";
import { LAYOUT_ORDERS, type Layout, Layouts } from "../plan/layouts.js";
import { fromRuns, type Runs, toRuns } from "../plan/runs.js";
import type { Problem } from "../query/problem.js";
import { DEFAULT_MAX_MEMORY } from "../query/query.js";
import { loadMethod, METHOD_NAMES } from "../registry.js";

interface StoredStage extends Layout, LengthBounds {
  method: string;
  revision: number;
  /** Each unit's estimated nanoseconds, and then its fields. */
  units: number[][];
}

export interface StoredPlan {
  stages: StoredStage[];
  /** The units that this run is to do: all of them, or a shard's. */
  share: Runs;
}

export function storePlan({ job, units: share }: Plan): StoredPlan {
  const stages = job.stages.map(({ method, revision, layout, bounds, units: { starts, fields, costs } }) => {
    const units = Array.from(costs, (cost, unit) => [
      Math.ceil(cost),
      ...fields.subarray(starts[unit], starts[unit + 1]),
    ]);
    return { method, revision, ...layout, ...bounds, units };
  });
  return { stages, share: toRuns(share) };
}

/** The first thing in the plan that this release cannot run as it was meant. */
export async function describeUnknown({ stages }: StoredPlan): Promise<string | undefined> {
  for (const { method, revision, order } of stages) {
    const isKnown = METHOD_NAMES.includes(method) && (await loadMethod(method)).revision === revision;
    if (!isKnown) return `revision ${revision} of the method ${method}`;
    if (!LAYOUT_ORDERS.includes(order)) return `the vertex order ${order}`;
  }
  return undefined;
}

export function restorePlan(stored: StoredPlan, problem: Problem): Plan {
  const layouts = new Layouts(problem);
  const stages = stored.stages.map(({ method, revision, order, components, minLength, maxLength, units }) => {
    const starts = sharedInt32(units.length + 1);
    for (const [unit, { length }] of units.entries()) starts[unit + 1] = starts[unit] + length - 1;
    const fields = sharedInt32(starts[units.length]);
    fields.set(units.flatMap((unit) => unit.slice(1)));
    const costs = Float64Array.from(units, ([cost]) => cost);
    const layout = { order, components };
    const graph = layouts.graphOf(layout);
    return { method, revision, layout, graph, bounds: { minLength, maxLength }, units: { starts, fields, costs } };
  });
  const memoryLimit = problem.query.maxMemory ?? DEFAULT_MAX_MEMORY;
  return { job: { question: problem.question, memoryLimit, stages }, units: fromRuns(stored.share) };
}
