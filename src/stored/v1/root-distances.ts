import type { Adjacency } from "../../graph/adjacency.js";

/** Lower bounds on the hops from each vertex to a root through later vertices, exact up to a depth. */
export class RootDistances {
  /** The arcs that were scanned to find the vertices within each number of hops. */
  readonly steps: number[] = [0];
  private readonly into: Adjacency;
  private depth = 0;
  /** How far within `depth + 1` hops each vertex is, so that zero stands for every vertex not reached. */
  private readonly nearness: Int32Array;
  private readonly queue: Int32Array;
  private size = 0;

  constructor(into: Adjacency) {
    this.into = into;
    this.nearness = new Int32Array(into.offsets.length);
    this.queue = new Int32Array(into.offsets.length);
  }

  open(root: number, depth: number): void {
    const { nearness, queue, steps } = this;
    if (this.size > 0 && queue[0] === root && depth === this.depth) return;
    for (let i = 0; i < this.size; i++) nearness[queue[i]] = 0;
    this.depth = depth;
    this.size = 1;
    queue[0] = root;
    nearness[root] = depth + 1;
    for (let hops = 1, first = 0; hops <= depth; hops++) {
      const end = this.size;
      steps[hops] = steps[hops - 1] + this.reachFrom(first, end, depth + 1 - hops);
      first = end;
    }
  }

  mayReachWithin(vertex: number, hops: number): boolean {
    return this.nearness[vertex] + hops > this.depth;
  }

  /** Queues the new predecessors of a stretch of the queue, and returns the arcs scanned. */
  private reachFrom(first: number, last: number, theirNearness: number): number {
    const { nearness, queue } = this;
    const { offsets, neighbours } = this.into;
    const root = queue[0];
    let { size } = this;
    let steps = 0;
    for (let i = first; i < last; i++) {
      for (let arc = offsets[queue[i]], end = offsets[queue[i] + 1]; arc < end && neighbours[arc] > root; arc++) {
        const w = neighbours[arc];
        steps++;
        if (nearness[w] > 0) continue;
        nearness[w] = theirNearness;
        queue[size++] = w;
      }
    }
    this.size = size;
    return steps;
  }
}
