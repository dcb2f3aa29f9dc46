// The ways on from a path, for estimating what lies beyond it.
import { NEXT, TARGET } from "./corridor.js";
import type { TimedPath } from "./timed-path.js";

// A way on is a *branch*: these fields, from a multiple of `BRANCH_SIZE`.
export const BRANCH_LINK = 0;
/** The rows that it offers beyond the first. */
export const SPARE_ROWS = 1;
/** Or 0 if it closes a cycle. */
export const TIME_LEFT = 2;
export const BRANCH_SIZE = 3;

/** Returns how much of `branches` it filled. */
export function findBranches(path: TimedPath, branches: Int32Array): number {
  const { corridor, cycle, depth } = path;
  const { links } = corridor;
  let size = 0;
  let link = path.firstOpen(corridor.firstLink(cycle.path[depth]));
  for (; link !== 0; link = path.firstOpen(links[link + NEXT])) {
    const closes = links[link + TARGET] === cycle.path[0];
    if (!path.take(link) || (closes && !path.mayClose())) continue;
    branches[size + BRANCH_LINK] = link;
    branches[size + SPARE_ROWS] = cycle.end[depth] - cycle.first[depth] - 1;
    branches[size + TIME_LEFT] = closes ? 0 : Math.max(1, path.timeLeft());
    size += BRANCH_SIZE;
  }
  return size;
}

/** Cuts the path back to a depth, and goes on by a branch that was found there. */
export function followBranch(path: TimedPath, depth: number, link: number): void {
  path.popTo(depth);
  path.take(link);
  path.push(path.corridor.links[link + TARGET]);
}
