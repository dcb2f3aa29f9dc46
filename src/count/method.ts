import type { Context, Method } from "../graph/method.js";
import type { Question } from "../graph/question.js";
import type { Work, WorkUnit } from "../graph/work-unit.js";
import type { Tally } from "./tally.js";

/**
 * An exact way to count cycles without visiting them. It leaves loops aside, and also the pairs of parallel undirected
 * edges unless the question has a timeline.
 */
export interface CountMethod<Tables = undefined> extends Method<Tables> {
  kind: "count";
  open(context: CountContext<Tables>): Counter;
  /** What the sum over all units is divided by to give a number of cycles of that length; by default 1. */
  divisor?(length: number, question: Question): number;
  /** Whether each unit's share is a number of cycles, with no divisor, and so can be shown before the end. */
  sharesAreCycles?: boolean;
}

export interface CountContext<Tables = undefined> extends Context<Tables> {
  /** Counts a unit by plain search, for a method that has to give way. */
  search(unit: WorkUnit, tally: Tally): Work;
}

export interface Counter {
  fillTables?(phase: number, task: number): Work;
  /** Adds the unit's share to `tally`, under the keys of the question's goal. The share depends on the unit alone. */
  count(unit: WorkUnit, tally: Tally): Work;
}
