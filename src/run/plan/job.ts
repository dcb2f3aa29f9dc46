import type { Constraints } from "../../enumerate/constrained/constraints.js";
import type { Scaled } from "../../graph/decimals.js";
import type { LengthBounds, PreparedGraph } from "../../graph/prepared-graph.js";
import type { RowIndex } from "../../graph/row-index.js";
import type { Goal } from "../problem.js";
import type { UnitTable } from "./units.js";

/** All that is needed to do a query's work, as plain data that can be sent to a thread or another machine. */
export interface Job {
  goal: Goal;
  memoryLimit: number;
  /** Exceeds every length; see `VertexCounter`. */
  stride: number;
  index?: RowIndex;
  weights?: Scaled;
  /** Units are numbered through the stages in turn. */
  stages: Stage[];
}

/** Some of the components, and the method for them. */
export interface Stage {
  /** An algorithm, a counting method, or one of the three below. */
  method: string;
  graph: PreparedGraph;
  bounds: LengthBounds;
  constraints?: Constraints;
  units: UnitTable;
}

export const LOOPS = "loops";
export const PARALLEL_PAIRS = "parallel-pairs";
export const CONSTRAINED = "constrained-search";

/** The estimated nanoseconds of every unit. */
export function unitCosts({ stages }: Job): Float64Array {
  return Float64Array.from(stages.flatMap(({ units }) => [...units.costs]));
}

/** The number of each stage's first unit, and last the number of units. */
export function stageStarts({ stages }: Job): number[] {
  const starts = [0];
  for (const { units } of stages) starts.push(starts[starts.length - 1] + units.costs.length);
  return starts;
}

export function allUnits(job: Job): number[] {
  return Array.from({ length: stageStarts(job)[job.stages.length] }, (_, unit) => unit);
}

/** The stage that a unit belongs to, given `stageStarts`. */
export function stageOf(starts: readonly number[], unit: number): number {
  return starts.findIndex((start) => start > unit) - 1;
}
