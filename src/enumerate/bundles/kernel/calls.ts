// The way in. WebAssembly exports only functions, and outside them its objects and arrays are mere handles.
import { Batcher } from "./batcher.js";
import { Batches, Ground, Steps } from "./ground.js";
import { Arcs, Layout } from "./layout.js";
import { PathSearch } from "./path-search.js";
import { RisingWays } from "./rising-ways.js";
import { TimedPath } from "./timed-path.js";

export { findBranches, followBranch } from "./branches.js";
export { mirrorTicks, placeRows, sizeArcs } from "./layout.js";

type Real = number;

export function newSteps(
  offsets: Int32Array,
  neighbours: Int32Array,
  ticks: Int32Array,
  slots: Int32Array,
  windowFirst: Int32Array,
): Steps {
  return new Steps(offsets, neighbours, ticks, slots, windowFirst);
}

export function newBatches(roots: Int32Array, first: Int32Array, end: Int32Array, longest: Int32Array): Batches {
  return new Batches(roots, first, end, longest);
}

export function newArcs(offsets: Int32Array, neighbours: Int32Array): Arcs {
  return new Arcs(offsets, neighbours);
}

export function newLayout(arcs: Arcs, arcStarts: Int32Array, rowCount: number): Layout {
  return new Layout(arcs, arcStarts, rowCount);
}

export function newBatcher(
  out: Steps,
  into: Steps,
  windowLast: Int32Array,
  newBefore: Int32Array,
  isShort: boolean,
  batches: Batches,
): Batcher {
  return new Batcher(out, into, windowLast, newBefore, isShort, batches);
}

/** Returns how many batches there are so far. */
export function addBatches(batcher: Batcher, root: number): number {
  batcher.add(root);
  return batcher.count;
}

export function newPath(
  out: Steps,
  into: Steps,
  batches: Batches,
  ticks: Int32Array,
  windowLast: Int32Array,
  newBefore: Int32Array,
  arcCount: number,
  directed: boolean,
  increasing: boolean,
  minLength: number,
  maxLength: number,
): TimedPath {
  return new TimedPath(
    new Ground(out, into, batches, ticks, windowLast, newBefore, arcCount, directed, increasing, minLength, maxLength),
  );
}

export function openBatch(path: TimedPath, batch: number): boolean {
  path.popTo(-1);
  return path.open(batch);
}

export function surveyEffort(path: TimedPath): number {
  return path.corridor.effort;
}

export function backToRoot(path: TimedPath): void {
  path.popTo(0);
}

export function verticesOf(path: TimedPath): Int32Array {
  return path.cycle.path;
}

export function firstSlotsOf(path: TimedPath): Int32Array {
  return path.cycle.first;
}

export function endSlotsOf(path: TimedPath): Int32Array {
  return path.cycle.end;
}

export function keptOf(path: TimedPath): number {
  return path.cycle.kept;
}

export function newSearch(path: TimedPath, stepsPerPause: number): PathSearch {
  return new PathSearch(path, stepsPerPause);
}

export function start(
  search: PathSearch,
  first: number,
  end: number,
  part: number,
  parts: number,
  depth: number,
): void {
  search.start(first, end, part, parts, depth);
}

export function advance(search: PathSearch, spent: number): number {
  return search.advance(spent);
}

export function newWays(path: TimedPath): RisingWays {
  const { ticks, out, windowLast, maxLength } = path.ground;
  return new RisingWays(ticks, out.windowFirst, windowLast, maxLength);
}

export function totalWays(ways: RisingWays, path: TimedPath, length: number): Real {
  path.cycle.length = length;
  return ways.total(path.cycle);
}

export function waysEffort(ways: RisingWays): Real {
  return ways.effort;
}
