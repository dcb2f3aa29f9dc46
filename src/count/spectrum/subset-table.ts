// Counts the cycles of one root by dynamic programming over vertex subsets (Bellman; Held and Karp). For each set of
// later vertices and each end in it, the table holds the number of paths that leave the root, visit exactly that set
// and stop at that end. A cycle is one such path and an arc back, and has one root and one set, so it is counted once
// (once in each direction if undirected).
//
// Sets are taken in numeric order. The count for end `bit` is written at the set without it and read exactly `bit` sets
// later, so that end needs only a ring of `bit` slots: m vertices take 2^m slots in all, rather than m·2^(m-1).
import type { Adjacency } from "../../graph/adjacency.js";
import type { LengthBounds, PreparedGraph } from "../../graph/prepared-graph.js";
import type { Work } from "../../graph/work-unit.js";
import { indexOf, LIMB_BITS, type Receiver, type SetSums, sumOver } from "./set-sums.js";

/** Two limbs hold 28!, the most cycles that a root can have through 28 other vertices. */
export const MOST_LATER_VERTICES = 28;
/** Paths through this many vertices number at most 18!, which a double holds exactly. */
const LARGEST_NARROW_SET = 18;
const LIMB = 2 ** LIMB_BITS;
export const SETS_PER_PAUSE = 1 << 15;

function needsTwoLimbs(laterCount: number, maxLength: number): boolean {
  return Math.min(laterCount, maxLength - 1) > LARGEST_NARROW_SET;
}

/** The table's size for a root with `laterCount` vertices after it. */
export function tableBytes(laterCount: number, maxLength: number): number {
  if (laterCount > MOST_LATER_VERTICES) return Number.POSITIVE_INFINITY;
  return (needsTwoLimbs(laterCount, maxLength) ? 16 : 8) * (1 << laterCount);
}

export class SubsetTable {
  private low: Float64Array = new Float64Array(0);
  private high: Float64Array = new Float64Array(0);
  private readonly predecessors = new Int32Array(MOST_LATER_VERTICES);
  private readonly pathsTo = new Float64Array(MOST_LATER_VERTICES);
  private everyVertex = 0;
  private closers = 0;
  /** The vertices that most others have an arc to. */
  private popular = 0;
  private twoLimbs = false;
  private readonly smallestSet: number;
  private readonly largestSet: number;

  constructor(
    private readonly graph: PreparedGraph,
    { minLength, maxLength }: LengthBounds,
  ) {
    this.smallestSet = Math.max(minLength, graph.directed ? 2 : 3) - 1;
    this.largestSet = maxLength - 1;
  }

  /** Gives the cycles from `start` through some of `others`, for which the bits of a set stand. */
  *count(start: number, others: number[], sums: SetSums, receive: Receiver): Work {
    const openers = neighboursAmong(this.graph.out, start, others);
    this.closers = neighboursAmong(this.graph.in, start, others);
    if (openers === 0 || this.closers === 0 || others.length < this.smallestSet) return;

    this.everyVertex = (1 << others.length) - 1;
    this.twoLimbs = needsTwoLimbs(others.length, this.largestSet + 1);
    this.low = withRoom(this.low, 1 << others.length);
    if (this.twoLimbs) this.high = withRoom(this.high, 1 << others.length);
    this.popular = 0;
    for (const [v, vertex] of others.entries()) {
      this.predecessors[v] = neighboursAmong(this.graph.in, vertex, others);
      if (2 * bitCount(this.predecessors[v]) > others.length) this.popular |= 1 << v;
      this.low[1 << v] = (openers >> v) & 1;
    }
    for (let set = this.sweep(1, sums); set <= this.everyVertex; set = this.sweep(set, sums)) yield;
    sums.drain(others.length, receive);
  }

  /** Handles some sets from `first` on, and returns the next one. */
  private sweep(first: number, sums: SetSums): number {
    const { low, high, pathsTo, closers, everyVertex, smallestSet, largestSet, twoLimbs } = this;
    let set = first;
    for (let left = SETS_PER_PAUSE; left > 0 && set <= everyVertex; left--) {
      const size = bitCount(set);
      if (size > largestSet) {
        set += set & -set;
        continue;
      }
      const unvisited = size < largestSet ? everyVertex & ~set : 0;
      const closing = this.extend(low, set, unvisited) & closers;
      if (size >= smallestSet && closing !== 0) sums.add(0, set, size, closing, pathsTo);
      if (twoLimbs && size >= LARGEST_NARROW_SET) {
        const hasHigh = size > LARGEST_NARROW_SET;
        const highClosing = hasHigh ? this.extend(high, set, unvisited) & closers : 0;
        if (size >= smallestSet && highClosing !== 0) sums.add(1, set, size, highClosing, pathsTo);
        this.carry(set, unvisited, hasHigh);
      }
      set++;
    }
    return set;
  }

  /** Extends the paths through `set` to each unvisited vertex, and returns the ends that have any. */
  private extend(limb: Float64Array, set: number, unvisited: number): number {
    const { pathsTo, predecessors, popular } = this;
    let ends = 0;
    let total = 0;
    for (let rest = set; rest !== 0; rest &= rest - 1) {
      const bit = rest & -rest;
      const paths = limb[slotOf(bit, set)];
      pathsTo[indexOf(bit)] = paths;
      total += paths;
      ends |= bit & -Number(paths > 0);
    }
    // For a popular vertex it is less work to take away the paths that cannot go on to it.
    for (let rest = unvisited & popular; rest !== 0; rest &= rest - 1) {
      const bit = rest & -rest;
      limb[slotOf(bit, set)] = total - sumOver(pathsTo, ends & ~predecessors[indexOf(bit)]);
    }
    for (let rest = unvisited & ~popular; rest !== 0; rest &= rest - 1) {
      const bit = rest & -rest;
      limb[slotOf(bit, set)] = sumOver(pathsTo, ends & predecessors[indexOf(bit)]);
    }
    return ends;
  }

  private carry(set: number, unvisited: number, hasHigh: boolean): void {
    const { low, high } = this;
    for (let rest = unvisited; rest !== 0; rest &= rest - 1) {
      const slot = slotOf(rest & -rest, set);
      const carried = Math.floor(low[slot] / LIMB);
      low[slot] -= carried * LIMB;
      high[slot] = hasHigh ? high[slot] + carried : carried;
    }
  }
}

export function slotOf(bit: number, set: number): number {
  return bit | (set & (bit - 1));
}

export function bitCount(set: number): number {
  const pairs = set - ((set >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** `others` ascend. */
function neighboursAmong({ offsets, neighbours }: Adjacency, vertex: number, others: number[]): number {
  let set = 0;
  for (let arc = offsets[vertex], v = others.length - 1; arc < offsets[vertex + 1]; arc++) {
    while (v >= 0 && others[v] > neighbours[arc]) v--;
    if (v >= 0 && others[v] === neighbours[arc]) set |= 1 << v;
  }
  return set;
}

/** Every slot is written before it is read, so an old table serves without clearing. */
function withRoom(limb: Float64Array, slots: number): Float64Array {
  return limb.length >= slots ? limb : new Float64Array(slots);
}
