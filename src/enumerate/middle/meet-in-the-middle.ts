// The search for graphs in which few paths close: see middle.as.ts for how it works, and costs.ts for when it pays.
import { hasAny, type Question } from "../../graph/question.js";
import { method as plainSearch } from "../auto.js";
import { asksForVertexCycles, type SearchMethod } from "../method.js";
import { offerFor, rootCosts } from "./costs.js";
import { withMissingRows } from "./missing-rows.js";
import { bytesPerThread, openMeeting } from "./search.js";

/** Each hop has a batch of paths to itself. */
const LONGEST = 64;
const MOST_KERNEL_BYTES = 2 ** 31;

/** Of the rules on amounts. */
function asksOnlyForCarry(question: Question): boolean {
  return hasAny(question, "carry") && !hasAny(question, "value", "sign");
}

export const method: SearchMethod = {
  kind: "search",
  revision: 1,
  title: "meeting in the middle",
  serves: (assignment) => asksForVertexCycles(assignment) && assignment.bounds.maxLength <= LONGEST,
  offer(assignment, component, toBeat) {
    // A limit on the value is better left to the search that prunes by it.
    if (hasAny(assignment.question, "value")) return undefined;
    const fits = bytesPerThread(assignment) <= Math.min(assignment.memoryLimit, MOST_KERNEL_BYTES);
    return fits ? offerFor(assignment, component, toBeat) : undefined;
  },
  splitsInto: "branches",
  rootCosts,
  mostThreads: (assignment) => Math.max(1, Math.floor(assignment.memoryLimit / bytesPerThread(assignment))),
  picksRows: asksOnlyForCarry,
  open(context) {
    // A unit holds the same cycles for both searches.
    const search = openMeeting(context) ?? plainSearch.open(context);
    return asksOnlyForCarry(context.question) ? withMissingRows(search, context) : search;
  },
};
