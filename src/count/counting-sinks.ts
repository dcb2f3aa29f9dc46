// Sinks that count what a search finds.
import type { CycleSink } from "../enumerate/enumerator.js";
import type { Walk } from "../enumerate/walk.js";
import type { PreparedGraph } from "../graph/prepared-graph.js";
import { bundleBetween, type RowIndex } from "../graph/row-index.js";
import type { Tally } from "./tally.js";

export interface CountingSink extends CycleSink {
  /** Counts a cycle `times` times over. */
  addMany(path: Int32Array, length: number, times: number | bigint): void;
  /** Sets the tally that the counts go to. */
  open(tally: Tally): void;
  /** Hands over the counts still held. These rise by ones, so they cannot reach 2^53 in any run. */
  flush(): void;
}

/** Counts by length. */
export class LengthCounter implements CountingSink {
  readonly full = false;
  private readonly counts: Float64Array;
  private longest = 0;
  private tally!: Tally;

  constructor(maxLength: number) {
    this.counts = new Float64Array(maxLength + 3);
  }

  open(tally: Tally): void {
    this.tally = tally;
  }

  add(_path: Int32Array, length: number): void {
    this.counts[length]++;
    if (length > this.longest) this.longest = length;
  }

  addMany(_path: Int32Array, length: number, times: number | bigint): void {
    this.tally.add(length, times);
  }

  addTails(walk: Walk, length: number): number {
    const { onPath, tailEnd, nextBelow, shortBelow, longBelow } = walk;
    const { offsets, neighbours } = walk.around;
    let short = 0;
    let long = 0;
    let arc = walk.tailArc;
    for (; arc < tailEnd && neighbours[arc] < nextBelow; arc++) {
      const next = neighbours[arc];
      if (onPath[next]) continue;
      if (next < shortBelow) short++;
      for (let last = offsets[next], end = offsets[next + 1]; last < end && neighbours[last] < longBelow; last++) {
        long += 1 - onPath[neighbours[last]];
      }
    }
    walk.tailArc = arc;
    this.counts[length + 1] += short;
    this.counts[length + 2] += long;
    if (length + 2 > this.longest) this.longest = length + 2;
    return short + long;
  }

  flush(): void {
    for (; this.longest > 0; this.longest--) {
      if (this.counts[this.longest] > 0) this.tally.add(this.longest, this.counts[this.longest]);
      this.counts[this.longest] = 0;
    }
  }
}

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

/** Counts each cycle of vertices once for every way to pick among its parallel edges, without going through them. */
export class MultiplyingSink implements CycleSink {
  readonly full = false;
  private readonly counter: CountingSink;
  private readonly inputVertex: Int32Array;
  private readonly index: RowIndex;
  /** The size of the bundle out of each position. */
  private readonly sizes: Int32Array;
  private length = 0;

  constructor(counter: CountingSink, { inputVertex }: PreparedGraph, index: RowIndex) {
    this.counter = counter;
    this.inputVertex = inputVertex;
    this.index = index;
    this.sizes = new Int32Array(inputVertex.length);
  }

  add(path: Int32Array, length: number, kept: number): void {
    const { index, inputVertex, sizes } = this;
    for (let i = Math.max(0, Math.min(kept, this.length, length) - 1); i < length; i++) {
      const bundle = bundleBetween(index, inputVertex[path[i]], inputVertex[path[i + 1 < length ? i + 1 : 0]]);
      sizes[i] = index.starts[bundle + 1] - index.starts[bundle];
    }
    this.length = length;
    if (length === 2 && !index.directed) {
      this.counter.addMany(path, 2, (BigInt(sizes[0]) * BigInt(sizes[0] - 1)) / 2n);
      return;
    }
    let product = 1;
    for (let i = 0; i < length; i++) product *= sizes[i];
    if (product === 1) this.counter.add(path, length, 0);
    else this.counter.addMany(path, length, Number.isSafeInteger(product) ? product : exactProduct(sizes, 0, length));
  }
}

/** By halves, which keeps a product of very many factors from taking quadratic time. */
function exactProduct(factors: Int32Array, from: number, to: number): bigint {
  const middle = (from + to) >>> 1;
  return middle === from
    ? BigInt(factors[from])
    : exactProduct(factors, from, middle) * exactProduct(factors, middle, to);
}
