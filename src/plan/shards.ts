import { allUnits, type Job, type Plan, unitCosts } from "./job.js";

export interface Shard {
  /** From 1. */
  number: number;
  of: number;
}

/** All of a job, or a shard of it. */
export function planOf(job: Job, shard?: Shard): Plan {
  return { job, units: shard ? unitsOfShard(job, shard) : allUnits(job) };
}

/** A shard's units, ascending. Each unit, the costliest first, goes to the shard that has the least so far. */
function unitsOfShard(job: Job, shard: Shard): number[] {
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
