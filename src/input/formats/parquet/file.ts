// Parquet is read from its end, and then here and there. A file is read in place; a stream must be held whole.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { expect } from "./chunk.js";

export class ParquetFile {
  readonly byteLength: number;
  /** A file's descriptor, or the bytes. */
  private readonly source: number | Buffer;
  private readonly shelves = new Map<number, Uint8Array>();

  constructor(pathOrBytes: string | Buffer) {
    this.source = typeof pathOrBytes === "string" ? openSync(pathOrBytes, "r") : pathOrBytes;
    this.byteLength = typeof this.source === "number" ? fstatSync(this.source).size : this.source.length;
  }

  /** A copy, as hyparquet asks for one. */
  slice(start: number, end = this.byteLength): ArrayBuffer {
    return new Uint8Array(this.borrow(start, end - start, -1)).buffer;
  }

  /** The bytes are valid until the same `shelf` is used again. */
  borrow(start: number, length: number, shelf: number): Uint8Array {
    const { source, shelves } = this;
    expect(start >= 0 && length >= 0 && start + length <= this.byteLength, "the place of a part");
    if (typeof source !== "number") return source.subarray(start, start + length);
    const old = shelves.get(shelf);
    const room = old && old.length >= length ? old : new Uint8Array(length + (length >>> 3));
    shelves.set(shelf, room);
    expect(readSync(source, room, 0, length, start) === length, "the file's length");
    return room.subarray(0, length);
  }

  close(): void {
    if (typeof this.source === "number") closeSync(this.source);
  }
}
