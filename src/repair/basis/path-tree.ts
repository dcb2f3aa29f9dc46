// The lightest paths from a root, and the cycles that two of them close. A cycle of a minimum basis has no short cut,
// so from any of its vertices it is two lightest paths that meet at its far side: across an edge, or at a vertex.
import type { Adjacency } from "../../graph/adjacency.js";
import { Heap } from "../heap.js";
import type { Meter } from "../meter.js";

/** An undirected graph in which each edge is two arcs. The smaller of their numbers is the edge's. */
export interface Weighted {
  out: Adjacency;
  tails: Int32Array;
  opposite: Int32Array;
  /** Whole numbers, for each arc. Absent if all are 1. */
  weights: Float64Array | undefined;
}

/** The cycles that go from the root by a lightest path, along one or two `arcs`, and back by a lightest path. */
export interface Family {
  root: number;
  weight: number;
  arcs: number[];
}

export class PathTree {
  private readonly graph: Weighted;
  private readonly meter: Meter;
  private readonly distances: Float64Array;
  /** The arc by which each vertex is reached, and the vertex after the root on the way. */
  private readonly links: Int32Array;
  private readonly branches: Int32Array;
  private readonly stamps: Int32Array;
  private readonly order: Int32Array;
  private readonly heap: Heap;
  private stamp = 0;
  private count = 0;
  private root = -1;

  constructor(graph: Weighted, meter: Meter) {
    const vertexCount = graph.out.offsets.length - 1;
    this.graph = graph;
    this.meter = meter;
    this.distances = new Float64Array(vertexCount);
    this.links = new Int32Array(vertexCount);
    this.branches = new Int32Array(vertexCount);
    this.stamps = new Int32Array(vertexCount);
    this.order = new Int32Array(vertexCount);
    this.heap = new Heap(this.distances);
  }

  /** Reaches all within `radius`, passing no root that comes before this one. */
  grow(root: number, radius: number, isRoot: Uint8Array): void {
    const { distances, links, branches, stamps, order, heap } = this;
    const { weights } = this.graph;
    const { offsets, neighbours } = this.graph.out;
    const stamp = ++this.stamp;
    this.root = order[0] = branches[root] = root;
    stamps[root] = stamp;
    distances[root] = 0;
    links[root] = -1;
    let count = 1;
    // Without weights, vertices are found in order, and the heap stays empty.
    for (let next = 0; next < count; next++) {
      const v = order[next];
      if (!weights && distances[v] + 1 > radius) break;
      this.meter.steps += 8 + offsets[v + 1] - offsets[v];
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
        const w = neighbours[arc];
        const distance = distances[v] + (weights ? weights[arc] : 1);
        if (stamps[w] === stamp ? distance >= distances[w] : distance > radius || (w < root && isRoot[w])) continue;
        stamps[w] = stamp;
        distances[w] = distance;
        links[w] = arc;
        branches[w] = v === root ? w : branches[v];
        if (weights) heap.update(w);
        else order[count++] = w;
      }
      if (heap.size > 0) order[count++] = heap.pop();
    }
    this.count = count;
  }

  /**
   * Visits the families that weigh over `low` and at most `high`. Where several lightest paths meet at a vertex, a
   * basis needs only one of them paired with each other; `everyPair` gives the rest too.
   */
  families(low: number, high: number, everyPair: boolean, visit: (family: Family) => void): void {
    const { distances, branches, links, stamps, stamp, root } = this;
    const { weights, opposite } = this.graph;
    const { offsets, neighbours } = this.graph.out;
    for (let i = 1; i < this.count; i++) {
      const v = this.order[i];
      if (!weights && 2 * distances[v] + 1 <= low) continue;
      const waysBack: number[] = [];
      this.meter.steps += offsets[v + 1] - offsets[v];
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
        const w = neighbours[arc];
        if (
          stamps[w] !== stamp ||
          distances[w] > distances[v] ||
          (distances[w] === distances[v] && w > v && w !== root)
        )
          continue;
        const weight = distances[v] + distances[w] + (weights ? weights[arc] : 1);
        if (weight <= low || weight > high) continue;
        if (everyPair && weight === 2 * distances[v]) waysBack.push(arc);
        else if (branches[w] !== branches[v] && links[v] !== opposite[arc]) visit({ root, weight, arcs: [arc] });
      }
      for (let a = 1; a < waysBack.length; a++) {
        for (let b = 0; b < a; b++) {
          if (branches[neighbours[waysBack[a]]] === branches[neighbours[waysBack[b]]]) continue;
          visit({ root, weight: 2 * distances[v], arcs: [opposite[waysBack[a]], waysBack[b]] });
        }
      }
    }
  }

  /** The arcs of the family's cycle that keeps to the tree, in order from the root. */
  prototype({ arcs }: Family): number[] {
    const { links, root } = this;
    const { tails, opposite, out } = this.graph;
    const cycle: number[] = [];
    for (let v = tails[arcs[0]]; v !== root; v = tails[links[v]]) cycle.push(links[v]);
    cycle.reverse().push(...arcs);
    for (let v = out.neighbours[arcs[arcs.length - 1]]; v !== root; v = tails[links[v]]) cycle.push(opposite[links[v]]);
    return cycle;
  }

  /** All the family's cycles. Weights must be positive. */
  *members({ arcs }: Family): Generator<number[]> {
    const { tails, opposite, out } = this.graph;
    for (const way of this.waysBack(tails[arcs[0]])) {
      const outward = way.map((arc) => opposite[arc]).reverse();
      for (const back of this.waysBack(out.neighbours[arcs[arcs.length - 1]])) yield outward.concat(arcs, back);
    }
  }

  /** Every lightest path from a vertex to the root, each valid until the next. */
  private *waysBack(from: number): Generator<number[]> {
    const { distances, stamps, stamp } = this;
    const { tails, weights } = this.graph;
    const { offsets, neighbours } = this.graph.out;
    const path: number[] = [];
    for (let v = from, arc = offsets[v]; ; ) {
      if (v === this.root) yield path;
      if (v === this.root || arc === offsets[v + 1]) {
        const last = path.pop();
        if (last === undefined) return;
        v = tails[last];
        arc = last + 1;
      } else if (
        stamps[neighbours[arc]] === stamp &&
        distances[neighbours[arc]] + (weights?.[arc] ?? 1) === distances[v]
      ) {
        path.push(arc);
        v = neighbours[arc];
        arc = offsets[v];
      } else arc++;
    }
  }
}
