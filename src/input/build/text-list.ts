import type { TextColumn } from "../../graph/text-column.js";
import { MAX_COLUMN_BYTES, MAX_EDGES, MIB } from "../limits.js";
import type { Reporter } from "../reporter.js";
import { grown } from "./grow.js";

/** A `TextColumn` that is still growing. */
export class TextList {
  bytes = new Uint8Array(1024);
  view = new DataView(this.bytes.buffer);
  offsets = new Uint32Array(256);
  count = 0;

  /** `contents` names the texts in a message. */
  constructor(
    private readonly contents: string,
    private readonly reporter: Reporter,
  ) {}

  add(source: Uint8Array, start: number, end: number): void {
    let size = this.offsets[this.count];
    if (size + end - start > this.bytes.length || this.count + 2 > this.offsets.length) this.reserve(1, end - start);
    const bytes = this.bytes;
    for (let at = start; at < end; at++) bytes[size++] = source[at];
    this.offsets[++this.count] = size;
  }

  addText(text: string): void {
    const bytes = Buffer.from(text);
    this.add(bytes, 0, bytes.length);
  }

  /** Makes room for `texts` more texts, of `length` bytes in all. */
  reserve(texts: number, length: number): void {
    const size = this.offsets[this.count] + length;
    if (size > MAX_COLUMN_BYTES) {
      throw this.reporter.error(`the ${this.contents} take more than the limit of ${MAX_COLUMN_BYTES / MIB} MiB`);
    }
    if (this.count + texts >= this.offsets.length)
      this.offsets = grown(this.offsets, this.count + texts + 1, MAX_EDGES);
    if (size > this.bytes.length) {
      this.bytes = grown(this.bytes, size, MAX_COLUMN_BYTES);
      this.view = new DataView(this.bytes.buffer);
    }
  }

  column(): TextColumn {
    return {
      bytes: this.bytes.subarray(0, this.offsets[this.count]),
      offsets: this.offsets.subarray(0, this.count + 1),
    };
  }
}
