// Turns a search for cycles of vertices into one for cycles of input rows: each cycle comes once for every way to pick
// a row from the bundle between each two of its vertices, as Liu and Wang treat multigraphs.
import { pruningLimit, type Scaled } from "../graph/decimals.js";
import type { PreparedGraph } from "../graph/prepared-graph.js";
import type { Question } from "../graph/question.js";
import { bundleBetween, type RowIndex } from "../graph/row-index.js";
import { type CycleSink, type Search, STEPS_PER_PAUSE } from "./enumerator.js";

/** Only the picks that meet the question's rules on amounts are passed on. The question must have an index. */
export function withRows(search: Search, graph: PreparedGraph, { index, amounts }: Question): Search {
  const picker = new RowPicker(graph, index as RowIndex, amounts);
  return function* (unit, sink) {
    picker.sink = sink;
    const work = search(unit, picker);
    for (let done = false; !done; ) {
      done = work.next().done === true;
      while (picker.isPicking) {
        yield;
        picker.pick();
      }
      yield;
    }
  };
}

class RowPicker implements CycleSink {
  sink!: CycleSink;
  /** Whether the current cycle has picks left. The search is paused meanwhile, so its path stays as it is. */
  isPicking = false;
  private readonly inputVertex: Int32Array;
  private readonly index: RowIndex;
  private readonly weights: Scaled | undefined;
  private path: Int32Array = new Int32Array(0);
  private length = 0;
  private kept = 0;
  private position = 0;
  // By position in the cycle: its bundle, the next pick from it, the row picked, the weight before it, and the least
  // weight from it on.
  private readonly bundles: Int32Array;
  private readonly nextPick: Int32Array;
  private readonly rows: Int32Array;
  private readonly weightBefore: Float64Array;
  private readonly lightestFrom: Float64Array;

  constructor({ vertexCount, inputVertex }: PreparedGraph, index: RowIndex, weights: Scaled | undefined) {
    this.inputVertex = inputVertex;
    this.index = index;
    this.weights = weights;
    this.bundles = new Int32Array(vertexCount);
    this.nextPick = new Int32Array(vertexCount);
    this.rows = new Int32Array(vertexCount);
    this.weightBefore = new Float64Array(vertexCount + 1);
    this.lightestFrom = new Float64Array(vertexCount + 1);
  }

  get full(): boolean {
    return this.isPicking || this.sink.full;
  }

  add(path: Int32Array, length: number, kept: number): void {
    const { index, inputVertex, bundles, weights, lightestFrom } = this;
    for (let i = Math.max(0, Math.min(kept, this.length, length) - 1); i < length; i++) {
      bundles[i] = bundleBetween(index, inputVertex[path[i]], inputVertex[path[i + 1 < length ? i + 1 : 0]]);
    }
    lightestFrom[length] = 0;
    for (let i = length - 1; weights && i >= 0; i--) {
      lightestFrom[i] = lightestFrom[i + 1] + weights.values[index.rows[index.starts[bundles[i]]]];
    }
    this.path = path;
    this.length = length;
    this.kept = Math.min(this.kept, kept);
    this.position = 0;
    this.nextPick[0] = index.starts[bundles[0]];
    this.pick();
  }

  /** Goes on through the picks of the current cycle until they end, or it is time to pause. */
  pick(): void {
    const { index, bundles, nextPick, rows, weights, weightBefore, length, sink } = this;
    const isPair = length === 2 && !index.directed;
    let { position } = this;
    for (let steps = STEPS_PER_PAUSE; position >= 0 && steps > 0 && !sink.full; steps--) {
      if (nextPick[position] === index.starts[bundles[position] + 1]) {
        position--;
        continue;
      }
      rows[position] = index.rows[nextPick[position]++];
      const weight = weights ? weightBefore[position] + weights.values[rows[position]] : 0;
      // Bundles are lightest first, so after one pick that is too heavy all the rest are.
      if (weights && weight + this.lightestFrom[position + 1] > pruningLimit(weights)) position--;
      else if (position + 1 < length) {
        weightBefore[++position] = weight;
        nextPick[position] = isPair ? nextPick[0] : index.starts[bundles[position]];
      } else if (!weights || weight <= weights.limit) {
        sink.add(this.path, length, this.kept, rows);
        this.kept = length;
      }
    }
    this.position = position;
    this.isPicking = position >= 0;
  }
}
