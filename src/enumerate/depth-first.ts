import type { LengthBounds, PreparedGraph } from "../graph/prepared-graph.js";
import { rootRanges } from "../graph/work-unit.js";
import type { Search } from "./enumerator.js";
import type { RootSearch } from "./locked-search.js";
import type { Walk } from "./walk.js";

/** Runs a search from each root of a unit. `choose` picks one once the root's neighbourhood is known. */
export function searchEachRoot(
  graph: PreparedGraph,
  { minLength, maxLength }: LengthBounds,
  walk: Walk,
  choose: () => RootSearch,
): Search {
  return function* (unit, sink) {
    for (const { component, first, end } of rootRanges(graph, unit)) {
      const lastUseful = graph.componentStarts[component + 1] - minLength;
      for (let root = first; root < end && root <= lastUseful; root++) {
        if (walk.begin(root, unit.branch, maxLength) && walk.around.size >= minLength) {
          if (walk.baseCloses && walk.base + 1 >= minLength) sink.add(walk.path, walk.base + 1, 0);
          const search = choose();
          search.start();
          while (!search.advance(sink)) yield;
        }
        if (sink.full || walk.around.arcCount > 256 || (root & 63) === 0) yield;
      }
    }
  };
}
