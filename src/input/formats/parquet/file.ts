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
    this.expectWithin(start, length);
    if (typeof source !== "number") return source.subarray(start, start + length);
    const old = shelves.get(shelf);
    const room = old && old.length >= length ? old : new Uint8Array(length + (length >>> 3));
    shelves.set(shelf, room);
    return this.readInto(room.subarray(0, length), start);
  }

  readInto(room: Uint8Array, start: number): Uint8Array {
    const { source } = this;
    this.expectWithin(start, room.length);
    if (typeof source !== "number") room.set(source.subarray(start, start + room.length));
    else expect(readSync(source, room, 0, room.length, start) === room.length, "the file's length");
    return room;
  }

  private expectWithin(start: number, length: number): void {
    expect(start >= 0 && length >= 0 && start + length <= this.byteLength, "the place of a part");
  }

  close(): void {
    if (typeof this.source === "number") closeSync(this.source);
  }
}
