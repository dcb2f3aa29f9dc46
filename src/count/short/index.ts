import { componentSize, type LengthBounds, type PreparedGraph } from "../../graph/prepared-graph.js";
import type { Offer } from "../method.js";
import { closedForms, LONGEST_CLOSED_FORM } from "./closed-forms.js";
import { closedFormCost } from "./degree-model.js";
import { tailSearch } from "./tail-search.js";

export const shortMethods: Offer["method"][] = [closedForms, tailSearch];

/** The best method for short cycles in a component, or undefined when plain search is expected to be cheaper. */
export function shortOffer(graph: PreparedGraph, component: number, bounds: LengthBounds): Offer | undefined {
  const longest = Math.min(bounds.maxLength, componentSize(graph, component));
  const everyRoot = graph.rootEnds[component] === graph.componentStarts[component + 1];
  if (longest > LONGEST_CLOSED_FORM || !everyRoot) return undefined;
  return { method: closedForms, cost: closedFormCost(graph, component, longest) };
}
