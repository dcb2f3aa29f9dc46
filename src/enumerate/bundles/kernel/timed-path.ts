// A path of vertices from a root through its corridor, with the ticks that are still open to it. See reach.ts for the
// two phases of increasing times. With a window alone, the open ticks close in from both sides as the path grows.
import { Corridor, END, FIRST, HOPS, LATEST, NEXT, TARGET } from "./corridor.js";
import type { Ground } from "./ground.js";
import { Reach, RISING, WRAPPED } from "./reach.js";
import { firstFrom, NEVER } from "./ticks.js";
import { TimedCycle } from "./timed-cycle.js";

export class TimedPath {
  /** Its vertices, and the slots open on each arc. */
  readonly cycle: TimedCycle;
  readonly corridor: Corridor;
  /** The position of its last vertex; -1 while there is none. */
  depth: number = -1;
  /** An undirected cycle is walked one way only, unless its times decide which. */
  private readonly isOneWay: boolean;
  private readonly directed: boolean;
  private readonly increasing: boolean;
  private readonly ticks: Int32Array;
  private readonly windowFirst: Int32Array;
  private readonly windowLast: Int32Array;
  private readonly onPath: Uint8Array;
  private readonly aroundPath: Reach;
  private maxLength: number = 0;
  // By depth, the ticks open to the next row: from `rising`, to `lastRising` with a window alone, and from `wrapped`.
  private readonly rising: Int32Array;
  private readonly lastRising: Int32Array;
  private readonly wrapped: Int32Array;
  /** By depth, with increasing times: the first slot out of the root that the path so far can follow. */
  private readonly leaving: Int32Array;
  private replayedRising: number = 0;
  private replayedWrapped: number = 0;
  private lookingEffort: number = 0;

  constructor(readonly ground: Ground) {
    const { out, directed, increasing, maxLength } = ground;
    this.directed = directed;
    this.increasing = increasing;
    this.isOneWay = !directed && !increasing;
    this.ticks = ground.ticks;
    this.windowFirst = out.windowFirst;
    this.windowLast = ground.windowLast;
    this.cycle = new TimedCycle(maxLength);
    this.corridor = new Corridor(ground);
    this.onPath = new Uint8Array(out.offsets.length);
    this.aroundPath = new Reach(out, increasing, false);
    this.rising = new Int32Array(maxLength + 1);
    this.lastRising = new Int32Array(maxLength + 1);
    this.wrapped = new Int32Array(maxLength + 1);
    this.leaving = new Int32Array(maxLength + 1);
  }

  /** Starts at the batch's root, unless its corridor shows that there is no cycle. The path must be empty. */
  open(batch: number): boolean {
    const { corridor, ground } = this;
    const { roots, firstSteps, endSteps, longest } = ground.batches;
    const root = roots[batch];
    this.cycle.path[0] = root;
    this.maxLength = Math.min(longest[batch], ground.maxLength);
    corridor.effort = 1;
    if (this.maxLength < Math.max(this.directed ? 2 : 3, ground.minLength)) return false;
    if (!corridor.survey(root, firstSteps[batch], endSteps[batch], this.maxLength)) return false;
    this.depth = 0;
    this.rising[0] = corridor.firstTick;
    this.lastRising[0] = corridor.lastTick;
    this.wrapped[0] = NEVER;
    return true;
  }

  /** The first link, from this one on, that is in time, leads off the path and leaves enough steps; or 0. */
  firstOpen(link: number): number {
    const { depth, onPath } = this;
    const { links } = this.corridor;
    const rising = this.rising[depth];
    const wrapped = this.wrapped[depth];
    const stepsLeft = this.maxLength - depth;
    for (; link !== 0 && links[link + HOPS] <= stepsLeft; link = links[link + NEXT]) {
      const isInTime = rising <= links[link + LATEST + RISING] || wrapped <= links[link + LATEST + WRAPPED];
      if (isInTime && !onPath[links[link + TARGET]]) return link;
    }
    return 0;
  }

  /** Finds the slots of an open link that the path can use, and the ticks open after them. False if there are none. */
  take(link: number): boolean {
    return this.increasing ? this.takeRising(link) : this.takeWithin(link);
  }

  private takeWithin(link: number): boolean {
    const { depth, rising, lastRising, cycle, ticks } = this;
    const { links } = this.corridor;
    const first = firstFrom(ticks, links[link + FIRST], links[link + END], rising[depth]);
    const end = firstFrom(ticks, first, links[link + END], lastRising[depth] + 1);
    if (first === end) return false;
    rising[depth + 1] = Math.max(rising[depth], this.windowFirst[ticks[first]]);
    lastRising[depth + 1] = Math.min(lastRising[depth], this.windowLast[ticks[end - 1]]);
    this.wrapped[depth + 1] = NEVER;
    cycle.first[depth] = first;
    cycle.end[depth] = end;
    return true;
  }

  private takeRising(link: number): boolean {
    const { depth, rising, wrapped, leaving, cycle, ticks } = this;
    const { links } = this.corridor;
    const end = links[link + END];
    let first = end;
    let nextRising = NEVER;
    let nextWrapped = NEVER;
    cycle.end[depth] = end;
    if (rising[depth] <= links[link + LATEST + RISING]) {
      first = firstFrom(ticks, links[link + FIRST], end - 1, rising[depth]);
      nextRising = ticks[first] + 1;
      nextWrapped = this.windowFirst[ticks[first]];
    }
    if (wrapped[depth] <= links[link + LATEST + WRAPPED]) {
      const slot = firstFrom(ticks, links[link + FIRST], end - 1, wrapped[depth]);
      if (first === end) cycle.end[depth] = firstFrom(ticks, slot + 1, end, links[link + LATEST + WRAPPED] + 1);
      first = Math.min(first, slot);
      nextWrapped = Math.min(nextWrapped, ticks[slot] + 1);
    }
    cycle.first[depth] = first;
    rising[depth + 1] = nextRising;
    wrapped[depth + 1] = nextWrapped;
    leaving[depth + 1] = depth === 0 ? first : leaving[depth];
    return nextWrapped <= ticks[leaving[depth + 1]] || this.leaveLater();
  }

  /**
   * The path has run past the row by which it left the root, so it is gone through again from later ones. Without this,
   * a batch that spans a burst of rows would pair every way through the burst with every other.
   */
  private leaveLater(): boolean {
    const { ticks } = this;
    const depth = this.depth + 1;
    const end = this.cycle.end[0];
    let slot = this.leaving[depth];
    this.replayedWrapped = this.wrapped[depth];
    while (ticks[slot] < this.replayedWrapped) {
      slot = firstFrom(ticks, slot + 1, end, this.replayedWrapped);
      if (slot === end) return false;
      this.replay(slot, depth);
    }
    this.leaving[depth] = slot;
    this.rising[depth] = this.replayedRising;
    this.wrapped[depth] = this.replayedWrapped;
    return true;
  }

  /** Finds the ticks open at a depth, if the root is left by this slot. */
  private replay(slot: number, depth: number): void {
    const { ticks, windowFirst } = this;
    const { first, end } = this.cycle;
    let rising = ticks[slot] + 1;
    let wrapped = windowFirst[ticks[slot]];
    for (let i = 1; i < depth; i++) {
      const risen = firstFrom(ticks, first[i], end[i], rising);
      const fallen = firstFrom(ticks, first[i], end[i], wrapped);
      rising = risen < end[i] ? ticks[risen] + 1 : NEVER;
      wrapped = fallen < end[i] ? ticks[fallen] + 1 : NEVER;
      if (risen < end[i]) wrapped = Math.min(wrapped, windowFirst[ticks[risen]]);
    }
    this.replayedRising = rising;
    this.replayedWrapped = wrapped;
  }

  /** The ticks that are open after the link just taken, and at least 1. With a window alone, time stands still. */
  timeLeft(): number {
    if (!this.increasing) return 1;
    const toRise = this.corridor.lastTick - this.rising[this.depth + 1];
    return 1 + Math.max(0, toRise) + this.ticks[this.cycle.end[0] - 1] - this.wrapped[this.depth + 1];
  }

  /** Goes to the target of the link just taken, which is not the root. */
  push(vertex: number): void {
    this.cycle.path[++this.depth] = vertex;
    this.onPath[vertex] = 1;
  }

  pop(): void {
    this.onPath[this.cycle.path[this.depth--]] = 0;
  }

  popTo(depth: number): void {
    while (this.depth > depth) this.pop();
  }

  /** Whether a link to the root would give a cycle in its chosen direction. Undirected pairs are found apart. */
  mayClose(): boolean {
    const { depth } = this;
    const { path } = this.cycle;
    return this.directed || (depth > 1 && (!this.isOneWay || path[depth] < path[1]));
  }

  /** The corridor ignores the path. This backs out to where a way round the path is left, and returns its effort. */
  leaveDeadEnd(): number {
    this.lookingEffort = 0;
    let alive = 0;
    for (let dead = this.depth + 1, depth = this.depth; depth > alive; depth = (alive + dead) >> 1) {
      this.popTo(depth);
      while (this.depth < depth) this.push(this.cycle.path[this.depth + 1]);
      if (this.hasWayRound()) alive = depth;
      else dead = depth;
    }
    this.popTo(alive);
    return this.lookingEffort;
  }

  private hasWayRound(): boolean {
    const { depth, ticks } = this;
    const end = this.cycle.end[0];
    if (!this.increasing) return this.reachesRoot(this.rising[depth], this.lastRising[depth], NEVER, -1);
    if (!this.isInTimeFor(ticks[end - 1], this.rising[depth], this.wrapped[depth])) return false;
    if (ticks[this.leaving[depth]] === ticks[end - 1]) return true;
    // That way may need both the first row out of the root, to get this far, and the last, to come back before it.
    for (let slot = this.leaving[depth]; slot < end; slot = firstFrom(ticks, slot, end, ticks[slot] + 1)) {
      this.replay(slot, depth);
      if (this.isInTimeFor(ticks[slot], this.replayedRising, this.replayedWrapped)) return true;
    }
    return false;
  }

  private isInTimeFor(start: number, rising: number, wrapped: number): boolean {
    return this.reachesRoot(rising, this.windowLast[start], wrapped, start - 1);
  }

  private reachesRoot(rising: number, lastRising: number, wrapped: number, lastWrapped: number): boolean {
    const { aroundPath: reach, depth } = this;
    const { path } = this.cycle;
    reach.start(path[0], path[depth], rising, lastRising, wrapped, lastWrapped);
    for (let i = 1; i < depth; i++) reach.bar(path[i]);
    if (this.isOneWay) reach.closersBelow = path[1];
    while (reach.waiting > 0 && !reach.closes && depth + reach.radius < this.maxLength) reach.widen(undefined, 0);
    this.lookingEffort += reach.effort;
    return reach.closes;
  }
}
