// Lays out the memory of root-walks.as.ts and reads its results. All threads share one copy of the lists, and each adds room
// for its own tables to that memory.

import type { Adjacency } from "../../graph/adjacency.js";
import { outgrowsCache } from "../../graph/cache.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { compiledKernel } from "../../installation.js";
import type { Exact } from "./exact-sum.js";
import type { MutualArcs } from "./mutual-arcs.js";
import type { BothWays } from "./root-walks.js";

/** By the bounds that it serves. The more often the lists are gone over, the sooner it repays their copy. */
const MOST_ARCS_WITHOUT_KERNEL: Record<number, number | undefined> = { 5: 1 << 22, 6: 1 << 19 };
const PAGE_BYTES = 1 << 16;
const MOST_PAGES = 1 << 16;
/** The kernel has no static data, but takes the address 0 for none. */
const FIRST_WORD = 256;
/** Wiping this many counts at once costs as much as clearing one from the log. */
const WIPED_PER_STEP = 32;
const RESULT_WORDS = 32;
const SPURRED = 0;
const LOSSES = 1;

/** Places are in words of four bytes. */
export interface KernelLists {
  memory: WebAssembly.Memory;
  /** The pages that hold the graph. */
  pages: number;
  degrees: number;
  /** Where the addresses of the lists begin. The lists follow them. */
  sides: BothWays<number>;
}

interface Kernel {
  open(...layout: number[]): void;
  visit(root: number): number;
}

const pagesFor = (words: number): number => Math.ceil((4 * words) / PAGE_BYTES);
const sharedMemory = (pages: number) => new WebAssembly.Memory({ initial: pages, maximum: MOST_PAGES, shared: true });

/** Undefined where the kernel would not pay, or cannot run. The lists are still to be written. */
export function reserveKernelLists(graph: PreparedGraph, mutual: MutualArcs, longest: number): KernelLists | undefined {
  const { vertexCount } = graph;
  const arcCount = graph.out.offsets[vertexCount];
  const mostArcs = MOST_ARCS_WITHOUT_KERNEL[longest];
  if (!mostArcs || !outgrowsCache(vertexCount, arcCount, mostArcs) || !compiledKernel("root-walks")) return undefined;
  const sideWords = 2 * vertexCount + 1 + arcCount;
  const out = FIRST_WORD + vertexCount;
  const sides = { out, in: mutual.symmetric ? out : out + sideWords };
  const pages = pagesFor(sides.in + sideWords);
  if (pages + pagesFor(ownLayout(vertexCount).words) >= MOST_PAGES) return undefined;
  try {
    const memory = sharedMemory(pages);
    new Int32Array(memory.buffer).set(mutual.degrees, FIRST_WORD);
    return { memory, pages, degrees: FIRST_WORD, sides };
  } catch (error) {
    // A limit on address space refuses the reservation.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Writes the lists of the vertices `first..end`. */
export function writeKernelLists(
  { memory, sides }: KernelLists,
  graph: PreparedGraph,
  mutual: MutualArcs,
  first: number,
  end: number,
): void {
  const words = new Int32Array(memory.buffer);
  writeSide(words, sides.out, graph.out, mutual.out, first, end);
  if (!mutual.symmetric) writeSide(words, sides.in, graph.in, mutual.in, first, end);
}

function writeSide(words: Int32Array, side: number, arcs: Adjacency, isMutual: Uint8Array, first: number, end: number) {
  const { offsets, neighbours } = arcs;
  for (let v = first; v < end; v++) {
    // Each list before this one has a zero after it.
    const shift = side + offsets.length + v;
    const last = offsets[v + 1];
    words[side + v] = 4 * (shift + offsets[v]);
    words[side + v + 1] = 4 * (shift + last + 1);
    for (let arc = offsets[v]; arc < last; arc++) words[shift + arc] = (neighbours[arc] << 1) | isMutual[arc];
  }
}

/** A thread's own room. The log may run over by one list. */
function ownLayout(vertexCount: number) {
  const levelWords = 2 * (vertexCount + 1);
  const ahead = RESULT_WORDS;
  const table = ahead + 2 * levelWords;
  const log = table + vertexCount;
  const logEntries = Math.ceil(vertexCount / WIPED_PER_STEP);
  return { ahead, behind: ahead + levelWords, table, log, logEntries, words: log + logEntries + vertexCount };
}

/** Adds room to the shared memory, or to a copy of its lists if other threads have taken all that it can address. */
function claimRoom({ memory, pages }: KernelLists, words: number): { memory: WebAssembly.Memory; start: number } {
  try {
    return { memory, start: memory.grow(pagesFor(words)) * PAGE_BYTES };
  } catch {
    const copy = sharedMemory(pages + pagesFor(words));
    new Int32Array(copy.buffer).set(new Int32Array(memory.buffer, 0, (pages * PAGE_BYTES) / 4));
    return { memory: copy, start: pages * PAGE_BYTES };
  }
}

export class WalkKernel {
  /** The visited root's returns of each length. */
  readonly returns: Exact[] = [0, 0, 0, 0, 0, 0, 0];
  /** The spurs on its triangles, and for the bound 6 those on its closed walks of four hops. */
  triangleSpurs: Exact = 0;
  squareSpurs: Exact = 0;
  private readonly kernel: Kernel;
  private readonly results: Float64Array;

  /** The lists must be complete. */
  constructor(lists: KernelLists, vertexCount: number, longest: number) {
    const { ahead, behind, table, log, logEntries, words } = ownLayout(vertexCount);
    const { memory, start } = claimRoom(lists, words);
    const module = compiledKernel("root-walks") as WebAssembly.Module;
    const shared = [lists.sides.out, lists.sides.in, lists.degrees].map((word) => 4 * word);
    const own = [0, table, ahead, behind, log].map((word) => start + 4 * word);
    this.kernel = new WebAssembly.Instance<Kernel>(module, { env: { memory } }).exports;
    this.kernel.open(...shared, vertexCount, longest, ...own, logEntries);
    this.results = new Float64Array(memory.buffer, start, RESULT_WORDS / 2);
  }

  /** Returns a measure of the work done. */
  visit(root: number): number {
    const steps = this.kernel.visit(root);
    for (let length = 2; length <= 6; length++) this.returns[length] = this.result(length);
    this.triangleSpurs = this.result(SPURRED);
    this.squareSpurs = this.result(LOSSES);
    return steps;
  }

  private result(index: number): Exact {
    const high = this.results[2 * index];
    const low = this.results[2 * index + 1];
    return high < 2 ** 21 ? high * 2 ** 32 + low : (BigInt(high) << 32n) + BigInt(low);
  }
}
