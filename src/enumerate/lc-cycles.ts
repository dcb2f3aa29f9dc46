// LC_CYCLES of Gupta and Suzumura (2021), as corrected by Bauernöppel and Sack (2025). A vertex that led nowhere is
// locked for its depth and deeper; finding a cycle relaxes locks to infinity, since the finite values first published
// lose cycles. That forgets how far each vertex is from the root, so the search also prunes by those distances.
import { searchEachRoot } from "./depth-first.js";
import { LockedSearch } from "./locked-search.js";
import { type SearchMethod, VERTEX_SEARCH } from "./method.js";
import { Walk } from "./walk.js";

export const method: SearchMethod = {
  ...VERTEX_SEARCH,
  revision: 1,
  splitsInto: "branches",
  open({ graph, bounds }) {
    const walk = new Walk(graph, bounds.maxLength);
    const search = new LockedSearch(walk, bounds, "cut");
    return searchEachRoot(graph, bounds, walk, () => search);
  },
};
