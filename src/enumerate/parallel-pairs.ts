// The pairs of parallel undirected edges, which every other method leaves aside unless the edges have times.
import type { PreparedGraph } from "../graph/prepared-graph.js";
import { hasAny } from "../graph/question.js";
import { bundleBetween, type RowIndex } from "../graph/row-index.js";
import { rootRanges } from "../graph/work-unit.js";
import type { Search } from "./enumerator.js";
import type { SearchMethod } from "./method.js";

export const method: SearchMethod = {
  kind: "search",
  revision: 1,
  finds: "parallel-pairs",
  serves: ({ question, bounds }) =>
    hasAny(question, "multigraph") && !question.directed && !question.timeline && bounds.minLength <= 2,
  splitsInto: "roots",
  open: ({ graph, question }) => openPairSearch(graph, question.index as RowIndex),
};

/** Gives each pair of vertices that more than one edge joins. */
function openPairSearch(graph: PreparedGraph, index: RowIndex): Search {
  const { offsets, neighbours } = graph.out;
  const path = new Int32Array(2);
  return function* (unit, sink) {
    for (const { first, end } of rootRanges(graph, unit)) {
      for (let root = first; root < end; root++) {
        for (let arc = offsets[root]; arc < offsets[root + 1] && neighbours[arc] > root; arc++) {
          const bundle = bundleBetween(index, graph.inputVertex[root], graph.inputVertex[neighbours[arc]]);
          if (index.starts[bundle + 1] - index.starts[bundle] < 2) continue;
          path[0] = root;
          path[1] = neighbours[arc];
          sink.add(path, 2, 0);
          if (sink.full) yield;
        }
      }
    }
  };
}
