// LC_CYCLES of Gupta and Suzumura (2021), as corrected by Bauernöppel and Sack (2025). A vertex that led nowhere is
// locked for its depth and deeper; finding a cycle relaxes locks to infinity, since the finite values first published
// lose cycles. That forgets how far each vertex is from the root, so the search also prunes by those distances.
import { searchEachRoot } from "./depth-first.js";
import type { Enumerator } from "./enumerator.js";
import { LockedSearch } from "./locked-search.js";
import { Walk } from "./walk.js";

export const lcCycles: Enumerator = {
  splitsRoots: true,
  open(graph, bounds) {
    const walk = new Walk(graph, bounds.maxLength);
    const search = new LockedSearch(walk, bounds, "cut");
    return searchEachRoot(graph, bounds, walk, () => search);
  },
};
