// A kernel sees only its own memory, so all that it reads and writes is allocated there. That memory is shared, and so
// its chunks can be handed to the main thread as they are.
import { compiledKernel } from "../installation.js";

const PAGE_BYTES = 1 << 16;
const ALIGNMENT = 64;
/** Addresses stay positive as 32-bit integers. */
const MOST_PAGES = 1 << 15;

export class KernelMemory<Exports> {
  /** The first page is the kernel's own. */
  private used = PAGE_BYTES;

  /** With room for `bytes`, in a few dozen arrays. Undefined where WebAssembly or its address space is lacking. */
  static open<Exports>(name: string, bytes: number): KernelMemory<Exports> | undefined {
    const pages = Math.ceil(bytes / PAGE_BYTES) + 2;
    const kernel = pages <= MOST_PAGES ? compiledKernel(name) : undefined;
    if (!kernel) return undefined;
    try {
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
      return new KernelMemory(new WebAssembly.Instance<Exports>(kernel, { env: { memory } }).exports, memory.buffer);
    } catch {
      return undefined;
    }
  }

  private constructor(
    readonly exports: Exports,
    readonly buffer: ArrayBufferLike,
  ) {}

  readonly allocate = (bytes: number): Uint8Array => {
    const block = new Uint8Array(this.buffer, this.used, bytes);
    this.used += ALIGNMENT * Math.ceil(bytes / ALIGNMENT);
    return block;
  };

  integers(length: number): Int32Array {
    return new Int32Array(this.buffer, this.allocate(4 * length).byteOffset, length);
  }

  /** Copies an array in, and returns its address. */
  put({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const block = this.allocate(byteLength);
    block.set(new Uint8Array(buffer, byteOffset, byteLength));
    return block.byteOffset;
  }
}
