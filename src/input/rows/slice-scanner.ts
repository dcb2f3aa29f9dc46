// The memory that the threads of one input share, and a thread's means of scanning in it. In order, it holds the rules,
// the slices, and a table of the integer labels that the reader has numbered.

import { type RowBatch, type ScanRules, scanRows } from "./row-scan.js";

const PAGE_BYTES = 1 << 16;
const KINDS = 1024;
const PLACES = 2048;
/** Larger labels are left to the reader. Pages without a label take no memory. */
const KNOWN_KEYS = 1 << 26;

/** Plain data, for a thread. Places are in bytes. */
export interface ScanMemory {
  kernel: WebAssembly.Module;
  memory: WebAssembly.Memory;
  rules: ScanRules;
  slices: { start: number; end: number }[];
  known: number;
}

interface Kernel {
  open(...layout: number[]): void;
  scan(text: number, from: number, limit: number, cells: number): number;
  lookUp(cells: number, rows: number): void;
  end: WebAssembly.Global;
}

/** Undefined if there is no room. `sliceBytes` must be a multiple of 4. */
export function layOut(
  kernel: WebAssembly.Module,
  rules: ScanRules,
  sliceCount: number,
  sliceBytes: number,
): ScanMemory | undefined {
  const startOf = (slice: number): number => PLACES + rules.places.byteLength + slice * sliceBytes;
  const slices = Array.from({ length: sliceCount }, (_, i) => ({ start: startOf(i), end: startOf(i + 1) }));
  const known = startOf(sliceCount);
  const pages = Math.ceil((known + 4 * KNOWN_KEYS) / PAGE_BYTES);
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    new Uint8Array(memory.buffer).set(rules.kinds, KINDS);
    new Int32Array(memory.buffer).set(rules.places, PLACES / 4);
    return { kernel, memory, rules, slices, known };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export class SliceScanner {
  readonly buffer: ArrayBufferLike;
  readonly knownKeys: Int32Array;
  private readonly kernel: Kernel;
  private readonly rules: ScanRules;

  constructor({ kernel, memory, rules, known }: ScanMemory) {
    this.buffer = memory.buffer;
    this.knownKeys = new Int32Array(memory.buffer, known, KNOWN_KEYS);
    this.rules = rules;
    this.kernel = new WebAssembly.Instance<Kernel>(kernel, { env: { memory } }).exports;
    this.kernel.open(KINDS, PLACES, rules.places.length, rules.lowestKey, rules.highestKey, known, KNOWN_KEYS);
  }

  /** As `scanRows`, and looks the ends up. The bytes and the batch must lie in the shared memory. */
  scan(bytes: Buffer, from: number, limit: number, batch: RowBatch): void {
    const { kernel } = this;
    const cells = batch.starts.byteOffset;
    batch.rows = kernel.scan(bytes.byteOffset, from, limit, cells);
    if (batch.rows > 0) batch.end = kernel.end.value;
    else scanRows(this.rules, bytes, from, limit, batch);
    kernel.lookUp(cells, batch.rows);
  }
}
