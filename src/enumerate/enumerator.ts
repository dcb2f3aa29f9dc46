import type { Work, WorkUnit } from "../graph/work-unit.js";
import type { Walk } from "./walk.js";

/** Gives the sink each cycle of a unit once, in an order that depends only on the unit. */
export type Search = (unit: WorkUnit, sink: CycleSink) => Work;

export interface CycleSink {
  /** Once this is true, the search must pause before it adds another cycle. */
  readonly full: boolean;
  /**
   * Takes the cycle `path[0..length)`, whose first `kept` vertices are as they were when the sink last saw the path.
   * `rows[i]`, where given, is the input row that leaves `path[i]`.
   */
  add(path: Int32Array, length: number, kept: number, rows?: Int32Array): void;
  /**
   * A short cut for the hot loop: takes the cycles that end within two more vertices of the walk, for as many of the
   * arcs from `walk.tailArc` as it has room for. Moves `walk.tailArc` past those, and returns the number of cycles.
   */
  addTails?(walk: Walk, length: number, kept: number): number;
}

/** How many steps a search takes between pauses: a few milliseconds' worth. */
export const STEPS_PER_PAUSE = 1 << 17;
