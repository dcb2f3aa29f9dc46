// Johnson (1975). From each root, a depth-first search of its strong component among the later vertices; a vertex that
// led nowhere stays blocked until a cycle is found through a vertex in its way. That blocking would lose cycles if
// paths were cut at a depth, so every cycle is visited and the length bounds only filter the output.
import { BitsetSearch, MOST_BITSET_VERTICES } from "./bitset-search.js";
import { searchEachRoot } from "./depth-first.js";
import type { Enumerator } from "./enumerator.js";
import { LockedSearch } from "./locked-search.js";
import { Walk } from "./walk.js";

export const johnson: Enumerator = {
  splitsRoots: true,
  open(graph, bounds) {
    const walk = new Walk(graph, graph.vertexCount);
    const large = new LockedSearch(walk, bounds, "uncut");
    const small = new BitsetSearch(walk, bounds);
    return searchEachRoot(graph, bounds, walk, () => (walk.around.size <= MOST_BITSET_VERTICES ? small : large));
  },
};
