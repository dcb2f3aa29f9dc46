import type { CycleSink } from "../enumerate/enumerator.js";
import { sharedBytes } from "../graph/shared-arrays.js";

/** A chunk is full once it holds this much. Smaller ones cost more messages, and larger ones outgrow the cache. */
const CHUNK_BYTES = 2 << 20;
/** How far one thread may run ahead of the reader. */
const BYTES_AHEAD = 32 << 20;

/** The chunks for writes of which one can touch up to `longestWrite` bytes. */
export function chunksFor(longestWrite: number): { size: number; count: number; bytes: number } {
  const size = CHUNK_BYTES + 64 * Math.ceil(longestWrite / 64);
  const count = Math.max(2, Math.floor(BYTES_AHEAD / size));
  return { size, count, bytes: size * count };
}

/** A few chunks of shared memory, which a thread fills with cycles, hands on and gets back. */
export class Chunks {
  full = true;
  /** The cycles written since this was last set to 0. */
  cycles = 0;
  /** The current chunk, and the next byte to write in it. */
  memory: Uint8Array = new Uint8Array(0);
  position = 0;
  readonly chunkCount: number;
  readonly fullAt = CHUNK_BYTES;
  private readonly chunkSize: number;
  private readonly allocate: (bytes: number) => Uint8Array;
  private readonly chunks: Uint8Array[] = [];

  constructor(longestWrite: number, allocate: (bytes: number) => Uint8Array = sharedBytes) {
    ({ size: this.chunkSize, count: this.chunkCount } = chunksFor(longestWrite));
    this.allocate = allocate;
  }

  useChunk(chunk: number): void {
    this.chunks[chunk] ??= this.allocate(this.chunkSize);
    this.memory = this.chunks[chunk];
    this.position = 0;
    this.full = false;
  }

  /** Notes that `cycles` more have been written, up to `position`. */
  reach(position: number, cycles: number): void {
    this.position = position;
    this.cycles += cycles;
    this.full = position >= this.fullAt;
  }
}

export abstract class ChunkSink extends Chunks implements CycleSink {
  abstract add(path: Int32Array, length: number, kept: number, rows?: Int32Array): void;
}

/** A sink whose chunks hold 32-bit integers. */
export abstract class WordSink extends ChunkSink {
  protected words: Int32Array = new Int32Array(0);

  override useChunk(chunk: number): void {
    super.useChunk(chunk);
    this.words = new Int32Array(this.memory.buffer, this.memory.byteOffset, this.memory.length >> 2);
  }
}
