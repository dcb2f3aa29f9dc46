// How soon, in steps and in time, each vertex can be reached from a root, or on the mirrored steps can reach it.
//
// A cycle is entered at its root, wherever its earliest row is. So increasing times first *rise* from the row out of
// the root, then may fall once, by no more than the window, and having *wrapped* rise again towards that first row.
// Each vertex has the earliest tick at which it can be left in either phase. With a window alone, every step counts as
// rising, and time stands still. Steps and ticks may come from different walks, so what is out of reach surely is.
import type { Steps } from "./ground.js";
import { firstNear, NEVER } from "./ticks.js";

export const RISING = 0;
export const WRAPPED = 1;

// What is known of a vertex: these fields of `known`, from `KNOWN_SIZE * vertex`. They share a line of the cache.
// Only the guesses mean anything until it is reached.
const IS_QUEUED = 0;
/** Plus a phase. */
export const EARLIEST = 1;
/** Plus a phase: the first of its steps that have been taken, so that none is taken twice; -1 before any. */
const TAKEN = 3;
/** Plus a phase: how many of its steps were not too late, the last time that was asked. */
const GUESS = 5;
/** The last note of a step to it, or 0. */
export const LAST_NOTE = 7;
export const KNOWN_SIZE = 8;

// A step taken is a *note*: these fields of `trail`, from an offset that stands for it.
/** The note before, of those that lead to the same vertex. */
export const EARLIER_NOTE = 0;
/** `2 * step + phase`. */
export const NOTED_STEP = 1;
export const NOTED_FROM = 2;
export const NOTED_RADIUS = 3;
const NOTE_SHIFT = 2;
export const NOTE_SIZE = 1 << NOTE_SHIFT;

type Byte = number;
const FARTHEST = 255;

export class Reach {
  /** The steps to each vertex, up to `FARTHEST`, or 0. It is asked of far more vertices than are reached, so is small. */
  readonly distances: Uint8Array;
  readonly known: Int32Array;
  /** Walks of up to this many steps are accounted for. */
  radius: number = 0;
  /** How many steps and vertices it has looked at. */
  effort: number = 0;
  readonly reached: Int32Array;
  reachedCount: number = 0;
  /** How many vertices `leaveBy` reached. */
  firstCount: number = 0;
  /** The vertices left to go on from. */
  waiting: number = 0;
  /** Whether a step led to the root from a vertex below `closersBelow`. */
  closes: boolean = false;
  closersBelow: number = NEVER;
  trail: Int32Array = new Int32Array(NOTE_SIZE << 10);
  trailLength: number = NOTE_SIZE;

  private root: number = 0;
  private lastRising: number = 0;
  private lastWrapped: number = 0;
  /** A ring, with room for every vertex. */
  private readonly queue: Int32Array;
  private head: number = 0;

  /** Vertices that are not above the root are not entered. */
  constructor(
    private readonly steps: Steps,
    private readonly increasing: boolean,
    private readonly keepsTrail: boolean,
  ) {
    const vertexCount = steps.offsets.length - 1;
    this.known = new Int32Array(KNOWN_SIZE * vertexCount);
    this.reached = new Int32Array(vertexCount);
    this.distances = new Uint8Array(vertexCount);
    this.queue = new Int32Array(1 << (32 - Math.clz32(vertexCount)));
  }

  /** Starts afresh, to go on from one vertex. The ticks are the first and last of each phase. */
  start(root: number, vertex: number, rising: number, lastRising: number, wrapped: number, lastWrapped: number): void {
    const { distances, reached } = this;
    for (let i = 0; i < this.reachedCount; i++) distances[reached[i]] = 0;
    this.radius = this.effort = this.reachedCount = this.head = 0;
    this.trailLength = NOTE_SIZE;
    this.closes = false;
    this.root = root;
    this.lastRising = lastRising;
    this.lastWrapped = lastWrapped;
    this.meet(vertex, 1, rising, wrapped);
    this.queue[0] = vertex;
    this.waiting = 1;
  }

  noteCount(): number {
    return this.trailLength >> NOTE_SHIFT;
  }

  /** Keeps the search out of a vertex that it has not reached. */
  bar(vertex: number): void {
    this.meet(vertex, 1, -1, -1);
    this.effort++;
  }

  /** In place of the first `widen` from the root: takes its steps `first..end` and no others. */
  leaveBy(first: number, end: number): void {
    const { neighbours, ticks, windowFirst } = this.steps;
    const { root, increasing } = this;
    const from = this.known[KNOWN_SIZE * root + EARLIEST + RISING];
    this.radius = 1;
    this.waiting = 0;
    for (let step = first; step < end; step++) {
      if (neighbours[step] < root) continue;
      this.arrive(neighbours[step], increasing ? ticks[step] + 1 : from, increasing ? windowFirst[ticks[step]] : NEVER);
    }
    this.firstCount = this.waiting;
  }

  /**
   * Goes one step further. Given the reach from the other side, it keeps to what that gets to in time and in
   * `otherHops` steps, for all of which the other must account.
   */
  widen(other: Reach | undefined, otherHops: number): void {
    const { queue, known } = this;
    this.radius++;
    for (let left = this.waiting; left > 0; left--) {
      const v = queue[this.head];
      this.head = (this.head + 1) & (queue.length - 1);
      this.waiting--;
      known[KNOWN_SIZE * v + IS_QUEUED] = 0;
      for (let phase = RISING; phase <= WRAPPED; phase++) {
        const last = phase === RISING ? this.lastRising : this.lastWrapped;
        if (known[KNOWN_SIZE * v + EARLIEST + phase] <= last) this.leave(v, phase, last, other, otherHops);
      }
    }
  }

  private leave(v: number, phase: number, last: number, other: Reach | undefined, otherHops: number): void {
    const { offsets, neighbours, ticks, windowFirst } = this.steps;
    const { root, increasing, known } = this;
    const at = KNOWN_SIZE * v + phase;
    const from = known[at + EARLIEST];
    const first = offsets[v];
    let end = known[at + TAKEN];
    if (end < 0) {
      end = firstNear(ticks, first, offsets[v + 1], last + 1, first + known[at + GUESS]);
      known[at + GUESS] = end - first;
    }
    if (this.keepsTrail && this.trailLength + NOTE_SIZE * (end - first) > this.trail.length) this.lengthen(end - first);
    const otherDistances = other !== undefined ? other.distances : this.distances;
    let step = end - 1;
    for (; step >= first && ticks[step] >= from; step--) {
      const w = neighbours[step];
      if (w <= root) {
        if (w === root && v < this.closersBelow) this.closes = true;
        continue;
      }
      const tick = ticks[step];
      if (other !== undefined) {
        const distance: number = otherDistances[w];
        if (distance === 0 || distance > otherHops) continue;
        // In the mirror, the two phases change places.
        if (increasing && windowFirst.length - 1 - tick < other.known[KNOWN_SIZE * w + EARLIEST + 1 - phase]) continue;
      }
      const rising = !increasing ? from : phase === RISING ? tick + 1 : NEVER;
      const wrapped = !increasing ? NEVER : phase === RISING ? windowFirst[tick] : tick + 1;
      this.arrive(w, rising, wrapped);
      if (this.keepsTrail) this.note(v, w, 2 * step + phase);
    }
    known[at + TAKEN] = step + 1;
    this.effort += end - step + 2;
  }

  private arrive(w: number, rising: number, wrapped: number): void {
    const { known, queue } = this;
    const at = KNOWN_SIZE * w + EARLIEST;
    if (this.distances[w] === 0) this.meet(w, this.radius, rising, wrapped);
    else if (rising >= known[at + RISING] && wrapped >= known[at + WRAPPED]) return;
    else {
      known[at + RISING] = Math.min(rising, known[at + RISING]);
      known[at + WRAPPED] = Math.min(wrapped, known[at + WRAPPED]);
      if (known[KNOWN_SIZE * w + IS_QUEUED]) return;
    }
    known[KNOWN_SIZE * w + IS_QUEUED] = 1;
    queue[(this.head + this.waiting++) & (queue.length - 1)] = w;
  }

  private meet(vertex: number, distance: number, rising: number, wrapped: number): void {
    const { known } = this;
    const at = KNOWN_SIZE * vertex;
    this.reached[this.reachedCount++] = vertex;
    this.distances[vertex] = Math.min(distance, FARTHEST) as Byte;
    known[at + EARLIEST + RISING] = rising;
    known[at + EARLIEST + WRAPPED] = wrapped;
    known[at + TAKEN + RISING] = known[at + TAKEN + WRAPPED] = -1;
    known[at + LAST_NOTE] = 0;
  }

  private note(from: number, to: number, stepAndPhase: number): void {
    const { trail, known, trailLength: note } = this;
    trail[note + EARLIER_NOTE] = known[KNOWN_SIZE * to + LAST_NOTE];
    trail[note + NOTED_STEP] = stepAndPhase;
    trail[note + NOTED_FROM] = from;
    trail[note + NOTED_RADIUS] = this.radius;
    known[KNOWN_SIZE * to + LAST_NOTE] = note;
    this.trailLength += NOTE_SIZE;
  }

  private lengthen(notes: number): void {
    const longer = new Int32Array(2 * (this.trailLength + NOTE_SIZE * notes));
    for (let i = 0; i < this.trailLength; i++) longer[i] = this.trail[i];
    this.trail = longer;
  }
}
