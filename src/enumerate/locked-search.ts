// The depth-first search behind `johnson`, `lc-cycles` and `auto`. A vertex from which no cycle was found is locked:
// it is not entered again, at that depth or deeper, until a vertex that stood in its way has left the path. Each path
// from the root is walked at most once, so no cycle comes twice.
import type { LengthBounds } from "../graph/prepared-graph.js";
import { type CycleSink, STEPS_PER_PAUSE } from "./enumerator.js";
import { Locks } from "./locks.js";
import type { Walk } from "./walk.js";

/** A search of one root's unit that can pause. */
export interface RootSearch {
  /** Starts from where the walk has begun. */
  start(): void;
  /** Returns true at the end, and false to pause. */
  advance(sink: CycleSink): boolean;
}

/** An uncut search follows paths of any length, and its locks hold at every depth. The others stop at the bound. */
type Style = "uncut" | "cut" | "cut-with-tails";

const NOTHING_FOUND = 0;
const FOUND = 1;
/** The short cut found nothing from this vertex, so its arcs are being walked one by one to set their locks. */
const WALKING = 2;

/** Up to this depth a search without locks wastes too little to be worth them. */
const SHALLOW_DEPTH = 3;

export class LockedSearch implements RootSearch {
  private readonly walk: Walk;
  private readonly bounds: LengthBounds;
  private readonly isCut: boolean;
  private readonly takesTails: boolean;
  private readonly locks: Locks;
  private readonly nextArc: Int32Array;
  private readonly outcome: Uint8Array;
  private depth = 0;
  private kept = 0;
  private closersBelow = 0;

  constructor(walk: Walk, bounds: LengthBounds, style: Style) {
    this.walk = walk;
    this.bounds = bounds;
    this.isCut = style !== "uncut";
    this.takesTails = style === "cut-with-tails";
    this.locks = new Locks(walk.around, walk.onPath);
    this.nextArc = new Int32Array(walk.path.length);
    this.outcome = new Uint8Array(walk.path.length);
  }

  start(): void {
    const { walk, locks } = this;
    locks.reset();
    for (let depth = 1; depth <= walk.base; depth++) locks.lockOf[walk.locals[depth]] = 0;
    this.depth = walk.base;
    this.kept = 0;
    this.nextArc[walk.base] = walk.around.arcCount;
    this.outcome[walk.base] = FOUND;
    this.closersBelow = walk.closersAfter(walk.base > 0 ? walk.locals[1] : 0);
  }

  advance(sink: CycleSink): boolean {
    const { walk, locks, nextArc, outcome } = this;
    const { around, locals, path, onPath, base, baseEnd } = walk;
    const { offsets, neighbours, vertexOf } = around;
    const { lockOf } = locks;
    const { minLength, maxLength } = this.bounds;
    const { isCut } = this;
    const tailDepth = this.takesTails && sink.addTails ? maxLength - 3 : around.size;
    let { depth, kept } = this;

    for (let steps = STEPS_PER_PAUSE; steps > 0 && !sink.full; steps--) {
      const v = locals[depth];
      const end = depth === base ? baseEnd : offsets[v + 1];
      const nextBelow = isCut ? around.within(maxLength - depth - 1) : around.size;
      let arc = nextArc[depth];

      // The closers of an undirected search are not known until its first step.
      if (depth >= tailDepth && outcome[depth] !== WALKING && this.closersBelow > 0) {
        walk.tailArc = arc;
        walk.tailEnd = end;
        walk.nextBelow = nextBelow;
        const added = this.takeTails(sink, depth, kept);
        kept = depth + 1;
        steps -= (added + walk.tailArc - arc) >> 2;
        if (added > 0 || depth <= SHALLOW_DEPTH) outcome[depth] = FOUND;
        if (outcome[depth] === FOUND) arc = walk.tailArc;
        else outcome[depth] = WALKING;
        nextArc[depth] = arc;
        if (sink.full) break;
      }

      while (arc < end && neighbours[arc] < nextBelow && lockOf[neighbours[arc]] <= depth + 1) arc++;
      if (arc < end && neighbours[arc] < nextBelow) {
        const w = neighbours[arc];
        nextArc[depth++] = arc + 1;
        locals[depth] = w;
        path[depth] = vertexOf[w];
        onPath[w] = 1;
        lockOf[w] = isCut ? depth : 0;
        nextArc[depth] = offsets[w];
        if (kept > depth) kept = depth;
        if (depth === 1) this.closersBelow = walk.closersAfter(w);
        const closes = w < this.closersBelow;
        outcome[depth] = closes ? FOUND : NOTHING_FOUND;
        if (closes && depth + 1 >= minLength && depth < maxLength) {
          sink.add(path, depth + 1, kept);
          kept = depth + 1;
        }
        continue;
      }

      if (depth === base) return true;
      onPath[v] = 0;
      if (outcome[depth--] === FOUND) {
        locks.release(v);
        outcome[depth] = FOUND;
      } else locks.hold(v, arc);
      if (depth === 0) this.closersBelow = walk.closersAfter(0);
    }
    this.depth = depth;
    this.kept = kept;
    return false;
  }

  private takeTails(sink: CycleSink, depth: number, kept: number): number {
    const { walk, closersBelow } = this;
    const { minLength, maxLength } = this.bounds;
    walk.shortBelow = depth + 2 >= minLength ? closersBelow : 0;
    walk.longBelow = depth + 3 >= minLength && depth + 3 <= maxLength ? closersBelow : 0;
    return sink.addTails?.(walk, depth + 1, kept) ?? 0;
  }
}
