// Turns a search for cycles of vertices into one for cycles of input rows: each cycle comes once for every way to pick
// a row from the bundle between each two of its vertices, as Liu and Wang treat multigraphs.
import { type Amounts, type Carry, carriesOn, carriesRound, hasWantedValue, ROUNDING } from "../graph/amounts.js";
import type { PreparedGraph } from "../graph/prepared-graph.js";
import { hasAny, type Question } from "../graph/question.js";
import { bundleBetween, type RowIndex } from "../graph/row-index.js";
import { type CycleSink, type Search, STEPS_PER_PAUSE } from "./enumerator.js";
import { ReorientingSink } from "./reorient.js";

/** The directions in which the rows picked so far carry on. */
const FORWARD = 1;
const BACKWARD = 2;

/** Only the picks that meet the question's rules on amounts are passed on. The question must have an index. */
export function withRows(search: Search, graph: PreparedGraph, question: Question): Search {
  const picker = new RowPicker(graph, question);
  return function* (unit, sink) {
    picker.open(sink);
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
  /** Whether the current cycle has picks left. The search is paused meanwhile, so its path stays as it is. */
  isPicking = false;
  private readonly inputVertex: Int32Array;
  private readonly index: RowIndex;
  /** Present if there is a rule on them. */
  private readonly amounts: Amounts | undefined;
  /** Present if the rule is on a sum, which a part of the picks can already rule out. */
  private readonly summed: Amounts | undefined;
  /** With times that rise only loops come here, and their one edge has none before it. */
  private readonly carried: Amounts | undefined;
  private sink!: CycleSink;
  /** For an undirected cycle that carries on only against the direction in which it was found. */
  private backwardSink: CycleSink | undefined;
  private path: Int32Array = new Int32Array(0);
  private length = 0;
  private kept = 0;
  private position = 0;
  // By position in the cycle: its bundle, the next pick from it, the row picked, the directions still open and the
  // weight before it, and the least and the most weight from it on.
  private readonly bundles: Int32Array;
  private readonly nextPick: Int32Array;
  private readonly rows: Int32Array;
  private readonly directions: Uint8Array;
  private readonly weightBefore: Float64Array;
  private readonly lightestFrom: Float64Array;
  private readonly heaviestFrom: Float64Array;

  constructor({ vertexCount, inputVertex }: PreparedGraph, question: Question) {
    const { amounts, directed } = question;
    this.inputVertex = inputVertex;
    this.index = question.index as RowIndex;
    this.amounts = hasAny(question, "value", "sign") ? amounts : undefined;
    this.summed = hasAny(question, "value") && amounts?.combine === "sum" ? amounts : undefined;
    this.carried = hasAny(question, "carry") && !hasAny(question, "increasing") ? amounts : undefined;
    this.bundles = new Int32Array(vertexCount);
    this.nextPick = new Int32Array(vertexCount);
    this.rows = new Int32Array(vertexCount);
    this.directions = new Uint8Array(vertexCount + 1).fill(directed ? FORWARD : FORWARD | BACKWARD);
    this.weightBefore = new Float64Array(vertexCount + 1);
    this.lightestFrom = new Float64Array(vertexCount + 1);
    this.heaviestFrom = new Float64Array(vertexCount + 1);
  }

  open(sink: CycleSink): void {
    if (sink === this.sink) return;
    this.sink = sink;
    if (this.carried && !this.index.directed) this.backwardSink = new ReorientingSink(sink, () => -1, this.rows.length);
  }

  get full(): boolean {
    return this.isPicking || this.sink.full;
  }

  add(path: Int32Array, length: number, kept: number): void {
    const { index, inputVertex, bundles, summed } = this;
    for (let i = Math.max(0, Math.min(kept, this.length, length) - 1); i < length; i++) {
      bundles[i] = bundleBetween(index, inputVertex[path[i]], inputVertex[path[i + 1 < length ? i + 1 : 0]]);
    }
    if (summed) this.weighBundles(summed, length);
    this.path = path;
    this.length = length;
    this.kept = Math.min(this.kept, kept);
    this.position = 0;
    this.nextPick[0] = index.starts[bundles[0]];
    this.pick();
  }

  /** Goes on through the picks of the current cycle until they end, or it is time to pause. */
  pick(): void {
    const { index, bundles, nextPick, rows, summed, carried, weightBefore, length, sink } = this;
    const isPair = length === 2 && !index.directed;
    let { position } = this;
    for (let steps = STEPS_PER_PAUSE; position >= 0 && steps > 0 && !sink.full; steps--) {
      if (nextPick[position] === index.starts[bundles[position] + 1]) {
        position--;
        continue;
      }
      rows[position] = index.rows[nextPick[position]++];
      const weight = summed ? weightBefore[position] + summed.values[rows[position]] : 0;
      // Bundles are lightest first, so after one pick that is too heavy all the rest are.
      if (summed && weight + this.lightestFrom[position + 1] > summed.limit) position--;
      else if (summed && weight + this.heaviestFrom[position + 1] < summed.least) continue;
      else if (carried && position > 0 && !this.carriesTo(carried, position)) continue;
      else if (position + 1 < length) {
        weightBefore[++position] = weight;
        nextPick[position] = isPair ? nextPick[0] : index.starts[bundles[position]];
      } else this.passOnIfWanted();
    }
    this.position = position;
    this.isPicking = position >= 0;
  }

  private weighBundles({ values, exact }: Amounts, length: number): void {
    const { bundles, lightestFrom, heaviestFrom } = this;
    const { starts, rows } = this.index;
    let doubt = 0;
    for (let i = 0; !exact && i < length; i++) {
      const size = Math.abs(values[rows[starts[bundles[i]]]]) + Math.abs(values[rows[starts[bundles[i] + 1] - 1]]);
      doubt += size * (length + 1) * ROUNDING;
    }
    lightestFrom[length] = -doubt;
    heaviestFrom[length] = doubt;
    for (let i = length - 1; i >= 0; i--) {
      lightestFrom[i] = lightestFrom[i + 1] + values[rows[starts[bundles[i]]]];
      heaviestFrom[i] = heaviestFrom[i + 1] + values[rows[starts[bundles[i] + 1] - 1]];
    }
  }

  private carriesTo({ carry, values }: Amounts, position: number): boolean {
    const { rows, directions } = this;
    let open = directions[position - 1];
    if (!carriesOn(carry as Carry, values, rows[position - 1], rows[position])) open &= BACKWARD;
    if (open & BACKWARD && !carriesOn(carry as Carry, values, rows[position], rows[position - 1])) open &= FORWARD;
    directions[position] = open;
    return open !== 0;
  }

  private passOnIfWanted(): void {
    const { amounts, carried, path, rows, length } = this;
    if (amounts && !hasWantedValue(amounts, rows, length)) return;
    if (!carried || carriesRound(carried, rows, length, false)) {
      this.sink.add(path, length, this.kept, rows);
      this.kept = length;
    } else if (this.backwardSink && carriesRound(carried, rows, length, true)) {
      this.backwardSink.add(path, length, 0, rows);
      this.kept = 0;
    }
  }
}
