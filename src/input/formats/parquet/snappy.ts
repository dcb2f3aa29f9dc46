// Snappy, the usual compression of Parquet. It has a kernel because it is the hot path: the library's decoder takes
// fresh memory for every page, which costs more than the decoding.
import { compiledKernel } from "../../../installation.js";

const SLACK = 16;
const PAGE_BYTES = 1 << 16;

interface Kernel {
  unsnap(input: number, inputSize: number, output: number, size: number): number;
}

/** Unpacks pages one after another, into memory that is used again. */
export class Snappy {
  private kernel?: Kernel;
  private bytes: Uint8Array = new Uint8Array(0);
  private used = 0;
  private isRefused = false;

  /** Gives up the pages so far. */
  clear(): void {
    this.used = 0;
  }

  /** Undefined where the engine cannot run the kernel. */
  unpack(stored: Uint8Array, size: number): Uint8Array | undefined {
    const input = this.used + size + SLACK;
    const kernel = this.withRoom(input + stored.length + SLACK);
    if (!kernel) return undefined;
    const { bytes, used } = this;
    bytes.set(stored, input);
    if (!kernel.unsnap(input, stored.length, used, size)) throw new Error("a compressed page is wrong");
    this.used += size;
    return bytes.subarray(used, used + size);
  }

  /** A memory that grew would take the earlier pages from their holders, so they keep the old one. */
  private withRoom(needed: number): Kernel | undefined {
    if (needed <= this.bytes.length) return this.kernel;
    const module = compiledKernel("snappy");
    if (!module || this.isRefused) return undefined;
    try {
      const memory = new WebAssembly.Memory({ initial: Math.ceil((1.5 * needed) / PAGE_BYTES) });
      this.kernel = new WebAssembly.Instance<Kernel>(module, { env: { memory } }).exports;
      this.bytes = new Uint8Array(memory.buffer);
      return this.kernel;
    } catch {
      // A limit on the address space leaves no room for it. Each further try would cost several garbage collections.
      this.isRefused = true;
      return undefined;
    }
  }
}
