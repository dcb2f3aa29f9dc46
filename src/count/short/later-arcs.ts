// Lists descend, so the neighbours after a root are the front of each list. Knowing where that front ends lets a level
// be priced before it is filled, and frees the inner loops from testing every neighbour.

import type { Adjacency } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";

/** One thread's view of one direction of a graph: `neighbours[offsets[v]..ends[v])` are those after the root. */
export class LaterArcs {
  readonly offsets: Int32Array;
  readonly neighbours: Int32Array;
  readonly ends: Int32Array;
  root = -1;
  private readonly reverse: Adjacency;

  constructor({ offsets, neighbours }: Adjacency, reverse: Adjacency) {
    this.offsets = offsets;
    this.neighbours = neighbours;
    this.ends = offsets.slice(1);
    this.reverse = reverse;
  }

  /** Costs a step for each arc into the vertices between the old root and the new. */
  moveTo(root: number): void {
    const { ends } = this;
    const { offsets, neighbours } = this.reverse;
    const from = offsets[this.root + 1];
    const to = offsets[root + 1];
    for (let arc = from; arc < to; arc++) ends[neighbours[arc]]--;
    for (let arc = to; arc < from; arc++) ends[neighbours[arc]]++;
    this.root = root;
  }

  degreeOf(vertex: number): number {
    return this.ends[vertex] - this.offsets[vertex];
  }
}

/** In a `symmetric` graph, both directions are one object. */
export function laterArcsOf(graph: PreparedGraph, symmetric: boolean): { out: LaterArcs; in: LaterArcs } {
  const out = new LaterArcs(graph.out, graph.in);
  return { out, in: symmetric ? out : new LaterArcs(graph.in, graph.out) };
}

/** The sum of `table` over a stretch of `neighbours`. Four at a time is markedly faster, as is `| 0` on the index. */
export function sumOverArcs(table: Int32Array, neighbours: Int32Array, first: number, end: number): number {
  let sum = 0;
  let arc = first;
  for (; arc < end - 3; arc = (arc + 4) | 0) {
    sum += table[neighbours[arc]] + table[neighbours[(arc + 1) | 0]];
    sum += table[neighbours[(arc + 2) | 0]] + table[neighbours[(arc + 3) | 0]];
  }
  for (; arc < end; arc++) sum += table[neighbours[arc]];
  return sum;
}

/** Adds `amount` to `table` over a stretch of `neighbours`. */
export function addOverArcs(
  table: Int32Array,
  neighbours: Int32Array,
  first: number,
  end: number,
  amount: number,
): void {
  for (let arc = first; arc < end; arc++) table[neighbours[arc]] += amount;
}
