import type { TextColumn } from "./text-column.js";

/** A graph as it was read: one row per edge, loops and repeats included, in input order. */
export interface EdgeTable {
  directed: boolean;
  /** One per vertex, all different. Vertices are numbered from 0 in order of first appearance. */
  labels: TextColumn;
  sources: Int32Array;
  targets: Int32Array;
  /** Finite numbers, one per row. */
  weights?: Float64Array;
  /** Finite numbers, one per row, from any origin: only differences matter. Dates become seconds. */
  times?: Float64Array;
  /** Where each row came from: its line number from 1, and its text without the line ending, and its time as written. */
  origins?: { lines: Float64Array; texts: TextColumn; times?: TextColumn };
}
