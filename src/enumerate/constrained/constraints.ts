import { type Adjacency, firstAtMost } from "../../graph/adjacency.js";
import type { Amounts } from "../../graph/amounts.js";
import { countingSort, gather, sequence } from "../../graph/counting-sort.js";
import type { Scaled } from "../../graph/decimals.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { bundleBetween, type RowIndex } from "../../graph/row-index.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { Timeline } from "../../graph/timeline.js";

/** What a cycle must satisfy besides its length, and the steps that a search may take to find one. */
export interface Constraints {
  chordless: boolean;
  /** Present when the total weight is limited. `prunes` unless a weight is negative. */
  weights?: Scaled & { prunes: boolean };
  amounts?: Amounts;
  timeline?: Timeline;
  increasing: boolean;
  out: Steps;
  in: Steps;
}

/** With a timeline, one step for each row, in order of time. Without, the graph's arcs, each as its lightest row. */
export interface Steps extends Adjacency {
  rows: Int32Array;
  ticks?: Int32Array;
}

/** The steps out of and into each vertex. Without an index they have no rows. */
export function layOutSteps(graph: PreparedGraph, index?: RowIndex, timeline?: Timeline): { out: Steps; in: Steps } {
  if (index && timeline) return timedSteps(graph, index, timeline);
  const withRows = (arcs: Adjacency, isForward: boolean): Steps => {
    const rows = sharedInt32(index ? arcs.neighbours.length : 0);
    for (let v = 0; index && v < graph.vertexCount; v++) {
      for (let arc = arcs.offsets[v]; arc < arcs.offsets[v + 1]; arc++) {
        const here = graph.inputVertex[v];
        const there = graph.inputVertex[arcs.neighbours[arc]];
        rows[arc] = index.rows[index.starts[bundleBetween(index, isForward ? here : there, isForward ? there : here)]];
      }
    }
    return { ...arcs, rows };
  };
  return { out: withRows(graph.out, true), in: withRows(graph.in, false) };
}

function timedSteps(graph: PreparedGraph, index: RowIndex, timeline: Timeline): { out: Steps; in: Steps } {
  const { out, inputVertex, vertexCount } = graph;
  const most = index.rows.length * (graph.directed ? 1 : 2);
  const [sources, targets, rows, ticks] = Array.from({ length: 4 }, () => new Int32Array(most));
  let count = 0;
  for (let v = 0; v < vertexCount; v++) {
    for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++) {
      const bundle = bundleBetween(index, inputVertex[v], inputVertex[out.neighbours[arc]]);
      for (let i = index.starts[bundle]; i < index.starts[bundle + 1]; i++, count++) {
        sources[count] = v;
        targets[count] = out.neighbours[arc];
        rows[count] = index.rows[i];
        ticks[count] = timeline.tickOfRow[index.rows[i]];
      }
    }
  }
  const byTime = countingSort(sequence(count), ticks, timeline.windowFirst.length).sorted;
  const groupBy = (here: Int32Array, there: Int32Array): Steps => {
    const { sorted, starts } = countingSort(byTime, here, vertexCount);
    const offsets = sharedInt32(starts.length);
    offsets.set(starts);
    const inOrder = (values: Int32Array): Int32Array => gather(values, sorted, sharedInt32(count));
    return { offsets, neighbours: inOrder(there), rows: inOrder(rows), ticks: inOrder(ticks) };
  };
  return { out: groupBy(sources, targets), in: groupBy(targets, sources) };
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

/** The end of a vertex's steps that can be of use up to `tick`, in a search from `root`. */
export function endStep(steps: Steps, vertex: number, tick: number, root: number): number {
  return steps.ticks ? firstStep(steps, vertex, tick + 1) : firstAtMost(steps, vertex, root - 1);
}
