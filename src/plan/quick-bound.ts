import type { LengthBounds } from "../graph/prepared-graph.js";
import { unitCosts } from "./job.js";
import type { Planner } from "./planner.js";

const QUICK_NANOS = 30e9;
const LONGEST_TRIED = 64;

/** The largest bound below `maxLength` whose plan is expected to take half a minute or less on one thread. */
export function largestQuickBound(planner: Planner, { minLength, maxLength }: LengthBounds): number | undefined {
  let quick: number | undefined;
  let previous = { methods: "", nanos: 0 };
  for (let bound = Math.max(3, minLength); bound < Math.min(maxLength, LONGEST_TRIED); bound++) {
    const job = planner.plan({ minLength, maxLength: bound });
    const methods = String(job.stages.map(({ method }) => method));
    const nanos = unitCosts(job).reduce((sum, cost) => sum + cost, 0);
    // The estimate for a search looks only so many hops ahead. Once it stops growing, it says nothing.
    if (nanos > QUICK_NANOS || (bound > 5 && methods === previous.methods && nanos === previous.nanos)) break;
    quick = bound;
    previous = { methods, nanos };
  }
  return quick;
}
