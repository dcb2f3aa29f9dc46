// A depth-first search over paths of vertices rather than of rows: the path bundles of Kumar and Calders. It carries
// only the ticks that are still open, and leaves it to others to count or list the rows of each cycle that it finds.
//
// A cycle of rows leaves its root, its smallest vertex, by one row. That row is in one batch, and a batch gives each
// cycle of vertices at most once, so no choice of rows comes twice. A cycle may turn out to have no wanted choice.
import { type Adjacency, findArc } from "../../graph/adjacency.js";
import type { Assignment } from "../../graph/method.js";
import type { Timeline } from "../../graph/timeline.js";
import { STEPS_PER_PAUSE } from "../enumerator.js";
import type { Share } from "./batches.js";
import { NEXT, TARGET } from "./corridor.js";
import { firstFrom } from "./ticks.js";
import type { TimedCycle } from "./timed-cycle.js";
import { TimedPath } from "./timed-path.js";
import type { Timetable } from "./timetable.js";

/** A search that has found nothing for this many steps checks whether it is in a dead end. */
const LEAST_PATIENCE = 1000;

export const FOUND = 0;
export const PAUSED = 1;
export const DONE = 2;
export type Outcome = typeof FOUND | typeof PAUSED | typeof DONE;

export class PathSearch {
  readonly cycle: TimedCycle;
  /** Whoever takes the cycles may lower this by what they cost. */
  stepsToPause = STEPS_PER_PAUSE;
  private readonly minLength: number;
  private readonly findsPairs: boolean;
  private readonly windowLast: Int32Array;
  private readonly arcs: Adjacency;
  private readonly path: TimedPath;
  /** By depth. */
  private readonly nextLink: Int32Array;
  private share!: Share;
  private batch = 0;
  private kept = 0;
  /** The batch's steps that have yet to be paired with parallel undirected edges. */
  private unpaired = 0;
  private patience = LEAST_PATIENCE;
  private patienceLeft = LEAST_PATIENCE;

  constructor(
    assignment: Assignment,
    private readonly timetable: Timetable,
  ) {
    const { graph, bounds, question } = assignment;
    this.minLength = bounds.minLength;
    this.findsPairs = !graph.directed && bounds.minLength <= 2;
    this.windowLast = (question.timeline as Timeline).windowLast;
    this.arcs = graph.out;
    this.path = new TimedPath(assignment, timetable);
    this.cycle = this.path.cycle;
    this.nextLink = new Int32Array(bounds.maxLength + 1);
  }

  start(share: Share): void {
    this.path.popTo(-1);
    this.batch = share.firstBatch - 1;
    this.share = share;
    this.unpaired = 0;
  }

  /** After FOUND, `cycle` holds until the next call. */
  advance(): Outcome {
    while (this.stepsToPause > 0) {
      if (this.path.depth >= 0) {
        if (this.walk()) return FOUND;
      } else if (this.unpaired > 0) {
        if (this.pair(this.timetable.batches.endSteps[this.batch] - this.unpaired--)) return FOUND;
      } else if (this.batch + 1 < this.share.endBatch) this.enterBatch();
      else return DONE;
    }
    this.stepsToPause = STEPS_PER_PAUSE;
    return PAUSED;
  }

  private enterBatch(): void {
    const { path } = this;
    const { roots, firstSteps, endSteps } = this.timetable.batches;
    const batch = ++this.batch;
    if (this.findsPairs && this.share.part === 0) this.unpaired = endSteps[batch] - firstSteps[batch];
    if (path.open(batch)) this.nextLink[0] = path.corridor.firstLink(roots[batch]);
    this.stepsToPause -= path.corridor.effort;
    this.kept = 0;
    this.patience = this.patienceLeft = LEAST_PATIENCE;
  }

  /** Goes on until it finds a cycle, which it says, or the batch ends, or its patience does. */
  private walk(): boolean {
    const { path, nextLink } = this;
    const { corridor } = path;
    const { links } = corridor;
    const root = this.cycle.path[0];
    const { splitDepth } = this.share;
    const allowed = Math.min(this.stepsToPause, this.patienceLeft);
    let steps = 0;
    let isFound = false;
    for (; steps < allowed && path.depth >= 0 && !isFound; steps++) {
      const { depth } = path;
      const link = path.firstOpen(nextLink[depth]);
      if (link === 0) {
        path.pop();
        continue;
      }
      nextLink[depth] = links[link + NEXT];
      if (!path.take(link)) continue;
      const vertex = links[link + TARGET];
      if (vertex === root) {
        isFound = this.close();
        continue;
      }
      path.push(vertex);
      nextLink[depth + 1] = depth + 1 !== splitDepth || this.isOwnPart() ? corridor.firstLink(vertex) : 0;
      if (this.kept > depth) this.kept = depth + 1;
    }
    this.stepsToPause -= steps;
    this.patienceLeft = isFound ? this.patience : this.patienceLeft - steps;
    if (this.patienceLeft === 0) this.lookAbout();
    return isFound;
  }

  private close(): boolean {
    const { cycle, path } = this;
    const length = path.depth + 1;
    if (length < this.minLength || !path.mayClose()) return false;
    if (length <= this.share.splitDepth && !this.isOwnPart()) return false;
    cycle.length = length;
    cycle.kept = this.kept;
    this.kept = length;
    return true;
  }

  /** Waits for the next look in proportion to what this one costs. */
  private lookAbout(): void {
    const effort = this.path.leaveDeadEnd();
    this.stepsToPause -= effort;
    this.patience = this.patienceLeft = LEAST_PATIENCE + 2 * effort;
  }

  /** A heavy batch is shared out by a hash of the start of each path. */
  private isOwnPart(): boolean {
    const { path } = this.cycle;
    let hash = 0;
    for (let i = 1; i <= this.path.depth; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ path[i], 0x9e3779b1);
    return (hash >>> 8) % this.share.parts === this.share.part;
  }

  /** Offers an undirected row with the rows that follow it on the same edge. */
  private pair(step: number): boolean {
    const { out, arcStarts, ticks } = this.timetable;
    const { cycle } = this;
    const slot = out.slots[step];
    if (out.neighbours[step] < cycle.path[0]) return false;
    const arc = findArc(this.arcs, cycle.path[0], out.neighbours[step]);
    cycle.path[1] = out.neighbours[step];
    cycle.first[0] = slot;
    cycle.end[0] = cycle.first[1] = slot + 1;
    cycle.end[1] = firstFrom(ticks, slot + 1, arcStarts[arc + 1], this.windowLast[ticks[slot]] + 1);
    cycle.length = 2;
    cycle.kept = 0;
    return cycle.end[1] > cycle.first[1];
  }
}
