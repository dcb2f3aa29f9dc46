// Johnson's search for a neighbourhood of at most 32 vertices, with each set of vertices in one integer. Small dense
// graphs hold most of the cycles that anyone lists without a bound, and here a step costs no scan of a list.
import type { LengthBounds } from "../graph/prepared-graph.js";
import { type CycleSink, STEPS_PER_PAUSE } from "./enumerator.js";
import type { RootSearch } from "./locked-search.js";
import type { Walk } from "./walk.js";

export const MOST_BITSET_VERTICES = 32;

export class BitsetSearch implements RootSearch {
  private readonly walk: Walk;
  private readonly bounds: LengthBounds;
  private readonly successors = new Int32Array(MOST_BITSET_VERTICES);
  private readonly predecessors = new Int32Array(MOST_BITSET_VERTICES);
  private readonly untried = new Int32Array(MOST_BITSET_VERTICES);
  /** The vertices that may be entered: neither on the path nor blocked. */
  private free = 0;
  /** The vertices that led nowhere. A vertex's B-list is the blocked ones among its predecessors. */
  private blocked = 0;
  /** A cycle has been found from every vertex on the path down to this depth. */
  private foundDepth = 0;
  private closersBelow = 0;
  private depth = 0;
  private kept = 0;

  constructor(walk: Walk, bounds: LengthBounds) {
    this.walk = walk;
    this.bounds = bounds;
  }

  start(): void {
    const { walk, successors, predecessors } = this;
    const { size, offsets, neighbours, arcCount } = walk.around;
    successors.fill(0);
    predecessors.fill(0);
    this.free = this.blocked = this.kept = this.untried[walk.base] = 0;
    for (let v = 1; v < size; v++) {
      if (!walk.onPath[v]) this.free |= 1 << v;
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        successors[v] |= 1 << neighbours[arc];
        predecessors[neighbours[arc]] |= 1 << v;
      }
    }
    for (let arc = arcCount; arc < walk.baseEnd; arc++) this.untried[walk.base] |= 1 << neighbours[arc];
    this.depth = this.foundDepth = walk.base;
    this.closersBelow = walk.closersAfter(walk.locals[1]);
  }

  advance(sink: CycleSink): boolean {
    const { walk, successors, predecessors, untried } = this;
    const { locals, path, base } = walk;
    const { vertexOf } = walk.around;
    const { minLength, maxLength } = this.bounds;
    let { depth, kept, free, blocked, foundDepth, closersBelow } = this;

    for (let steps = 2 * STEPS_PER_PAUSE; steps > 0 && !sink.full; steps--) {
      const choices = untried[depth] & free;
      if (choices !== 0) {
        const w = 31 - Math.clz32(choices);
        untried[depth++] ^= 1 << w;
        untried[depth] = successors[w];
        free ^= 1 << w;
        locals[depth] = w;
        path[depth] = vertexOf[w];
        if (kept > depth) kept = depth;
        if (depth === 1) closersBelow = walk.closersAfter(w);
        if (w >= closersBelow) continue;
        foundDepth = depth;
        if (depth + 1 < minLength || depth >= maxLength) continue;
        sink.add(path, depth + 1, kept);
        kept = depth + 1;
      } else if (depth === base) return true;
      else if (foundDepth < depth) blocked |= 1 << locals[depth--];
      else {
        const v = locals[depth];
        foundDepth = --depth;
        free |= 1 << v;
        for (let waiting = predecessors[v] & blocked; waiting !== 0; waiting &= blocked) {
          const u = 31 - Math.clz32(waiting);
          blocked ^= 1 << u;
          free |= 1 << u;
          waiting |= predecessors[u];
        }
      }
    }
    this.depth = depth;
    this.kept = kept;
    this.free = free;
    this.blocked = blocked;
    this.foundDepth = foundDepth;
    this.closersBelow = closersBelow;
    return false;
  }
}
