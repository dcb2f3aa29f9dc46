import type { Adjacency } from "../../graph/adjacency.js";

/** Lower bounds on the hops from each vertex to a root through later vertices, exact up to a depth. */
export class RootDistances {
  private readonly into: Adjacency;
  private readonly depth: number;
  /** How far within `depth + 1` hops each vertex is, so that zero stands for every vertex not reached. */
  private readonly nearness: Int32Array;
  private readonly queue: Int32Array;
  private size = 0;

  constructor(into: Adjacency, depth: number) {
    this.into = into;
    this.depth = depth;
    this.nearness = new Int32Array(into.offsets.length);
    this.queue = new Int32Array(into.offsets.length);
  }

  open(root: number): void {
    const { nearness, queue } = this;
    const { offsets, neighbours } = this.into;
    if (this.size > 0 && queue[0] === root) return;
    for (let i = 0; i < this.size; i++) nearness[queue[i]] = 0;
    let size = 1;
    queue[0] = root;
    nearness[root] = this.depth + 1;
    for (let i = 0; i < size && nearness[queue[i]] > 1; i++) {
      const v = queue[i];
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end && neighbours[arc] > root; arc++) {
        const w = neighbours[arc];
        if (nearness[w] > 0) continue;
        nearness[w] = nearness[v] - 1;
        queue[size++] = w;
      }
    }
    this.size = size;
  }

  mayReachWithin(vertex: number, hops: number): boolean {
    return this.nearness[vertex] + hops > this.depth;
  }
}
