import type { Assignment } from "../graph/method.js";
import type { LengthBounds, PreparedGraph } from "../graph/prepared-graph.js";
import type { Question } from "../graph/question.js";
import type { Layout } from "./layouts.js";
import type { UnitTable } from "./units.js";

/** All that is needed to do a query's work, as plain data that can be sent to a thread or another machine. */
export interface Job {
  question: Question;
  memoryLimit: number;
  /** Units are numbered through the stages in turn. */
  stages: Stage[];
}

/** Some of the components, and the method for them. */
export interface Stage {
  /** A name in the registry. */
  method: string;
  revision: number;
  /** How `graph` is made from the problem. */
  layout: Layout;
  graph: PreparedGraph;
  bounds: LengthBounds;
  units: UnitTable;
}

/** A job, and those of its units that one run is to do, ascending. */
export interface Plan {
  job: Job;
  units: number[];
}

export function assignmentOf({ question, memoryLimit }: Job, { graph, bounds }: Stage): Assignment {
  return { graph, bounds, question, memoryLimit };
}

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
