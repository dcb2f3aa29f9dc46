import type { LengthBounds, PreparedGraph } from "../graph/prepared-graph.js";
import type { Work, WorkUnit } from "../graph/work-unit.js";
import type { Tally } from "./tally.js";

/** An exact way to count a prepared graph's cycles without listing them. */
export interface CountMethod<Tables = undefined> {
  /** Shown by `--verbose`, and stored in checkpoints and part files. */
  name: string;
  /** The finest units that it accepts. */
  splitsInto: "branches" | "roots" | "components";
  /** The estimated nanoseconds of each root, when those of a search would mislead. Must be deterministic. */
  rootCosts?(graph: PreparedGraph, bounds: LengthBounds): Float64Array;
  /** How many units may run at once within the memory limit; by default, any number. */
  mostThreads?(graph: PreparedGraph, bounds: LengthBounds, memoryLimit: number): number;
  /**
   * Allocates tables over shared memory. Before any unit is counted they are filled in phases, one after another;
   * `phases` holds each phase's number of tasks, which run on all threads in any order.
   */
  createTables?(graph: PreparedGraph, bounds: LengthBounds): { tables: Tables; phases: number[] };
  /** Called once on each thread. */
  open(context: CountContext<Tables>): Counter;
  /** What the sum over all units is divided by to give the number of cycles of a length; by default 1. */
  divisor?(length: number, directed: boolean): number;
}

export interface CountContext<Tables = undefined> {
  graph: PreparedGraph;
  bounds: LengthBounds;
  tables: Tables;
  /** In bytes, for all threads together. */
  memoryLimit: number;
  /** Counts a unit by plain search, for a method that has to give way. */
  search(unit: WorkUnit, tally: Tally): Work;
}

export interface Counter {
  fillTables?(phase: number, task: number): Work;
  /** Adds the unit's share to `tally`, by length. The share depends on nothing but the unit. */
  count(unit: WorkUnit, tally: Tally): Work;
}

/** A method that could count one component, and its estimated nanoseconds on one thread. */
export interface Offer {
  // biome-ignore lint/suspicious/noExplicitAny: each method has its own tables, which only it reads
  method: CountMethod<any>;
  cost: number;
}
