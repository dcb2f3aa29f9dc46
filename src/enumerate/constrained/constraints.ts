import type { Assignment } from "../../graph/method.js";
import { hasAny, type Question } from "../../graph/question.js";
import type { RowIndex } from "../../graph/row-index.js";
import { type Budget, budgetsFor } from "./budgets.js";
import { arcSteps, type Steps, stepsByTime, stepsByValue } from "./steps.js";

/** The steps that a search may take, and what they cost. */
export interface Constraints {
  out: Steps;
  in: Steps;
  budgets: Budget[];
}

/** Parallel edges that differ only in what they add to a sum are better gone through once their cycle is found. */
export function picksRows(question: Question): boolean {
  if (hasAny(question, "window", "increasing", "carry")) return true;
  return hasAny(question, "value") && !(hasAny(question, "multigraph") && question.amounts?.combine === "sum");
}

export function constraintsOf(assignment: Assignment): Constraints {
  const { question } = assignment;
  const steps = layOutSteps(assignment);
  const budgets = question.amounts && hasAny(question, "value") ? budgetsFor(assignment, question.amounts, steps) : [];
  return { ...steps, budgets };
}

function layOutSteps({ graph, question }: Assignment): { out: Steps; in: Steps } {
  const { timeline, amounts } = question;
  const index = question.index as RowIndex;
  if (timeline) return stepsByTime(graph, index, timeline);
  const forCosts = hasAny(question, "value") ? index : undefined;
  const isByRow = amounts && picksRows(question) && hasAny(question, "multigraph");
  const out = isByRow ? stepsByValue(graph, index, amounts.values) : arcSteps(graph, "out", forCosts);
  return { out, in: graph.directed || isByRow ? arcSteps(graph, "in", forCosts) : out };
}
