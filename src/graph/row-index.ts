import { type Adjacency, accumulate, findArc } from "./adjacency.js";
import { countingSort, sequence } from "./counting-sort.js";
import type { EdgeTable } from "./edge-table.js";
import { sharedInt32 } from "./shared-arrays.js";
import { textCount } from "./text-column.js";

/** The input rows that join each pair of input vertices: bundle `b` is `rows[starts[b]..starts[b + 1])`. */
export interface RowIndex {
  directed: boolean;
  /** The position of an arc here is the number of its bundle. An undirected pair is listed under its smaller vertex. */
  pairs: Adjacency;
  starts: Int32Array;
  rows: Int32Array;
}

/** Bundles are lightest first, then in input order. Unless `keepParallel`, only the first row of each is kept. */
export function indexRows(table: EdgeTable, keepParallel: boolean): RowIndex {
  const { directed, sources, targets, weights } = table;
  const vertexCount = textCount(table.labels);
  const from = directed ? sources : sources.map((source, row) => Math.min(source, targets[row]));
  const to = directed ? targets : targets.map((target, row) => Math.max(target, sources[row]));
  // Ascending and then reversed, so that targets descend while ties stay in input order.
  const byTarget = countingSort(sequence(from.length).reverse(), to, vertexCount).sorted.reverse();
  const { sorted } = countingSort(byTarget, from, vertexCount);

  const offsets = sharedInt32(vertexCount + 1);
  const neighbours = sharedInt32(sorted.length);
  const starts = sharedInt32(sorted.length + 1);
  const rows = sharedInt32(sorted.length);
  let count = 0;
  for (let first = 0, end = 0; first < sorted.length; first = end) {
    const row = sorted[first];
    while (end < sorted.length && from[sorted[end]] === from[row] && to[sorted[end]] === to[row]) end++;
    if (weights && end - first > 1) sorted.subarray(first, end).sort((a, b) => weights[a] - weights[b] || a - b);
    let kept = starts[count];
    for (let i = first; i < (keepParallel ? end : first + 1); i++) rows[kept++] = sorted[i];
    offsets[from[row] + 1]++;
    neighbours[count] = to[row];
    starts[++count] = kept;
  }
  accumulate(offsets);
  return {
    directed,
    pairs: { offsets, neighbours: neighbours.subarray(0, count) },
    starts: starts.subarray(0, count + 1),
    rows: rows.subarray(0, starts[count]),
  };
}

/** The bundle from one input vertex to another, which must exist. */
export function bundleBetween({ directed, pairs }: RowIndex, from: number, to: number): number {
  return directed || from < to ? findArc(pairs, from, to) : findArc(pairs, to, from);
}
