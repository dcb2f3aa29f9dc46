import { type Adjacency, degreeOf } from "./adjacency.js";

/** Removes vertices, and with them every vertex that is left with too few ways in or out to lie on a cycle. */
export class Trimmer {
  /** 1 for each removed vertex. */
  readonly removed: Uint8Array;
  /** The first `removedCount` entries are the removed vertices, in the order of their removal. */
  readonly order: Int32Array;
  removedCount = 0;
  private readonly out: Adjacency;
  private readonly into: Adjacency;
  private readonly waysOut: Int32Array;
  private readonly waysIn: Int32Array;
  private readonly fewestWays: number;

  /** `out` and `into` are the same object for an undirected graph. */
  constructor(out: Adjacency, into: Adjacency, fewestWays: number) {
    const vertexCount = out.offsets.length - 1;
    this.out = out;
    this.into = into;
    this.fewestWays = fewestWays;
    this.removed = new Uint8Array(vertexCount);
    this.order = new Int32Array(vertexCount);
    this.waysOut = degrees(out);
    this.waysIn = out === into ? this.waysOut : degrees(into);
  }

  /** Removes what has too few ways from the start. */
  trim(): void {
    const { waysIn, waysOut, fewestWays } = this;
    for (let v = 0; v < waysOut.length; v++) if (waysOut[v] < fewestWays || waysIn[v] < fewestWays) this.remove(v);
  }

  remove(vertex: number): void {
    if (this.removed[vertex]) return;
    let next = this.removedCount;
    this.enqueue(vertex);
    while (next < this.removedCount) {
      const v = this.order[next++];
      this.withdraw(v, this.out, this.waysIn);
      if (this.into !== this.out) this.withdraw(v, this.into, this.waysOut);
    }
  }

  private withdraw(vertex: number, { offsets, neighbours }: Adjacency, ways: Int32Array): void {
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      const w = neighbours[arc];
      if (--ways[w] < this.fewestWays && !this.removed[w]) this.enqueue(w);
    }
  }

  private enqueue(vertex: number): void {
    this.removed[vertex] = 1;
    this.order[this.removedCount++] = vertex;
  }
}

function degrees(adjacency: Adjacency): Int32Array {
  const result = new Int32Array(adjacency.offsets.length - 1);
  for (let v = 0; v < result.length; v++) result[v] = degreeOf(adjacency, v);
  return result;
}
