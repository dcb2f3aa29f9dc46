// How soon, in steps and in time, each vertex can be reached from a root, or on the mirrored steps can reach it.
//
// A cycle is entered at its root, wherever its earliest row is. So increasing times first *rise* from the row out of
// the root, then may fall once, by no more than the window, and having *wrapped* rise again towards that first row.
// Each vertex has the earliest tick at which it can be left in either phase. With a window alone, every step counts as
// rising, and time stands still. Steps and ticks may come from different walks, so what is out of reach surely is.
import { firstFrom, NEVER, type Steps } from "./timetable.js";

export const RISING = 0;
export const WRAPPED = 1;

export class Reach {
  /** The steps to each vertex, or 0. */
  readonly hops: Int32Array;
  /** At `2 * vertex + phase`, for the root and the vertices reached. */
  readonly earliest: Int32Array;
  /** Walks of up to this many steps are accounted for. */
  radius = 0;
  /** How many steps and vertices it has looked at. */
  effort = 0;
  reachedCount = 0;
  /** How many vertices `leaveBy` reached. */
  firstCount = 0;
  /** The vertices left to go on from. */
  waiting = 0;
  /** Whether a step led to the root from a vertex below `closersBelow`. */
  closes = false;
  closersBelow = NEVER;
  /** Three numbers for each step taken: where from, `2 * step + phase`, and the radius. */
  trail: Int32Array = new Int32Array(3 << 10);
  trailLength = 0;

  private root = 0;
  private lastRising = 0;
  private lastWrapped = 0;
  /** Like `earliest`: the first of the steps that have been taken, so that none is taken twice; -1 before any. */
  private readonly takenFrom: Int32Array;
  private readonly reached: Int32Array;
  private readonly isQueued: Uint8Array;
  /** A ring, with room for every vertex. */
  private readonly queue: Int32Array;
  private head = 0;

  /** Vertices that are not above the root, or are `barred`, are not entered. */
  constructor(
    private readonly steps: Steps,
    private readonly increasing: boolean,
    private readonly barred: Uint8Array,
    private readonly keepsTrail: boolean,
  ) {
    const vertexCount = barred.length;
    this.hops = new Int32Array(vertexCount);
    this.earliest = new Int32Array(2 * vertexCount);
    this.takenFrom = new Int32Array(2 * vertexCount);
    this.reached = new Int32Array(vertexCount);
    this.isQueued = new Uint8Array(vertexCount);
    this.queue = new Int32Array(1 << (32 - Math.clz32(vertexCount)));
  }

  /** Starts afresh, to go on from one vertex. The ticks are the first and last of each phase. */
  start(root: number, vertex: number, rising: number, lastRising: number, wrapped: number, lastWrapped: number): void {
    const { hops, reached, isQueued } = this;
    for (let i = 0; i < this.reachedCount; i++) hops[reached[i]] = isQueued[reached[i]] = 0;
    this.radius = this.effort = this.reachedCount = this.trailLength = this.head = 0;
    this.closes = false;
    this.root = root;
    this.lastRising = lastRising;
    this.lastWrapped = lastWrapped;
    this.earliest[2 * vertex + RISING] = rising;
    this.earliest[2 * vertex + WRAPPED] = wrapped;
    this.takenFrom[2 * vertex + RISING] = this.takenFrom[2 * vertex + WRAPPED] = -1;
    this.queue[0] = vertex;
    this.waiting = 1;
  }

  /** In place of the first `widen` from the root: takes its steps `first..end` and no others. */
  leaveBy(first: number, end: number): void {
    const { neighbours, ticks, windowFirst } = this.steps;
    const { root, increasing } = this;
    this.radius = 1;
    this.waiting = 0;
    for (let step = first; step < end; step++) {
      if (neighbours[step] < root) continue;
      if (increasing) this.arrive(neighbours[step], ticks[step] + 1, windowFirst[ticks[step]]);
      else this.arrive(neighbours[step], this.earliest[2 * root], NEVER);
    }
    this.firstCount = this.reachedCount;
  }

  /**
   * Goes one step further. Given the reach from the other side, it keeps to what that gets to in time and in
   * `otherHops` steps, for all of which the other must account.
   */
  widen(other: Reach | undefined, otherHops: number): void {
    const { queue, earliest } = this;
    this.radius++;
    for (let left = this.waiting; left > 0; left--) {
      const v = queue[this.head];
      this.head = (this.head + 1) & (queue.length - 1);
      this.waiting--;
      this.isQueued[v] = 0;
      for (let phase = RISING; phase <= WRAPPED; phase++) {
        const last = phase === RISING ? this.lastRising : this.lastWrapped;
        if (earliest[2 * v + phase] <= last) this.leave(v, phase, last, other, otherHops);
      }
    }
  }

  private leave(v: number, phase: number, last: number, other: Reach | undefined, otherHops: number): void {
    const { offsets, neighbours, ticks, windowFirst } = this.steps;
    const { root, increasing, takenFrom, barred } = this;
    const from = this.earliest[2 * v + phase];
    const first = offsets[v];
    const taken = takenFrom[2 * v + phase];
    const end = taken < 0 ? firstFrom(ticks, first, offsets[v + 1], last + 1) : taken;
    let step = end - 1;
    for (; step >= first && ticks[step] >= from; step--) {
      const w = neighbours[step];
      if (w === root && v < this.closersBelow) this.closes = true;
      if (w <= root || barred[w]) continue;
      const tick = ticks[step];
      if (other !== undefined) {
        if (other.hops[w] === 0 || other.hops[w] > otherHops) continue;
        // In the mirror, the two phases change places.
        if (increasing && windowFirst.length - 1 - tick < other.earliest[2 * w + 1 - phase]) continue;
      }
      if (this.keepsTrail) this.note(v, 2 * step + phase);
      const rising = !increasing ? from : phase === RISING ? tick + 1 : NEVER;
      const wrapped = !increasing ? NEVER : phase === RISING ? windowFirst[tick] : tick + 1;
      this.arrive(w, rising, wrapped);
    }
    takenFrom[2 * v + phase] = step + 1;
    this.effort += end - step + 2;
  }

  private arrive(w: number, rising: number, wrapped: number): void {
    const { earliest, queue } = this;
    if (this.hops[w] === 0) {
      this.hops[w] = this.radius;
      this.reached[this.reachedCount++] = w;
      earliest[2 * w + RISING] = earliest[2 * w + WRAPPED] = NEVER;
      this.takenFrom[2 * w + RISING] = this.takenFrom[2 * w + WRAPPED] = -1;
    }
    if (rising >= earliest[2 * w + RISING] && wrapped >= earliest[2 * w + WRAPPED]) return;
    earliest[2 * w + RISING] = Math.min(rising, earliest[2 * w + RISING]);
    earliest[2 * w + WRAPPED] = Math.min(wrapped, earliest[2 * w + WRAPPED]);
    if (this.isQueued[w]) return;
    this.isQueued[w] = 1;
    queue[(this.head + this.waiting++) & (queue.length - 1)] = w;
  }

  private note(vertex: number, stepAndPhase: number): void {
    if (this.trailLength === this.trail.length) this.trail = doubled(this.trail);
    const { trail, trailLength } = this;
    trail[trailLength] = vertex;
    trail[trailLength + 1] = stepAndPhase;
    trail[trailLength + 2] = this.radius;
    this.trailLength += 3;
  }
}

export function doubled(values: Int32Array): Int32Array {
  const larger = new Int32Array(2 * values.length);
  larger.set(values);
  return larger;
}
