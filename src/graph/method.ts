// What the planner needs to know of a method, whether it searches (enumerate/method.ts) or counts (count/method.ts).
import type { LengthBounds, PreparedGraph } from "./prepared-graph.js";
import type { Question } from "./question.js";
import type { WorkUnit } from "./work-unit.js";

/** A question about some components. */
export interface Assignment {
  graph: PreparedGraph;
  bounds: LengthBounds;
  question: Question;
  /** In bytes, for all threads together. */
  memoryLimit: number;
}

/** What a method is opened with, once on each thread. */
export interface Context<Tables = undefined> extends Assignment {
  tables: Tables;
  threads: number;
}

/** "prepared" is by decreasing degree, unless sorting is off. See long-search-order.ts for the other. */
export type VertexOrder = "prepared" | "long-search";

/** How finely work is cut. */
export interface Grain {
  splitsInto: "branches" | "roots" | "components";
  longestPrefix: number;
  /** How many units to cut work of this cost into. */
  unitsFor(nanos: number): number;
  /** This many units' worth of cost is spread over the roots by degree, in case the estimates are wrong. */
  hedgeUnits: number;
}

export interface CostedUnit {
  unit: WorkUnit;
  nanos: number;
}

/**
 * Everything here must be deterministic, in arithmetic that every machine rounds alike (no `Math.log`, `exp` or
 * `pow`), since the shards of a job each plan it for themselves.
 */
export interface Method<Tables = undefined> {
  /** Raised whenever a unit's share changes: stored files name units, and must not be added up across revisions. */
  revision: number;
  /** For `--verbose`; by default its name in the registry. */
  title?: string;
  /** Set by the two methods for cycles that all others leave aside. */
  finds?: "loops" | "parallel-pairs";
  /** Whether it gives the right answer, on every component and however slowly. */
  serves(assignment: Assignment): boolean;
  /**
   * Its estimated nanoseconds for a component on one thread, or undefined unless it expects to beat both plain search
   * and `toBeat`. The lowest offer wins; with none, the first method that makes no offers. Asked of every component,
   * so it must be quick on tiny ones. Sharing a graph's components among methods costs a copy of it.
   */
  offer?(assignment: Assignment, component: number, toBeat: number): number | undefined;
  /** By default "prepared". */
  order?(assignment: Assignment): VertexOrder;
  /** The finest units that it accepts. */
  splitsInto: Grain["splitsInto"];
  /** The estimated nanoseconds of each root, where those of a plain search would mislead. */
  rootCosts?(assignment: Assignment): Float64Array;
  /** Adjusts how finely its roots are cut. */
  grain?(assignment: Assignment, usual: Grain): Grain;
  /** Cuts its own units, in place of all cutting by roots. */
  cut?(assignment: Assignment, grain: Grain): CostedUnit[];
  /** How many units may run at once within the memory limit; by default, any number. */
  mostThreads?(assignment: Assignment): number;
  /**
   * Makes plain data over shared memory for all threads. A counting method's tables can then be filled in phases, one
   * after another, before any unit; `phases` holds each one's number of tasks, which run on all threads in any order.
   */
  createTables?(assignment: Assignment): { tables: Tables; phases?: number[] };
}
