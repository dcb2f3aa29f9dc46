// A path of vertices from a root through its corridor, with the ticks that are still open to it. See reach.ts for the
// two phases of increasing times. With a window alone, the open ticks close in from both sides as the path grows.
import type { Assignment } from "../../graph/method.js";
import { hasAny } from "../../graph/question.js";
import type { Timeline } from "../../graph/timeline.js";
import type { Batches } from "./batches.js";
import { Corridor, END, FIRST, HOPS, LATEST, NEXT, TARGET } from "./corridor.js";
import { Reach, RISING, WRAPPED } from "./reach.js";
import { TimedCycle } from "./timed-cycle.js";
import { firstFrom, NEVER, type Timetable } from "./timetable.js";

/** A search that has found nothing for this many steps checks whether it is in a dead end. */
export const LEAST_PATIENCE = 1000;

export class TimedPath {
  /** Its vertices, and the slots open on each arc. */
  readonly cycle: TimedCycle;
  readonly corridor: Corridor;
  /** The position of its last vertex; -1 while there is none. */
  depth = -1;
  /** An undirected cycle is walked one way only, unless its times decide which. */
  private readonly isOneWay: boolean;
  private readonly directed: boolean;
  private readonly increasing: boolean;
  private readonly ticks: Int32Array;
  private readonly timeline: Timeline;
  private readonly onPath: Uint8Array;
  private readonly aroundPath: Reach;
  private maxLength = 0;
  // By depth, the ticks open to the next row: from `rising` to `lastRising`, and from `wrapped`.
  private readonly rising: Int32Array;
  private readonly lastRising: Int32Array;
  private readonly wrapped: Int32Array;

  constructor({ graph, bounds, question }: Assignment, timetable: Timetable) {
    this.directed = graph.directed;
    this.increasing = hasAny(question, "increasing");
    this.isOneWay = !this.directed && !this.increasing;
    this.ticks = timetable.ticks;
    this.timeline = question.timeline as Timeline;
    this.cycle = new TimedCycle(bounds.maxLength);
    this.corridor = new Corridor(timetable, this.timeline.windowLast, this.directed, this.increasing);
    this.onPath = new Uint8Array(graph.vertexCount);
    this.aroundPath = new Reach(timetable.out, this.increasing, this.onPath, false);
    this.rising = new Int32Array(bounds.maxLength + 1);
    this.lastRising = new Int32Array(bounds.maxLength + 1);
    this.wrapped = new Int32Array(bounds.maxLength + 1);
  }

  /** Starts at the batch's root, unless its corridor shows that there is no cycle. The path must be empty. */
  open({ root, first, end, maxLength }: Batches): boolean {
    const { corridor } = this;
    this.cycle.path[0] = root;
    this.maxLength = maxLength;
    if (!corridor.survey(root, first, end, maxLength)) return false;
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
    const { depth, rising, lastRising, wrapped, cycle, ticks } = this;
    const { links } = this.corridor;
    const { windowFirst, windowLast } = this.timeline;
    let first = links[link + FIRST];
    let end = links[link + END];
    if (this.increasing) {
      const canRise = rising[depth] <= links[link + LATEST + RISING];
      const canWrap = wrapped[depth] <= links[link + LATEST + WRAPPED];
      const soonest = canRise ? firstFrom(ticks, first, end - 1, rising[depth]) : end;
      first = canWrap ? firstFrom(ticks, first, end - 1, wrapped[depth]) : end;
      rising[depth + 1] = canRise ? ticks[soonest] + 1 : NEVER;
      wrapped[depth + 1] = Math.min(canRise ? windowFirst[ticks[soonest]] : NEVER, canWrap ? ticks[first] + 1 : NEVER);
      lastRising[depth + 1] = lastRising[depth];
      first = Math.min(first, soonest);
      if (!canRise) end = firstFrom(ticks, first + 1, end, links[link + LATEST + WRAPPED] + 1);
    } else {
      first = firstFrom(ticks, first, end, rising[depth]);
      end = firstFrom(ticks, first, end, lastRising[depth] + 1);
      if (first === end) return false;
      rising[depth + 1] = Math.max(rising[depth], windowFirst[ticks[first]]);
      lastRising[depth + 1] = Math.min(lastRising[depth], windowLast[ticks[end - 1]]);
      wrapped[depth + 1] = NEVER;
    }
    cycle.first[depth] = first;
    cycle.end[depth] = end;
    return true;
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
    let effort = 0;
    let alive = 0;
    for (let dead = this.depth + 1, depth = this.depth; depth > alive; depth = (alive + dead) >> 1) {
      this.popTo(depth);
      while (this.depth < depth) this.push(this.cycle.path[this.depth + 1]);
      if (this.hasWayRound()) alive = depth;
      else dead = depth;
      effort += this.aroundPath.effort;
    }
    this.popTo(alive);
    return effort;
  }

  private hasWayRound(): boolean {
    const { aroundPath: reach, depth } = this;
    const { path } = this.cycle;
    const { lastWrapped } = this.corridor;
    reach.start(path[0], path[depth], this.rising[depth], this.lastRising[depth], this.wrapped[depth], lastWrapped);
    if (this.isOneWay) reach.closersBelow = path[1];
    while (reach.waiting > 0 && !reach.closes && depth + reach.radius < this.maxLength) reach.widen(undefined, 0);
    return reach.closes;
  }
}
