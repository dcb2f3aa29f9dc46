// The fewest vertices ahead that could join a state's paths into one cycle. It is a lower bound, so a state that it
// drops has no cycle within the limit.
import { compiledKernel } from "../../installation.js";
import type { Distances } from "./distances.js";
import { nodesAhead, type Step } from "./steps.js";

/** More than any length. */
const NEVER = 2 ** 29;
// The limits of closing.as.ts. A longer gap is taken to be this long, which leaves the bound true.
const MOST_PATHS = 16;
const LONGEST_GAP = 127;
const ROW = 256;

interface Kernel {
  gaps: Uint8Array;
  paths: Uint16Array;
  fewestVertices(count: number, width: number): number;
  /** The table that `gaps` now holds: sweeps can take turns on a thread. */
  loaded?: Int32Array;
}

/** Null where there is no WebAssembly; fewer states are then dropped. */
let kernel: Kernel | null | undefined;

export class Closing {
  private readonly width: number;
  /** By slot: how many ends its neighbours ahead could take; absent if no slot can have too many. */
  private readonly room: Int32Array | undefined;
  private readonly gaps: Int32Array | undefined;

  /** For the frontier after `step`. Without `distances`, each gap is taken to need one vertex. */
  constructor({ node, after, sharers }: Step, distances: Distances | undefined) {
    this.width = after.length + 1;
    const isCrowded = after.some(({ size }, i) => sharers[i + 1] > Math.max(2, size));
    this.room = isCrowded ? Int32Array.of(0, ...after.map(({ size }) => 2 * size)) : undefined;
    this.gaps = distances?.between(after.map(nodesAhead), node + 1, NEVER);
  }

  /** For `count` of `paths` from `first` on, each of which has the slots of its ends in its two bytes. */
  fewestVertices(paths: Uint16Array, first: number, count: number): number {
    const { room, gaps, width } = this;
    if (room && count > 1 && overflows(room, paths, first, first + count)) return NEVER;
    if (!gaps || count > MOST_PATHS) return count;
    const a = (paths[first] >> 8) * width;
    if (count === 1) return gaps[a + (paths[first] & 255)];
    if (count === 2) {
      const b = (paths[first] & 255) * width;
      const c = paths[first + 1] >> 8;
      const d = paths[first + 1] & 255;
      return Math.min(gaps[a + c] + gaps[b + d], gaps[a + d] + gaps[b + c]);
    }
    if (kernel === undefined) kernel = openKernel();
    if (!kernel) return count;
    if (kernel.loaded !== gaps) load(kernel, gaps, width);
    for (let i = 0; i < count; i++) kernel.paths[i] = paths[first + i];
    return kernel.fewestVertices(count, width);
  }
}

function overflows(room: Int32Array, paths: Uint16Array, first: number, end: number): boolean {
  let isOver = false;
  for (let i = first; i < end; i++) if ((--room[paths[i] >> 8] | --room[paths[i] & 255]) < 0) isOver = true;
  for (let i = first; i < end; i++) {
    room[paths[i] >> 8]++;
    room[paths[i] & 255]++;
  }
  return isOver;
}

function openKernel(): Kernel | null {
  const code = compiledKernel("closing");
  if (!code) return null;
  try {
    const { exports } = new WebAssembly.Instance(code, {});
    const { buffer } = exports.memory as WebAssembly.Memory;
    return {
      gaps: new Uint8Array(buffer, Number(exports.GAPS), ROW * ROW),
      paths: new Uint16Array(buffer, Number(exports.PATHS), MOST_PATHS),
      fewestVertices: exports.fewestVertices as Kernel["fewestVertices"],
      loaded: undefined,
    };
  } catch {
    // A limit on address space can refuse an instance its memory.
    return null;
  }
}

function load(into: Kernel, gaps: Int32Array, width: number): void {
  for (let a = 0; a < width; a++) {
    for (let b = 0; b < width; b++) into.gaps[a * ROW + b] = 2 * Math.min(gaps[a * width + b], LONGEST_GAP);
  }
  into.loaded = gaps;
}
