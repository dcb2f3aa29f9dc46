// Cycles as 32-bit integers, for a format or the library to read. A record is the cycle's length, its
// vertices and, if rows are in play, its rows.
import { type Amounts, valueOfCycle } from "../graph/amounts.js";
import { WordSink } from "./chunk-sink.js";

export class RecordSink extends WordSink {
  /** `numberOf` has what to write for each vertex of the graph. */
  constructor(
    private readonly numberOf: Int32Array,
    maxLength: number,
  ) {
    super(4 + 8 * maxLength);
  }

  add(path: Int32Array, length: number, _kept: number, rows?: Int32Array): void {
    const { words, numberOf } = this;
    let at = this.position >> 2;
    words[at++] = length;
    for (let i = 0; i < length; i++) words[at++] = numberOf[path[i]];
    if (rows) for (let i = 0; i < length; i++) words[at++] = rows[i];
    this.reach(4 * at, 1);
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
