import type { CycleSink } from "../enumerate/enumerator.js";
import { sharedBytes } from "../graph/shared-arrays.js";

/** A sink is full once its chunk holds this much. */
export const CHUNK_BYTES = 1 << 20;
/** How far one thread may run ahead of the reader. */
const BYTES_AHEAD = 32 << 20;

/** A sink that writes cycles into a few chunks of shared memory, which its thread hands on and gets back. */
export abstract class ChunkSink implements CycleSink {
  full = true;
  /** The cycles written since this was last set to 0. */
  cycles = 0;
  /** The next byte to write in `memory`, and the place past which the sink is full. */
  position = 0;
  protected fullAt = 0;
  readonly memory: Uint8Array;
  readonly chunkCount: number;
  private readonly chunkSize: number;

  /** `longestCycle` is the most bytes that writing one cycle can touch. */
  constructor(longestCycle: number, allocate: (bytes: number) => Uint8Array = sharedBytes) {
    this.chunkSize = CHUNK_BYTES + 64 * Math.ceil(longestCycle / 64);
    this.chunkCount = Math.max(2, Math.floor(BYTES_AHEAD / this.chunkSize));
    this.memory = allocate(this.chunkCount * this.chunkSize);
  }

  useChunk(chunk: number): void {
    this.position = chunk * this.chunkSize;
    this.fullAt = this.position + CHUNK_BYTES;
    this.full = false;
  }

  abstract add(path: Int32Array, length: number, kept: number, rows?: Int32Array): void;
}
