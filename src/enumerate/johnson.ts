// Johnson (1975). From each root, a depth-first search of its strong component among the later vertices; a vertex that
// led nowhere stays blocked until a cycle is found through a vertex in its way. That blocking would lose cycles if
// paths were cut at a depth, so every cycle is visited and the length bounds only filter the output.
import { largestComponentSize } from "../graph/prepared-graph.js";
import { searchCosts } from "../graph/search-costs.js";
import { BitsetSearch, MOST_BITSET_VERTICES } from "./bitset-search.js";
import { searchEachRoot } from "./depth-first.js";
import { LockedSearch } from "./locked-search.js";
import { type SearchMethod, VERTEX_SEARCH } from "./method.js";
import { Walk } from "./walk.js";

export const method: SearchMethod = {
  ...VERTEX_SEARCH,
  revision: 1,
  order: () => "long-search",
  splitsInto: "branches",
  rootCosts: ({ graph, bounds }) => searchCosts(graph, { ...bounds, maxLength: largestComponentSize(graph) }),
  // Prefixes are cut for the bound, which says nothing of where this search spends its time.
  grain: ({ graph, bounds }, usual) =>
    bounds.maxLength < largestComponentSize(graph) ? { ...usual, splitsInto: "roots" } : usual,
  open({ graph, bounds }) {
    const walk = new Walk(graph, graph.vertexCount);
    const large = new LockedSearch(walk, bounds, "uncut");
    const small = new BitsetSearch(walk, bounds);
    return searchEachRoot(graph, bounds, walk, () => (walk.around.size <= MOST_BITSET_VERTICES ? small : large));
  },
};
