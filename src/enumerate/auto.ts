// The fastest of the depth-first searches, chosen for each root. Where the bound cuts paths short, it is LC_CYCLES with
// the last two hops handed to the sink in bulk. Where the bound cuts nothing, it is Johnson's, whose locks are firmer.
import { BitsetSearch, MOST_BITSET_VERTICES } from "./bitset-search.js";
import { searchEachRoot } from "./depth-first.js";
import { LockedSearch, type RootSearch } from "./locked-search.js";
import { type SearchMethod, VERTEX_SEARCH } from "./method.js";
import { Walk } from "./walk.js";

export const method: SearchMethod = {
  ...VERTEX_SEARCH,
  revision: 1,
  title: "depth-first search",
  splitsInto: "branches",
  open({ graph, bounds }) {
    const walk = new Walk(graph, bounds.maxLength);
    const bounded = new LockedSearch(walk, bounds, "cut-with-tails");
    const small = new BitsetSearch(walk, bounds);
    let large: RootSearch | undefined;
    return searchEachRoot(graph, bounds, walk, () => {
      if (walk.around.size > bounds.maxLength) return bounded;
      if (walk.around.size <= MOST_BITSET_VERTICES) return small;
      large ??= new LockedSearch(walk, bounds, "uncut");
      return large;
    });
  },
};
