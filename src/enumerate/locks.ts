import type { Neighbourhood } from "./neighbourhood.js";

export const UNLOCKED = 0x7fffffff;

/** The locks of a search in a neighbourhood, with Johnson's B-lists: who waits for whom to be unlocked. */
export class Locks {
  /** A vertex may be entered only at a depth below its lock. */
  readonly lockOf: Int32Array;
  private readonly around: Neighbourhood;
  private readonly onPath: Uint8Array;
  // Each B-list is a chain of arcs, so an entry costs no allocation and is never made twice.
  private readonly firstWaiting: Int32Array;
  private readonly nextWaiting: Int32Array;
  /** The source of each arc that is on a B-list; otherwise 0. */
  private readonly waiter: Int32Array;
  private readonly pending: Int32Array;

  constructor(around: Neighbourhood, onPath: Uint8Array) {
    this.around = around;
    this.onPath = onPath;
    this.lockOf = new Int32Array(onPath.length);
    this.firstWaiting = new Int32Array(onPath.length);
    this.pending = new Int32Array(onPath.length);
    this.nextWaiting = new Int32Array(around.neighbours.length);
    this.waiter = new Int32Array(around.neighbours.length);
  }

  reset(): void {
    const { size, arcCount } = this.around;
    this.lockOf.fill(UNLOCKED, 0, size);
    this.firstWaiting.fill(-1, 0, size);
    this.waiter.fill(0, 0, arcCount);
  }

  /** `vertex` led nowhere by its arcs before `arcEnd`: it keeps its lock until one of their targets is unlocked. */
  hold(vertex: number, arcEnd: number): void {
    const { firstWaiting, nextWaiting, waiter } = this;
    const { offsets, neighbours } = this.around;
    for (let arc = offsets[vertex]; arc < arcEnd; arc++) {
      if (waiter[arc] !== 0) continue;
      waiter[arc] = vertex;
      nextWaiting[arc] = firstWaiting[neighbours[arc]];
      firstWaiting[neighbours[arc]] = arc;
    }
  }

  /** Unlocks `vertex`, and every vertex off the path that waits for it, directly or not. */
  release(vertex: number): void {
    const { lockOf, firstWaiting, nextWaiting, waiter, pending, onPath } = this;
    lockOf[vertex] = UNLOCKED;
    if (firstWaiting[vertex] < 0) return;
    pending[0] = vertex;
    for (let count = 1; count > 0; ) {
      const w = pending[--count];
      for (let arc = firstWaiting[w]; arc >= 0; arc = nextWaiting[arc]) {
        const v = waiter[arc];
        waiter[arc] = 0;
        if (lockOf[v] === UNLOCKED || onPath[v]) continue;
        lockOf[v] = UNLOCKED;
        pending[count++] = v;
      }
      firstWaiting[w] = -1;
    }
  }
}
