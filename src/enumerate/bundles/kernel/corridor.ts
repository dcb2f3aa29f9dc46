// The arcs and rows that a cycle can use, given that it leaves its root by one of a few rows close in time: the cycle
// union of Blanuša and others. It is found from both sides at once, so it costs about as much as the smaller.

import type { Ground } from "./ground.js";
import {
  EARLIER_NOTE,
  EARLIEST,
  KNOWN_SIZE,
  LAST_NOTE,
  NOTE_SIZE,
  NOTED_FROM,
  NOTED_RADIUS,
  NOTED_STEP,
  Reach,
  RISING,
  WRAPPED,
} from "./reach.js";
import { NEVER } from "./ticks.js";

// An arc of the corridor is a *link*: these fields of `links`, from an offset that stands for it. 0 is no link.
/** The next link out of the same vertex. They come by ascending `HOPS`, except the root's. */
export const NEXT = 0;
export const TARGET = 1;
/** The fewest steps to the root that start with it. */
export const HOPS = 2;
/** Plus a phase: its last tick from which the root can be reached, or -1. */
export const LATEST = 3;
/** The slots that can be of use. */
export const FIRST = 5;
export const END = 6;
const SOURCE = 7;
const LINK_SIZE = 8;

/** The way out serves only to narrow the way back, so it is given this many times less effort. */
const OUTWARD_THRIFT = 8;

export class Corridor {
  /** The same array until the next `survey`. */
  links: Int32Array = new Int32Array(LINK_SIZE << 8);
  /** The ticks open to any row. */
  firstTick: number = 0;
  lastTick: number = 0;
  /** What the last `survey` cost, in steps. */
  effort: number = 0;
  private size: number = LINK_SIZE;
  /** By vertex: its first link, once that has been asked for, and the last link that was made to it. */
  private readonly firstLinks: Int32Array;
  private readonly linkTo: Int32Array;
  private readonly forward: Reach;
  private readonly backward: Reach;
  /** The way back has `mirror - tick` for each tick. */
  private readonly mirror: number;

  constructor(private readonly ground: Ground) {
    this.firstLinks = new Int32Array(ground.out.offsets.length);
    this.linkTo = new Int32Array(ground.out.offsets.length);
    this.forward = new Reach(ground.out, ground.increasing, false);
    this.backward = new Reach(ground.into, ground.increasing, true);
    this.mirror = ground.windowLast.length - 1;
  }

  /** Finds the corridor of the root's steps `first..end`. False if it surely holds no wanted cycle. */
  survey(root: number, first: number, end: number, maxLength: number): boolean {
    this.aim(root, first, end);
    const mayClose = this.spread(maxLength);
    this.effort = end - first + this.forward.effort + this.backward.effort;
    if (!mayClose || !this.hasNews(first, end)) return false;
    this.clear(end - first + this.backward.noteCount());
    this.linkRoot(root, first, end);
    return this.size > LINK_SIZE;
  }

  /** For the root, or a vertex that a link leads to. The search comes to few of those that can reach the root. */
  firstLink(vertex: number): number {
    if (this.firstLinks[vertex] === 0) this.linkNotes(vertex);
    return this.firstLinks[vertex];
  }

  private aim(root: number, first: number, end: number): void {
    const { out, increasing } = this.ground;
    const { mirror } = this;
    const soonest = out.ticks[first];
    const latest = out.ticks[end - 1];
    const firstTick = out.windowFirst[soonest];
    const lastTick = this.ground.windowLast[latest];
    this.firstTick = firstTick;
    this.lastTick = lastTick;
    this.forward.start(root, root, firstTick, lastTick, NEVER, latest - 1);
    this.forward.leaveBy(first, end);
    const rising = mirror - (increasing ? latest - 1 : lastTick);
    const wrapped = increasing ? mirror - lastTick : NEVER;
    this.backward.start(root, root, rising, mirror - firstTick, wrapped, mirror - soonest - 1);
  }

  /** Widens the cheaper side until the two meet, and then the way back within the way out. */
  private spread(maxLength: number): boolean {
    const { forward, backward } = this;
    while (backward.waiting > 0 && backward.radius < maxLength - 1) {
      const hopsOut = maxLength - backward.radius - 1;
      const isKnown = forward.waiting === 0 || forward.radius >= hopsOut;
      if (forward.waiting === 0 && !forward.closes) return false;
      const isCheaper =
        OUTWARD_THRIFT * (forward.effort + 4 * forward.waiting) <= backward.effort + 4 * backward.waiting;
      if (!isKnown && isCheaper) {
        forward.widen(undefined, 0);
        continue;
      }
      backward.widen(isKnown ? forward : undefined, hopsOut);
      if (!this.ground.directed && backward.radius === 1 && !this.hasTwoNeighbours()) return false;
    }
    return true;
  }

  /** An undirected walk can always come back the way it went, but a cycle cannot. The root is among those reached. */
  private hasTwoNeighbours(): boolean {
    const { forward, backward } = this;
    if (backward.reachedCount !== 2) return backward.reachedCount > 2;
    return forward.distances[backward.reached[1]] !== 1 || forward.firstCount > 1;
  }

  /** With a baseline, whether any row of the corridor is new. */
  private hasNews(first: number, end: number): boolean {
    const { out, into, newBefore } = this.ground;
    if (newBefore.length === 0) return true;
    const { trail, trailLength } = this.backward;
    for (let note = NOTE_SIZE; note < trailLength; note += NOTE_SIZE) {
      if (this.isNew(into.slots[trail[note + NOTED_STEP] >> 1])) return true;
    }
    for (let step = first; step < end; step++) if (this.isNew(out.slots[step])) return true;
    return false;
  }

  private isNew(slot: number): boolean {
    return this.ground.newBefore[slot + 1] > this.ground.newBefore[slot];
  }

  /** Forgets all links, and makes room for those of so many steps. */
  private clear(steps: number): void {
    const { links } = this;
    for (let link = LINK_SIZE; link < this.size; link += LINK_SIZE) this.firstLinks[links[link + SOURCE]] = 0;
    this.size = LINK_SIZE;
    const room = LINK_SIZE * Math.min(steps + 1, this.ground.arcCount + 1);
    if (room > links.length) this.links = new Int32Array(2 * room);
  }

  private linkRoot(root: number, first: number, end: number): void {
    const { out, increasing } = this.ground;
    const { mirror } = this;
    const { known, distances } = this.backward;
    for (let step = first; step < end; step++) {
      const at = KNOWN_SIZE * out.neighbours[step];
      if (distances[out.neighbours[step]] === 0) continue;
      if (increasing && mirror - out.ticks[step] < known[at + EARLIEST + WRAPPED]) continue;
      this.add(root, out.neighbours[step], out.slots[step], RISING, 0);
    }
  }

  /** Makes a vertex's links, from the steps by which the way back came to it. */
  private linkNotes(vertex: number): void {
    const { slots } = this.ground.into;
    const { trail, known } = this.backward;
    // The list is turned round, to start with the nearest.
    let first = 0;
    for (let note = known[KNOWN_SIZE * vertex + LAST_NOTE]; note !== 0; ) {
      const earlier = trail[note + EARLIER_NOTE];
      trail[note + EARLIER_NOTE] = first;
      first = note;
      note = earlier;
    }
    for (let note = first; note !== 0; note = trail[note + EARLIER_NOTE]) {
      const phase = this.ground.increasing ? 1 - (trail[note + NOTED_STEP] & 1) : RISING;
      this.add(
        vertex,
        trail[note + NOTED_FROM],
        slots[trail[note + NOTED_STEP] >> 1],
        phase,
        trail[note + NOTED_RADIUS],
      );
    }
  }

  /** The slots of one source must be added together. */
  private add(source: number, target: number, slot: number, phase: number, hops: number): void {
    const { links } = this;
    let link = this.linkTo[target];
    if (link === 0 || link >= this.size || links[link + SOURCE] !== source || links[link + TARGET] !== target) {
      link = this.linkTo[target] = this.size;
      this.size += LINK_SIZE;
      if (this.firstLinks[source] === 0) this.firstLinks[source] = link;
      else links[link - LINK_SIZE + NEXT] = link;
      links[link + NEXT] = 0;
      links[link + SOURCE] = source;
      links[link + TARGET] = target;
      links[link + HOPS] = hops;
      links[link + LATEST + RISING] = links[link + LATEST + WRAPPED] = -1;
      links[link + FIRST] = links[link + END] = slot;
    }
    links[link + LATEST + phase] = Math.max(links[link + LATEST + phase], this.ground.ticks[slot]);
    links[link + FIRST] = Math.min(links[link + FIRST], slot);
    links[link + END] = Math.max(links[link + END], slot + 1);
  }
}
