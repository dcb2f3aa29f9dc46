import { type GraphologyGraph, tableFromGraphology } from "../input/graphology.js";
import { type Pair, tableFromPairs } from "../input/pairs.js";
import { type Graph, graphOf } from "./graph.js";

/** Builds a graph from `[source, target]` or `[source, target, { weight, time }]`. It is directed by default. */
export function fromPairs(edges: Iterable<Pair>, { directed = true }: { directed?: boolean } = {}): Graph {
  return graphOf(tableFromPairs(edges, directed));
}

/** Copies a graphology graph. `weight` and `time` name edge attributes, and `directed` overrides the graph's type. */
export function fromGraphology(
  graph: GraphologyGraph,
  options: { directed?: boolean; weight?: string; time?: string } = {},
): Graph {
  return graphOf(tableFromGraphology(graph, options));
}
