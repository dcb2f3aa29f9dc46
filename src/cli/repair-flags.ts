// The flags that only `components`, `cut` and `basis` take.
import { LIST_FORMATS } from "../output/listing/format.js";
import type { Clash, Declaration } from "./declaration.js";

export interface RepairFlags {
  relevant?: boolean;
}

/** Shown with the flags that say what is wanted. */
export const REPAIR_FLAGS: Declaration[] = [[["basis"], "--relevant", "every cycle that is in some minimum basis"]];

/** Shown with the flags on output. */
export const REPAIR_OUTPUT_FLAGS: Declaration[] = [
  [["components"], "-f, --format <NAME>", "by default text", ["text", "json", "csv", "dot", "mermaid"]],
  [["cut"], "-f, --format <NAME>", "by default text", ["text", "csv", "json"]],
  [["basis"], "-f, --format <NAME>", "by default text", LIST_FORMATS],
];

export const REPAIR_CLASHES: Clash[] = [];
