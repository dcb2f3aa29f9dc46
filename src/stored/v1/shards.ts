import { type Job, unitCosts } from "../../plan/job.js";
import type { Shard } from "../../plan/shards.js";

/** A shard's units, ascending. Each unit, the costliest first, goes to the shard that has the least so far. */
export function unitsOfShard(job: Job, shard: Shard): number[] {
  const costs = unitCosts(job);
  const loads = new Float64Array(Math.min(shard.of, costs.length));
  const units: number[] = [];
  for (const unit of Array.from(costs.keys()).sort((a, b) => costs[b] - costs[a] || a - b)) {
    let lightest = 0;
    for (let other = 1; other < loads.length; other++) if (loads[other] < loads[lightest]) lightest = other;
    loads[lightest] += costs[unit];
    if (lightest === shard.number - 1) units.push(unit);
  }
  return units.sort((a, b) => a - b);
}
