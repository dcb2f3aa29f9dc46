// Runs the kernel of middle.as.ts on a unit's roots. The kernel sees only its own memory, and counts there how much of
// each list comes after the root, so each thread gives it a copy of the graph.
import { type Adjacency, largestDegree } from "../../graph/adjacency.js";
import type { Amounts } from "../../graph/amounts.js";
import type { Assignment } from "../../graph/method.js";
import { hasAny } from "../../graph/question.js";
import type { RowIndex } from "../../graph/row-index.js";
import { rootRanges } from "../../graph/work-unit.js";
import { compiledKernel } from "../../installation.js";
import type { Search } from "../enumerator.js";
import { WHOLE_ROOT } from "../walk.js";
import { KEY_INTEGERS, transposeKeys, writeKeys } from "./carry-keys.js";
import { CycleReader } from "./cycle-reader.js";

interface Kernel {
  memory: { buffer: ArrayBuffer };
  allocate(bytes: number): number;
  createSide(lists: number, neighbours: number, keys: number): number;
  open(out: number, into: number, vertexCount: number, minLength: number, maxLength: number, most: number): number;
  restrict(hops: number, from: number, to: number): void;
  begin(root: number, prefixLength: number): void;
  advance(): number;
  isDone(): number;
}

/** With a few back paths a vertex, most paths out meet one, and more would save little. */
const BACK_PATHS_PER_VERTEX = 4;
const FEWEST_BACK_PATHS = 1 << 16;
const MOST_BACK_BYTES = 64 << 20;

/** Each of the two levels of back paths holds a header and whole vectors of vertices. */
function bytesPerBackPath({ bounds }: Assignment): number {
  return 2 * (16 + 16 * Math.ceil((bounds.maxLength >> 1) / 4));
}

/** How many back paths are indexed at most. A root with more goes back by fewer hops, and further out. */
export function backPathLimit(assignment: Assignment): number {
  const useful = Math.max(FEWEST_BACK_PATHS, BACK_PATHS_PER_VERTEX * assignment.graph.vertexCount);
  return Math.min(useful, Math.floor(MOST_BACK_BYTES / bytesPerBackPath(assignment)));
}

export function bytesPerThread(assignment: Assignment): number {
  const { graph, question } = assignment;
  const perArc = hasAny(question, "carry") ? 4 + 4 * KEY_INTEGERS : 4;
  const perSide = 8 * graph.vertexCount + perArc * graph.out.neighbours.length;
  const forPaths = backPathLimit(assignment) * bytesPerBackPath(assignment);
  return (graph.directed ? 2 : 1) * perSide + 9 * graph.vertexCount + forPaths;
}

/**
 * Undefined where WebAssembly, or the memory for it, is lacking. With a carry, a cycle comes with rows if they are its
 * only ones and are sure to carry on.
 */
export function openMeeting(assignment: Assignment, mostBackPaths = backPathLimit(assignment)): Search | undefined {
  const { graph, bounds } = assignment;
  const loaded = loadKernel(assignment, mostBackPaths);
  if (!loaded) return undefined;
  const { kernel, cycles } = loaded;
  const reader = new CycleReader(cycles, bounds.maxLength, hasAny(assignment.question, "carry"));
  return function* (unit, sink) {
    const { prefix, nextFrom, nextTo } = unit.branch ?? WHOLE_ROOT;
    for (const [i, vertex] of prefix.entries()) kernel.restrict(i + 1, vertex, vertex + 1);
    kernel.restrict(prefix.length + 1, nextFrom, nextTo);
    for (const { first, end } of rootRanges(graph, unit)) {
      for (let root = first; root < end; root++) {
        kernel.begin(root, prefix.length);
        reader.begin(root);
        for (let isDone = false; !isDone; ) {
          reader.expect(kernel.advance());
          while (!reader.passTo(sink)) yield;
          isDone = kernel.isDone() === 1;
          // A full sink may still be reading the path, which the next root would overwrite.
          if (!isDone || sink.full || (root & 15) === 0) yield;
        }
      }
    }
  };
}

function loadKernel(assignment: Assignment, mostBackPaths: number): { kernel: Kernel; cycles: Int32Array } | undefined {
  const { graph, bounds, question } = assignment;
  const { vertexCount } = graph;
  const code = compiledKernel("middle");
  if (!code) return undefined;
  const keyCount = hasAny(question, "carry") ? KEY_INTEGERS * graph.out.neighbours.length : 0;
  // One hop back must always fit.
  const most = Math.max(mostBackPaths, largestDegree(graph.in, vertexCount));

  let kernel: Kernel;
  let keysAt: number[];
  let cyclesAt: number;
  try {
    kernel = new WebAssembly.Instance(code, {}).exports as unknown as Kernel;
    const sides = graph.directed ? [graph.out, graph.in] : [graph.out];
    keysAt = sides.map(() => keyCount && kernel.allocate(4 * keyCount) >>> 0);
    const [out, into = out] = sides.map((side, i) => copySide(kernel, side, keysAt[i]));
    cyclesAt = kernel.open(out, into, vertexCount, bounds.minLength, bounds.maxLength, most) >>> 0;
  } catch {
    return undefined;
  }
  const { buffer } = kernel.memory;
  if (keyCount > 0) {
    const [keys, transposed] = keysAt.map((address) => new Int32Array(buffer, address, keyCount));
    writeKeys(graph, question.index as RowIndex, question.amounts as Amounts, keys);
    if (transposed) transposeKeys(graph, keys, transposed);
  }
  return { kernel, cycles: new Int32Array(buffer, cyclesAt) };
}

function copySide(kernel: Kernel, { offsets, neighbours }: Adjacency, keysAt: number): number {
  const listsAt = kernel.allocate(8 * offsets.length) >>> 0;
  const neighboursAt = kernel.allocate(neighbours.byteLength) >>> 0;
  new Int32Array(kernel.memory.buffer, neighboursAt).set(neighbours);
  const lists = new Int32Array(kernel.memory.buffer, listsAt);
  for (let v = 0; v + 1 < offsets.length; v++) {
    lists[2 * v + 1] = offsets[v + 1] - offsets[v];
    lists[2 * v + 2] = offsets[v + 1];
  }
  return kernel.createSide(listsAt, neighboursAt, keysAt);
}
