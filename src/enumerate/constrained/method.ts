// The search for rules that cut paths short: chords, times, a limit on the value, and a carry.
import { hasAny, hasOnly, type Rule } from "../../graph/question.js";
import { orderForBound, type SearchMethod } from "../method.js";
import { type Constraints, constraintsOf, picksRows } from "./constraints.js";
import { openConstrainedSearch } from "./search.js";

const PRUNING: Rule[] = ["chordless", "window", "increasing", "value", "carry"];

export const method: SearchMethod<Constraints> = {
  kind: "search",
  revision: 1,
  serves: ({ question }) =>
    hasAny(question, ...PRUNING) && hasOnly(question, ...PRUNING, "through", "multigraph", "sign", "baseline"),
  picksRows,
  order: orderForBound,
  splitsInto: "branches",
  // The rules prune in ways that the estimates know nothing of.
  grain: (_, usual) => ({ ...usual, unitsFor: (nanos) => Math.min(512, usual.unitsFor(nanos)), hedgeUnits: 256 }),
  createTables: (assignment) => ({ tables: constraintsOf(assignment) }),
  open: openConstrainedSearch,
};
