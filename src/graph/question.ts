import type { Amounts } from "./amounts.js";
import type { RowIndex } from "./row-index.js";
import type { Timeline } from "./timeline.js";

export type Goal = "list" | "count" | "count-per-vertex" | "count-per-edge";

/**
 * What decides, besides its length, whether a cycle is wanted. "value" is a limit on its combined weights. With
 * "through", only the roots before a graph's `rootEnds` are wanted, which every method that goes by roots honours.
 */
export type Rule =
  "through" | "chordless" | "multigraph" | "window" | "increasing" | "value" | "carry" | "sign" | "baseline";

/** A query bound to a table's rows, as plain data that can be sent to a thread or another machine. */
export interface Question {
  goal: Goal;
  directed: boolean;
  rules: Rule[];
  /** Only the sum is wanted, so a count may put cycles under any length, even 0. */
  totalOnly: boolean;
  /** Exceeds every length. A count by vertex or edge has the keys `inputVertex` or `bundle` × `stride` + length. */
  stride: number;
  /** Present where it matters which rows a cycle runs along. Its bundles are the edges of a count by edge. */
  index?: RowIndex;
  /** Present with "window" or "increasing". */
  timeline?: Timeline;
  /** Present with "value", "carry" or "sign", and in any listing of a graph with weights. */
  amounts?: Amounts;
  /** With "baseline": 1 for each row that the earlier graph lacks. A wanted cycle has at least one. */
  isNewRow?: Uint8Array;
}

export function hasAny({ rules }: Question, ...wanted: Rule[]): boolean {
  return rules.some((rule) => wanted.includes(rule));
}

/** A method names the rules that it knows, so that it never takes on a question with a rule added since. */
export function hasOnly({ rules }: Question, ...known: Rule[]): boolean {
  return rules.every((rule) => known.includes(rule));
}
