// The steps that the search may take out of each vertex, and into it.
import { type Adjacency, firstAtMost } from "../../graph/adjacency.js";
import { countingSort, gather, sequence } from "../../graph/counting-sort.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { bundleBetween, type RowIndex } from "../../graph/row-index.js";
import { sharedFloat64, sharedInt32 } from "../../graph/shared-arrays.js";
import type { Timeline } from "../../graph/timeline.js";

/** The graph's arcs as they are, or a step for each row, in the order of their `ticks` or their `values`. */
export interface Steps extends Adjacency {
  /** Each step's row. An arc has the lightest of its bundle, or none if amounts do not matter. */
  rows: Int32Array;
  bundles?: Int32Array;
  ticks?: Int32Array;
  values?: Float64Array;
}

export function arcSteps(graph: PreparedGraph, way: "out" | "in", index: RowIndex | undefined): Steps {
  const { offsets, neighbours } = graph[way];
  if (!index) return { offsets, neighbours, rows: sharedInt32(0) };
  const rows = sharedInt32(neighbours.length);
  const bundles = sharedInt32(neighbours.length);
  for (let v = 0; v < graph.vertexCount; v++) {
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const here = graph.inputVertex[v];
      const there = graph.inputVertex[neighbours[arc]];
      bundles[arc] = way === "out" ? bundleBetween(index, here, there) : bundleBetween(index, there, here);
      rows[arc] = index.rows[index.starts[bundles[arc]]];
    }
  }
  return { offsets, neighbours, rows, bundles };
}

export function stepsByTime(graph: PreparedGraph, index: RowIndex, timeline: Timeline): { out: Steps; in: Steps } {
  const { sources, targets, rows } = rowsOfArcs(graph, index);
  const ticks = gather(timeline.tickOfRow, rows, new Int32Array(rows.length));
  const byTime = countingSort(sequence(rows.length), ticks, timeline.windowFirst.length).sorted;
  const groupBy = (here: Int32Array, there: Int32Array): Steps => {
    const { sorted, starts } = countingSort(byTime, here, graph.vertexCount);
    return { ...inOrder(starts, sorted, there, rows), ticks: gather(ticks, sorted, sharedInt32(rows.length)) };
  };
  return { out: groupBy(sources, targets), in: groupBy(targets, sources) };
}

export function stepsByValue(graph: PreparedGraph, index: RowIndex, valueOfRow: Float64Array): Steps {
  const { sources, targets, rows } = rowsOfArcs(graph, index);
  const { sorted, starts } = countingSort(sequence(rows.length), sources, graph.vertexCount);
  const values = sharedFloat64(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = valueOfRow[rows[i]];
  const byValue = (a: number, b: number): number => values[a] - values[b] || a - b;
  for (let v = 0; v < graph.vertexCount; v++) sorted.subarray(starts[v], starts[v + 1]).sort(byValue);
  for (let i = 0; i < rows.length; i++) values[i] = valueOfRow[rows[sorted[i]]];
  return { ...inOrder(starts, sorted, targets, rows), values };
}

function rowsOfArcs(graph: PreparedGraph, index: RowIndex): Record<"sources" | "targets" | "rows", Int32Array> {
  const { out, inputVertex, vertexCount } = graph;
  const most = index.rows.length * (graph.directed ? 1 : 2);
  const [sources, targets, rows] = Array.from({ length: 3 }, () => new Int32Array(most));
  let count = 0;
  for (let v = 0; v < vertexCount; v++) {
    for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++) {
      const bundle = bundleBetween(index, inputVertex[v], inputVertex[out.neighbours[arc]]);
      for (let i = index.starts[bundle]; i < index.starts[bundle + 1]; i++, count++) {
        sources[count] = v;
        targets[count] = out.neighbours[arc];
        rows[count] = index.rows[i];
      }
    }
  }
  return { sources, targets, rows: rows.subarray(0, count) };
}

function inOrder(starts: Int32Array, order: Int32Array, neighbours: Int32Array, rows: Int32Array): Steps {
  const offsets = sharedInt32(starts.length);
  offsets.set(starts);
  const [ownNeighbours, ownRows] = [neighbours, rows].map((column) => gather(column, order, sharedInt32(order.length)));
  return { offsets, neighbours: ownNeighbours, rows: ownRows };
}

/** The first of a vertex's steps that can be of use at or after `tick`. */
export function firstStep({ offsets, ticks }: Steps, vertex: number, tick: number): number {
  let low = offsets[vertex];
  if (!ticks) return low;
  for (let high = offsets[vertex + 1]; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ticks[middle] < tick) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The end of a vertex's steps that can be of use up to `tick`, in a search from `root`. Not for steps by value. */
export function endStep(steps: Steps, vertex: number, tick: number, root: number): number {
  return steps.ticks ? firstStep(steps, vertex, tick + 1) : firstAtMost(steps, vertex, root - 1);
}
