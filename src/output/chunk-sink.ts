import type { CycleSink } from "../enumerate/enumerator.js";
import { sharedBytes } from "../graph/shared-arrays.js";

/** A sink is full once its chunk holds this much. */
const CHUNK_BYTES = 1 << 20;
/** How far one thread may run ahead of the reader. */
const BYTES_AHEAD = 32 << 20;

/** The chunks for cycles of which one can touch up to `longestCycle` bytes. */
export function chunksFor(longestCycle: number): { size: number; count: number } {
  const size = CHUNK_BYTES + 64 * Math.ceil(longestCycle / 64);
  return { size, count: Math.max(2, Math.floor(BYTES_AHEAD / size)) };
}

/** A sink that writes cycles into a few chunks of shared memory, which its thread hands on and gets back. */
export abstract class ChunkSink implements CycleSink {
  full = true;
  /** The cycles written since this was last set to 0. */
  cycles = 0;
  /** The current chunk, and the next byte to write in it. */
  memory: Uint8Array = new Uint8Array(0);
  position = 0;
  readonly chunkCount: number;
  protected readonly fullAt = CHUNK_BYTES;
  private readonly chunkSize: number;
  private readonly allocate: (bytes: number) => Uint8Array;
  private readonly chunks: Uint8Array[] = [];

  constructor(longestCycle: number, allocate: (bytes: number) => Uint8Array = sharedBytes) {
    ({ size: this.chunkSize, count: this.chunkCount } = chunksFor(longestCycle));
    this.allocate = allocate;
  }

  useChunk(chunk: number): void {
    this.chunks[chunk] ??= this.allocate(this.chunkSize);
    this.memory = this.chunks[chunk];
    this.position = 0;
    this.full = false;
  }

  abstract add(path: Int32Array, length: number, kept: number, rows?: Int32Array): void;
}
