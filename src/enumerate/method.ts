import type { Assignment, Context, Method, VertexOrder } from "../graph/method.js";
import { hasOnly, type Question } from "../graph/question.js";
import type { Search } from "./enumerator.js";

/**
 * A method that visits cycles, and so can both list and count them. It leaves loops aside, and also the pairs of
 * parallel undirected edges unless the question has a timeline. It need not heed a baseline.
 */
export interface SearchMethod<Tables = undefined> extends Method<Tables> {
  kind: "search";
  /**
   * Whether it gives each cycle's rows, and applies the rules on times and amounts itself. Otherwise it gives each
   * cycle of vertices that may have a wanted choice of rows, and `withRows` goes through those.
   */
  picksRows?(question: Question): boolean;
  open(context: Context<Tables>): Search;
}

/** Whether all the rules can be applied to the cycles of vertices afterwards. */
export function asksForVertexCycles({ question }: Assignment): boolean {
  return hasOnly(question, "through", "multigraph", "value", "carry", "sign", "baseline");
}

/** Beyond this bound, what a root can reach is no longer small. */
const LONG_CYCLE = 16;

export function orderForBound({ bounds }: Assignment): VertexOrder {
  return bounds.maxLength > LONG_CYCLE ? "long-search" : "prepared";
}

/** What the searches of plain cycles of vertices have in common. */
export const VERTEX_SEARCH = { kind: "search", serves: asksForVertexCycles, order: orderForBound } as const;
