// The search for rules that cut paths short: chords, times, and a limit on the weight.
import type { Assignment } from "../../graph/method.js";
import { hasAny } from "../../graph/question.js";
import { orderForBound, type SearchMethod } from "../method.js";
import { type Constraints, layOutSteps } from "./constraints.js";
import { openConstrainedSearch } from "./search.js";

export const method: SearchMethod<Constraints> = {
  kind: "search",
  revision: 1,
  serves: (assignment) => hasAny(assignment.question, "chordless", "window", "increasing") || prunes(assignment),
  picksRows: ({ timeline }) => timeline !== undefined,
  order: orderForBound,
  splitsInto: "branches",
  // The rules prune in ways that the estimates know nothing of.
  grain: (_, usual) => ({ ...usual, unitsFor: (nanos) => Math.min(512, usual.unitsFor(nanos)), hedgeUnits: 256 }),
  createTables(assignment) {
    const { graph, question } = assignment;
    const { index, timeline, amounts } = question;
    const weights = amounts && prunes(assignment) ? { ...amounts, prunes: true } : undefined;
    const steps = layOutSteps(graph, weights || timeline ? index : undefined, timeline);
    const [chordless, increasing] = [hasAny(question, "chordless"), hasAny(question, "increasing")];
    return { tables: { chordless, increasing, timeline, weights, amounts, ...steps } };
  },
  open: ({ graph, bounds, tables }) => openConstrainedSearch(graph, bounds, tables),
};

function prunes({ question }: Assignment): boolean {
  const { combine, limit = Infinity, values } = question.amounts ?? {};
  return combine === "sum" && limit < Infinity && values?.every((weight) => weight >= 0) === true;
}
