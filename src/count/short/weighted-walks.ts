// Adds up, over the closed walks of 4 or 5 hops whose smallest vertex is a root, the weight of the arc that each starts
// with. That arc lies in one return (see root-walks.ts), so the sum is the total weight of the returns of each length
// times the number of ways to complete the walk. A return's weight is that of its forward half plus its backward half.

import type { Adjacency } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { type Exact, ExactSum } from "./exact-sum.js";
import type { BothWays, RootWalks } from "./root-walks.js";
import type { WalkLevel } from "./walk-level.js";

export class WeightedWalks {
  private readonly graph: PreparedGraph;
  private readonly walks: RootWalks;
  /** By hops and vertex: the total weight of the walks that the matching level counts. */
  private readonly forward: Float64Array[];
  private readonly backward: Float64Array[];
  private readonly sum = new ExactSum();

  /** In a symmetric graph, an arc and its reverse must weigh the same. */
  constructor(graph: PreparedGraph, walks: RootWalks) {
    const create = (): Float64Array[] => Array.from({ length: 4 }, () => new Float64Array(graph.vertexCount));
    this.graph = graph;
    this.walks = walks;
    this.forward = create();
    this.backward = walks.backward === walks.forward ? this.forward : create();
  }

  /** Adds the sum for the root that `walks` has just visited to `total`. */
  add(root: number, length: 4 | 5, weights: BothWays, total: ExactSum): void {
    const { graph, walks, forward, backward } = this;
    for (let hops = 1; hops <= length - 2; hops++) {
      extendWeights(forward[hops - 1], walks.forward[hops - 1], graph.out, weights.out, root, forward[hops]);
    }
    for (let hops = 1; hops <= 2 && backward !== forward; hops++) {
      extendWeights(backward[hops - 1], walks.backward[hops - 1], graph.in, weights.in, root, backward[hops]);
    }

    total.addMultiple(1, this.weighReturns(length - 2, 2));
    total.addMultiple(Number(walks.returns[length - 2]), this.weighReturns(1, 1));
    if (length === 5) total.addMultiple(Number(walks.returns[2]), this.weighReturns(2, 1));

    for (let hops = 1; hops <= length - 2; hops++) clear(forward[hops], walks.forward[hops]);
    for (let hops = 1; hops <= 2 && backward !== forward; hops++) clear(backward[hops], walks.backward[hops]);
  }

  private weighReturns(hopsOut: number, hopsBack: number): Exact {
    const { walks, sum } = this;
    const { vertices, size, counts: behind } = walks.backward[hopsBack];
    const ahead = walks.forward[hopsOut].counts;
    const weightAhead = this.forward[hopsOut];
    const weightBehind = this.backward[hopsBack];
    for (let i = 0; i < size; i++) {
      const v = vertices[i];
      if (ahead[v] === 0) continue;
      sum.add(weightAhead[v], behind[v]);
      sum.add(ahead[v], weightBehind[v]);
    }
    return sum.take();
  }
}

function extendWeights(
  shorter: Float64Array,
  { counts, vertices, size }: WalkLevel,
  { offsets, neighbours }: Adjacency,
  weights: Int32Array,
  root: number,
  longer: Float64Array,
): void {
  for (let i = 0; i < size; i++) {
    const v = vertices[i];
    const walks = counts[v];
    const weightSoFar = shorter[v];
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      const w = neighbours[arc];
      if (w <= root) break;
      longer[w] += weightSoFar + walks * weights[arc];
    }
  }
}

function clear(table: Float64Array, { vertices, size }: WalkLevel): void {
  for (let i = 0; i < size; i++) table[vertices[i]] = 0;
}
