// The arcs and rows that a cycle can use, given that it leaves its root by one of a few rows close in time: the cycle
// union of Blanuša and others. It is found from both sides at once, so it costs about as much as the smaller.
import { doubled, Reach, RISING, WRAPPED } from "./reach.js";
import { NEVER, type Timetable } from "./timetable.js";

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

export class Corridor {
  links: Int32Array = new Int32Array(LINK_SIZE << 8);
  /** For each vertex that a link leads to, and the root. */
  readonly firstLink: Int32Array;
  /** The ticks open to any row, and the last that is open after wrapping. */
  firstTick = 0;
  lastTick = 0;
  lastWrapped = 0;
  /** What the last `survey` cost, in steps. */
  effort = 0;
  private size = LINK_SIZE;
  private readonly linkOfArc: Int32Array;
  private readonly forward: Reach;
  private readonly backward: Reach;

  constructor(
    private readonly timetable: Timetable,
    private readonly windowLast: Int32Array,
    private readonly directed: boolean,
    private readonly increasing: boolean,
  ) {
    const noneBarred = new Uint8Array(timetable.out.offsets.length - 1);
    this.firstLink = new Int32Array(noneBarred.length);
    this.linkOfArc = new Int32Array(timetable.arcStarts.length);
    this.forward = new Reach(timetable.out, increasing, noneBarred, false);
    this.backward = new Reach(timetable.in, increasing, noneBarred, true);
  }

  /** Finds the corridor of the root's steps `first..end`. False if it surely holds no wanted cycle. */
  survey(root: number, first: number, end: number, maxLength: number): boolean {
    this.effort = end - first;
    if (!this.directed && maxLength < 3) return false;
    this.aim(root, first, end);
    const mayClose = this.spread(maxLength);
    this.effort += this.forward.effort + this.backward.effort;
    if (!mayClose) return false;

    this.clear();
    this.linkRoot(root, first, end);
    if (this.size === LINK_SIZE) return false;
    this.linkTrail();
    const { links, firstLink } = this;
    const beforeSlot = this.timetable.news?.beforeSlot;
    let hasNews = false;
    for (let link = this.size - LINK_SIZE; link > 0; link -= LINK_SIZE) {
      links[link + NEXT] = firstLink[links[link + SOURCE]];
      firstLink[links[link + SOURCE]] = link;
      hasNews ||= !beforeSlot || beforeSlot[links[link + END]] > beforeSlot[links[link + FIRST]];
    }
    return hasNews;
  }

  private aim(root: number, first: number, end: number): void {
    const { out, lastTick: mirror } = this.timetable;
    const soonest = out.ticks[first];
    const latest = out.ticks[end - 1];
    const firstTick = out.windowFirst[soonest];
    const lastTick = this.windowLast[latest];
    this.firstTick = firstTick;
    this.lastTick = lastTick;
    this.lastWrapped = latest - 1;
    this.forward.start(root, root, firstTick, lastTick, NEVER, latest - 1);
    this.forward.leaveBy(first, end);
    const rising = mirror - (this.increasing ? latest - 1 : lastTick);
    const wrapped = this.increasing ? mirror - lastTick : NEVER;
    this.backward.start(root, root, rising, mirror - firstTick, wrapped, mirror - soonest - 1);
  }

  /** Widens the cheaper side until the two meet, and then the way back within the way out. */
  private spread(maxLength: number): boolean {
    const { forward, backward } = this;
    while (backward.waiting > 0 && backward.radius < maxLength - 1) {
      const hopsOut = maxLength - backward.radius - 1;
      const isKnown = forward.waiting === 0 || forward.radius >= hopsOut;
      if (forward.waiting === 0 && !forward.closes) return false;
      if (!isKnown && forward.effort + 4 * forward.waiting <= backward.effort + 4 * backward.waiting) {
        forward.widen(undefined, 0);
        continue;
      }
      backward.widen(isKnown ? forward : undefined, hopsOut);
      if (!this.directed && backward.radius === 1 && !this.hasTwoNeighbours()) return false;
    }
    return true;
  }

  /** An undirected walk can always come back the way it went, but a cycle cannot. */
  private hasTwoNeighbours(): boolean {
    const { forward, backward } = this;
    if (backward.reachedCount !== 1) return backward.reachedCount > 1;
    const closer = this.timetable.in.neighbours[backward.trail[1] >> 1];
    return forward.hops[closer] !== 1 || forward.firstCount > 1;
  }

  private clear(): void {
    const { links } = this;
    for (let link = LINK_SIZE; link < this.size; link += LINK_SIZE) {
      this.firstLink[links[link + SOURCE]] = 0;
      this.linkOfArc[this.timetable.arcs[links[link + FIRST]]] = 0;
    }
    this.size = LINK_SIZE;
  }

  private linkRoot(root: number, first: number, end: number): void {
    const { out, lastTick: mirror } = this.timetable;
    const { hops, earliest } = this.backward;
    for (let step = first; step < end; step++) {
      const w = out.neighbours[step];
      if (hops[w] === 0 || (this.increasing && mirror - out.ticks[step] < earliest[2 * w + WRAPPED])) continue;
      this.add(root, w, out.slots[step], RISING, 0);
    }
  }

  private linkTrail(): void {
    const { neighbours, slots } = this.timetable.in;
    const { trail, trailLength } = this.backward;
    for (let i = 0; i < trailLength; i += 3) {
      const step = trail[i + 1] >> 1;
      const phase = this.increasing ? 1 - (trail[i + 1] & 1) : RISING;
      this.add(neighbours[step], trail[i], slots[step], phase, trail[i + 2]);
    }
  }

  private add(source: number, target: number, slot: number, phase: number, hops: number): void {
    const { arcs, ticks } = this.timetable;
    if (this.size === this.links.length) this.links = doubled(this.links);
    const { links } = this;
    let link = this.linkOfArc[arcs[slot]];
    if (link === 0) {
      link = this.linkOfArc[arcs[slot]] = this.size;
      this.size += LINK_SIZE;
      links[link + SOURCE] = source;
      links[link + TARGET] = target;
      links[link + HOPS] = hops;
      links[link + LATEST + RISING] = links[link + LATEST + WRAPPED] = -1;
      links[link + FIRST] = links[link + END] = slot;
    }
    links[link + LATEST + phase] = Math.max(links[link + LATEST + phase], ticks[slot]);
    links[link + FIRST] = Math.min(links[link + FIRST], slot);
    links[link + END] = Math.max(links[link + END], slot + 1);
  }
}
