// The cycles that the algorithms leave aside: loops, and pairs of parallel undirected edges.
import type { PreparedGraph } from "../graph/prepared-graph.js";
import { bundleBetween, type RowIndex } from "../graph/row-index.js";
import { sharedInt32 } from "../graph/shared-arrays.js";
import { rootRanges } from "../graph/work-unit.js";
import type { Search } from "./enumerator.js";

/** One component without arcs whose vertices stand for the loops at the given input vertices. */
export function graphOfLoops(loops: Int32Array, directed: boolean): PreparedGraph {
  const arcs = { offsets: sharedInt32(loops.length + 1), neighbours: sharedInt32(0) };
  const vertexCount = loops.length;
  const rootEnds = Int32Array.of(vertexCount);
  const componentStarts = Int32Array.of(0, vertexCount);
  return { directed, vertexCount, out: arcs, in: arcs, componentStarts, rootEnds, inputVertex: loops };
}

export const listLoops: Search = function* ({ firstRoot, endRoot }, sink) {
  const path = new Int32Array(1);
  for (path[0] = firstRoot; path[0] < endRoot; path[0]++) {
    sink.add(path, 1, 0);
    if (sink.full) yield;
  }
};

/** Gives each pair of vertices that more than one edge joins. */
export function openPairSearch(graph: PreparedGraph, index: RowIndex): Search {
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
