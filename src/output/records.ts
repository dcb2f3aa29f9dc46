// Cycles as 32-bit integers, for the forms of output that are made on the main thread. A record is the cycle's length,
// its input vertices and, if rows are in play, its rows.
import { type Amounts, valueOfCycle } from "../graph/amounts.js";
import { ChunkSink } from "./chunk-sink.js";

export class RecordSink extends ChunkSink {
  private words: Int32Array = new Int32Array(0);
  private readonly inputVertex: Int32Array;

  constructor(inputVertex: Int32Array, maxLength: number) {
    super(4 + 8 * maxLength);
    this.inputVertex = inputVertex;
  }

  override useChunk(chunk: number): void {
    super.useChunk(chunk);
    this.words = new Int32Array(this.memory.buffer);
  }

  add(path: Int32Array, length: number, _kept: number, rows?: Int32Array): void {
    const { words, inputVertex } = this;
    let at = this.position >> 2;
    words[at++] = length;
    for (let i = 0; i < length; i++) words[at++] = inputVertex[path[i]];
    if (rows) for (let i = 0; i < length; i++) words[at++] = rows[i];
    this.position = 4 * at;
    this.cycles++;
    this.full = this.position >= this.fullAt;
  }
}

/** Steps through records. The current one's vertices are `words[vertices..vertices + length)`; its rows follow. */
export class RecordReader {
  readonly words: Int32Array;
  length = 0;
  vertices = 0;
  rows = 0;
  end = 0;
  private readonly hasRows: boolean;

  constructor(bytes: Uint8Array, hasRows: boolean) {
    this.words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
    this.hasRows = hasRows;
  }

  next(): boolean {
    if (this.end === this.words.length) return false;
    this.length = this.words[this.end];
    this.vertices = this.end + 1;
    this.rows = this.vertices + this.length;
    this.end = this.hasRows ? this.rows + this.length : this.rows;
    return true;
  }

  /** The current cycle's value. */
  weight(amounts: Amounts): number {
    return valueOfCycle(amounts, this.words, this.rows, this.length);
  }
}
