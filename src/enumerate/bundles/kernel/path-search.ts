// A depth-first search over paths of vertices rather than of rows: the path bundles of Kumar and Calders. It carries
// only the ticks that are still open, and leaves it to others to count or list the rows of each cycle that it finds.
//
// A cycle of rows leaves its root, its smallest vertex, by one row. That row is in one batch, and a batch gives each
// cycle of vertices at most once, so no choice of rows comes twice. A cycle may turn out to have no wanted choice.
import { NEXT, TARGET } from "./corridor.js";
import type { TimedPath } from "./timed-path.js";

/** A search that has found nothing for this many steps checks whether it is in a dead end. */
const LEAST_PATIENCE = 1000;

export const PAUSED = 0;
export const DONE = -1;

export class PathSearch {
  private stepsToPause: number;
  /** By depth. */
  private readonly nextLink: Int32Array;
  // The share, as in share.ts.
  private nextBatch: number = 0;
  private endBatch: number = 0;
  private part: number = 0;
  private parts: number = 1;
  private splitDepth: number = 0;
  private kept: number = 0;
  private patience: number = LEAST_PATIENCE;
  private patienceLeft: number = LEAST_PATIENCE;

  constructor(
    private readonly path: TimedPath,
    private readonly stepsPerPause: number,
  ) {
    this.stepsToPause = stepsPerPause;
    this.nextLink = new Int32Array(path.ground.maxLength + 1);
  }

  start(firstBatch: number, endBatch: number, part: number, parts: number, splitDepth: number): void {
    this.path.popTo(-1);
    this.nextBatch = firstBatch;
    this.endBatch = endBatch;
    this.part = part;
    this.parts = parts;
    this.splitDepth = splitDepth;
  }

  /** Gives PAUSED, DONE, or the length of the cycle that the path now holds. The last cycle cost `spent` steps. */
  advance(spent: number): number {
    this.stepsToPause -= spent;
    while (this.stepsToPause > 0) {
      if (this.path.depth >= 0) {
        if (this.walk()) return this.path.cycle.length;
      } else if (this.nextBatch < this.endBatch) this.enter(this.nextBatch++);
      else return DONE;
    }
    this.stepsToPause = this.stepsPerPause;
    return PAUSED;
  }

  private enter(batch: number): void {
    const { path } = this;
    if (path.open(batch)) this.nextLink[0] = path.corridor.firstLink(path.cycle.path[0]);
    this.stepsToPause -= path.corridor.effort;
    this.kept = 0;
    this.patience = this.patienceLeft = LEAST_PATIENCE;
  }

  /** Goes on until it finds a cycle, which it says, or the batch ends, or its patience does. */
  private walk(): boolean {
    const { path, nextLink, splitDepth } = this;
    const { corridor } = path;
    const { links } = corridor;
    const root = path.cycle.path[0];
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
    const { path } = this;
    const { cycle } = path;
    const length = path.depth + 1;
    if (length < path.ground.minLength || !path.mayClose()) return false;
    if (length <= this.splitDepth && !this.isOwnPart()) return false;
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
    const { path } = this.path.cycle;
    let hash = 0;
    for (let i = 1; i <= this.path.depth; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ path[i], 0x9e3779b1);
    return (hash >>> 8) % this.parts === this.part;
  }
}
