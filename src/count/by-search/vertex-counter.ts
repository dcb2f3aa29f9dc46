import type { Walk } from "../../enumerate/walk.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import type { Tally } from "../tally.js";
import type { CountingSink } from "./counting-sink.js";

/** The tally key of a count by vertex is `inputVertex * stride + length`, where the stride exceeds every length. */
export class VertexCounter implements CountingSink {
  readonly full = false;
  private readonly inputVertex: Int32Array;
  private readonly stride: number;
  /** By length, made when first needed: each vertex's count, and the vertices whose count is not zero. */
  private readonly columns: { counts: Float64Array; touched: number[] }[] = [];
  private tally!: Tally;

  constructor({ inputVertex }: PreparedGraph, stride: number) {
    this.inputVertex = inputVertex;
    this.stride = stride;
  }

  open(tally: Tally): void {
    this.tally = tally;
  }

  add(path: Int32Array, length: number): void {
    for (let i = 0; i < length; i++) this.credit(path[i], length, 1);
  }

  addMany(path: Int32Array, length: number, times: number | bigint): void {
    for (let i = 0; i < length; i++) this.tally.add(this.inputVertex[path[i]] * this.stride + length, times);
  }

  addTails(walk: Walk, length: number): number {
    const { path, onPath, tailEnd, nextBelow, shortBelow, longBelow } = walk;
    const { offsets, neighbours, vertexOf } = walk.around;
    let short = 0;
    let long = 0;
    for (; walk.tailArc < tailEnd && neighbours[walk.tailArc] < nextBelow; walk.tailArc++) {
      const next = neighbours[walk.tailArc];
      if (onPath[next]) continue;
      const before = long;
      for (let last = offsets[next], end = offsets[next + 1]; last < end && neighbours[last] < longBelow; last++) {
        if (onPath[neighbours[last]]) continue;
        this.credit(vertexOf[neighbours[last]], length + 2, 1);
        long++;
      }
      if (long > before) this.credit(vertexOf[next], length + 2, long - before);
      if (next >= shortBelow) continue;
      this.credit(vertexOf[next], length + 1, 1);
      short++;
    }
    for (let i = 0; i < length; i++) {
      if (short > 0) this.credit(path[i], length + 1, short);
      if (long > 0) this.credit(path[i], length + 2, long);
    }
    return short + long;
  }

  private credit(vertex: number, length: number, count: number): void {
    // A column for each of very many lengths would take too much memory.
    if (length > 64) {
      this.tally.add(this.inputVertex[vertex] * this.stride + length, count);
      return;
    }
    this.columns[length] ??= { counts: new Float64Array(this.inputVertex.length), touched: [] };
    const { counts, touched } = this.columns[length];
    if (counts[vertex] === 0) touched.push(vertex);
    counts[vertex] += count;
  }

  flush(): void {
    this.columns.forEach(({ counts, touched }, length) => {
      for (const vertex of touched.splice(0)) {
        this.tally.add(this.inputVertex[vertex] * this.stride + length, counts[vertex]);
        counts[vertex] = 0;
      }
    });
  }
}
