// Gathers the steps out of each root into batches that are close in time, which share a corridor and a search. Any
// batching gives the same cycles: a wider one finds a cycle of vertices less often, but prunes less sharply.
import type { Batches, Steps } from "./ground.js";

/** A batch spans this part of the ticks within a window of its first, on either side, unless one of the below holds. */
const BATCHES_PER_SPAN = 16;
/** With this many rows to each neighbour, going over their cycles again costs more than pruning saves. */
const THICK_BUNDLE = 8;
/** Neighbours share only a survey, and in a burst the last would open far too many ways back for the first. */
const MOST_NEIGHBOURS = 8;

export class Batcher {
  count: number = 0;
  /** By vertex: the last batch with a step to it, counted from 1. */
  private readonly lastBatchTo: Int32Array;

  /** It fills `batches`, but for `longest`. With `isShort`, few enough edges are allowed that a search cannot stray far. */
  constructor(
    private readonly out: Steps,
    private readonly into: Steps,
    private readonly windowLast: Int32Array,
    /** The number of new rows before each tick; empty without a baseline. */
    private readonly newBefore: Int32Array,
    private readonly isShort: boolean,
    private readonly batches: Batches,
  ) {
    this.lastBatchTo = new Int32Array(out.offsets.length);
  }

  /** Leaves out the steps with no row back to the root, or no new row at all, within the window. */
  add(root: number): void {
    const { out, into, windowLast, newBefore, lastBatchTo } = this;
    const { roots, firstSteps, endSteps } = this.batches;
    const { windowFirst } = out;
    const mirror = windowLast.length - 1;
    const lastBack = into.offsets[root];
    let back = into.offsets[root + 1] - 1;
    // Of the batch that is being filled.
    let start = 0;
    let span = 0;
    let previous = 0;
    let steps = 0;
    let neighbours = 0;
    for (let step = out.offsets[root], end = out.offsets[root + 1]; step < end; step++) {
      const w = out.neighbours[step];
      if (w < root) continue;
      const tick = out.ticks[step];
      const first = windowFirst[tick];
      const last = windowLast[tick];
      while (back >= lastBack && (into.neighbours[back] < root || mirror - into.ticks[back] < first)) back--;
      if (back < lastBack) break;
      if (mirror - into.ticks[back] > last) continue;
      if (newBefore.length > 0 && newBefore[last + 1] === newBefore[first]) continue;

      const widened = lastBatchTo[w] === this.count ? neighbours : neighbours + 1;
      if (steps === 0 || (tick > previous && !this.fits(tick - start, span, steps, widened))) {
        roots[this.count] = root;
        firstSteps[this.count++] = step;
        start = tick;
        span = last - first;
        steps = neighbours = 0;
      }
      if (lastBatchTo[w] !== this.count) neighbours++;
      lastBatchTo[w] = this.count;
      endSteps[this.count - 1] = step + 1;
      previous = tick;
      steps++;
    }
  }

  private fits(width: number, span: number, steps: number, neighbours: number): boolean {
    // Without a window, the way back from one row reaches about as far as that from all.
    if (this.isShort && span === this.windowLast.length - 1) return true;
    if (steps >= THICK_BUNDLE * neighbours) return width <= span;
    return width * BATCHES_PER_SPAN <= span && (this.isShort || neighbours <= MOST_NEIGHBOURS);
  }
}
