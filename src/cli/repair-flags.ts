// The flags that only `components`, `cut` and `basis` take.
import { LIST_FORMATS } from "../output/listing/format.js";
import type { Declaration } from "./declaration.js";
import * as value from "./values.js";

export interface RepairFlags {
  relevant?: boolean;
  effort?: number;
  maxDrawn?: number;
}

/** Shown with the flags that say what is wanted. */
export const REPAIR_FLAGS: Declaration[] = [
  [["basis"], "--relevant", "every cycle that is in some minimum basis"],
  [["cut"], "--effort <N>", "search N times as long for a better cut (default: 1)", positive],
];

/** Shown with the flags on output. */
export const REPAIR_OUTPUT_FLAGS: Declaration[] = [
  [["components"], "-f, --format <NAME>", "by default text", ["text", "json", "csv", "dot", "mermaid"]],
  [["cut"], "-f, --format <NAME>", "by default text", ["text", "csv", "json"]],
  [["components"], "--max-drawn <N>", "draw at most N edges of each (default: 60)", value.wholeFrom(1)],
  [["cut"], "--edges", "show each edge's input rows and their line numbers"],
  [["basis"], "-f, --format <NAME>", "by default text", LIST_FORMATS],
];

function positive(text: string): number {
  return value.number(text) > 0 ? Number(text) : value.refuse("a number above 0");
}
