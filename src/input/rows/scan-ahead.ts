// Cuts the rest of a large input into slices of whole lines, which other threads split into cells, looking up the
// labels that are known, while the reader is still busy with earlier ones. Whatever depends on order stays with the
// reader: numbering new vertices, counting lines, and every row that is not plain. So the table, the warnings and the
// errors are those of one thread. The reader also scans the slices that nobody has taken, so no thread need start.

import { Worker } from "node:worker_threads";
import { compiledKernel, scanThreadSource } from "../../installation.js";
import { endOfLastLine } from "./row.js";
import type { ScanRules } from "./row-scan.js";
import type { ScanOrders } from "./scan-thread.js";
import { type Slice, slicesIn, TEXT_OFFSET } from "./slice.js";
import { layOut, type ScanMemory } from "./slice-scanner.js";
import { SLICE_BYTES } from "./slice-sizes.js";

/** The reader cannot keep up with more. */
const MOST_HELPERS = 3;
const SLICES_PER_HELPER = 5;
/** A slice takes about a millisecond. A helper that keeps one this long may have died. */
const PATIENCE_MILLIS = 2000;

/**
 * The slices of `chunks`, scanned. Each is valid until the next is asked for. Where WebAssembly or its memory cannot be
 * had there are none, and the chunks are left alone.
 */
export async function* scanAhead(
  chunks: AsyncIterator<Buffer>,
  rules: ScanRules,
  threads: number,
): AsyncGenerator<Slice> {
  const helperCount = Math.min(threads - 1, MOST_HELPERS);
  const kernel = compiledKernel("integer-rows");
  const memory = kernel && layOut(kernel, rules, SLICES_PER_HELPER * helperCount + 2, TEXT_OFFSET + SLICE_BYTES);
  if (!memory) return;
  const ring = new Ring(memory, helperCount);
  let failure: { error: unknown } | undefined;
  // A fault in the bytes is held back, since a row before it may have one too.
  const holdBack = (error: unknown): IteratorResult<Buffer> => {
    failure = { error };
    return { done: true, value: undefined };
  };
  try {
    for (let next = await chunks.next().catch(holdBack); !next.done; next = await chunks.next().catch(holdBack)) {
      for (let at = 0; at < next.value.length; ) {
        if (ring.isFull) yield await ring.takeOldest();
        at += ring.pour(next.value.subarray(at));
      }
    }
    if (ring.isFull) yield await ring.takeOldest();
    ring.offerRest();
    while (!ring.isEmpty) yield await ring.takeOldest();
  } finally {
    void ring.stopHelpers();
  }
  if (failure) throw failure.error;
}

class Ring {
  private readonly slices: Slice[];
  private readonly helpers: Worker[] = [];
  private readonly offered = new Int32Array(new SharedArrayBuffer(4));
  private taken = 0;
  /** The bytes in the slice that is being filled. */
  private size = 0;

  constructor(memory: ScanMemory, helperCount: number) {
    this.slices = slicesIn(memory);
    const workerData: ScanOrders = { memory, offered: this.offered };
    // Standard output is left unconnected: connecting it would change the mode of the main thread's own.
    const options = {
      workerData,
      eval: true,
      execArgv: [],
      stdout: true,
      stderr: true,
      resourceLimits: { codeRangeSizeMb: 16 },
    };
    try {
      while (this.helpers.length < helperCount) {
        const helper = new Worker(scanThreadSource(), options);
        helper.on("error", () => {});
        this.helpers.push(helper);
      }
    } catch {
      // Threads are forbidden here, or there are too many.
    }
  }

  get isEmpty(): boolean {
    return this.taken === this.offered[0];
  }

  /** Besides the slice that is being filled, one must be free for its last, unfinished line. */
  get isFull(): boolean {
    return this.offered[0] - this.taken >= this.slices.length - 1;
  }

  /** Returns how many of the bytes it took. */
  pour(bytes: Buffer): number {
    const slice = this.slice(this.offered[0]);
    const count = Math.min(bytes.length, SLICE_BYTES - this.size);
    // `copy` is several times slower into shared memory.
    slice.bytes.fill(bytes, this.size, this.size + count);
    this.size += count;
    if (this.size < SLICE_BYTES) return count;
    const end = endOfLastLine(slice.bytes, SLICE_BYTES);
    this.size = end > 0 ? slice.bytes.copy(this.slice(this.offered[0] + 1).bytes, 0, end) : 0;
    this.offer(end || SLICE_BYTES, end > 0);
    return count;
  }

  offerRest(): void {
    if (this.size > 0) this.offer(this.size, false);
  }

  async takeOldest(): Promise<Slice> {
    const oldest = this.slice(this.taken);
    while (!oldest.isScanned) {
      if (oldest.tryToScan() || this.scanNewest() || oldest.waitForScan(PATIENCE_MILLIS)) continue;
      await this.stopHelpers();
      for (const slice of this.slices) slice.reclaim();
    }
    this.taken++;
    return oldest;
  }

  async stopHelpers(): Promise<void> {
    await Promise.all(this.helpers.splice(0).map((helper) => helper.terminate()));
  }

  private slice(number: number): Slice {
    return this.slices[number % this.slices.length];
  }

  private offer(size: number, isWhole: boolean): void {
    this.slice(this.offered[0]).offer(size, isWhole);
    Atomics.add(this.offered, 0, 1);
    Atomics.notify(this.offered, 0, 1);
  }

  private scanNewest(): boolean {
    for (let number = this.offered[0] - 1; number > this.taken; number--) {
      if (this.slice(number).tryToScan()) return true;
    }
    return false;
  }
}
