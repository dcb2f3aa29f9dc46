// Gathers the steps out of each root into batches that are close in time, which share a corridor and a search. Any
// batching gives the same cycles: a wider one finds a cycle of vertices less often, but prunes less sharply.
import { countingSort, gather, sequence } from "../../graph/counting-sort.js";
import { componentCount, type PreparedGraph } from "../../graph/prepared-graph.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { Timeline } from "../../graph/timeline.js";
import type { WorkUnit } from "../../graph/work-unit.js";
import { longestCycleFrom } from "../neighbourhood.js";
import type { Batches } from "./kernel/ground.js";
import { NEVER } from "./kernel/ticks.js";
import type { Schedule } from "./schedule.js";

/** The cycles that leave their roots by the batches `firstBatch..endBatch`, or one of some `parts` of them. */
export interface Share {
  firstBatch: number;
  endBatch: number;
  part: number;
  parts: number;
  /** A cycle's part depends on this many vertices after the root; 0 with a single part. */
  splitDepth: number;
}

export function shareOf({ detail = [] }: WorkUnit): Share {
  const [firstBatch, endBatch, part, parts, splitDepth] = detail;
  return { firstBatch, endBatch, part, parts, splitDepth };
}

export function unitOf({ firstBatch, endBatch, part, parts, splitDepth }: Share, graph: PreparedGraph): WorkUnit {
  return { firstRoot: 0, endRoot: graph.vertexCount, detail: [firstBatch, endBatch, part, parts, splitDepth] };
}

/** A batch spans this part of the ticks within a window of its first, on either side, unless one of the below holds. */
const BATCHES_PER_SPAN = 16;
/** With this many rows to each neighbour, going over their cycles again costs more than pruning saves. */
const THICK_BUNDLE = 8;
/** Neighbours share only a survey, and in a burst the last would open far too many ways back for the first. */
const MOST_NEIGHBOURS = 8;

/** With `isShort`, few enough edges are allowed that a search cannot stray far. */
export function gatherBatches(graph: PreparedGraph, schedule: Schedule, timeline: Timeline, isShort: boolean): Batches {
  const batcher = new Batcher(schedule, timeline, isShort);
  const longestFrom = new Int32Array(graph.vertexCount);
  for (let c = 0; c < componentCount(graph); c++) {
    for (let root = graph.componentStarts[c]; root < graph.rootEnds[c]; root++) {
      longestFrom[root] = longestCycleFrom(graph, root, NEVER);
      batcher.add(root);
    }
  }
  const { count, firstSteps, endSteps } = batcher;
  const ticks = gather(schedule.out.ticks, firstSteps.subarray(0, count), new Int32Array(count));
  const { sorted } = countingSort(sequence(count), ticks, schedule.lastTick + 1);
  const inOrder = (values: Int32Array): Int32Array => gather(values, sorted, sharedInt32(count));
  const roots = inOrder(batcher.roots);
  const longest = gather(longestFrom, roots, sharedInt32(count));
  return { roots, firstSteps: inOrder(firstSteps), endSteps: inOrder(endSteps), longest };
}

class Batcher {
  count = 0;
  readonly roots: Int32Array;
  readonly firstSteps: Int32Array;
  readonly endSteps: Int32Array;
  /** By vertex: the last batch with a step to it, counted from 1. */
  private readonly lastBatchTo: Int32Array;

  constructor(
    private readonly schedule: Schedule,
    private readonly timeline: Timeline,
    private readonly isShort: boolean,
  ) {
    this.roots = new Int32Array(schedule.rows.length);
    this.firstSteps = new Int32Array(schedule.rows.length);
    this.endSteps = new Int32Array(schedule.rows.length);
    this.lastBatchTo = new Int32Array(schedule.out.offsets.length);
  }

  /** Leaves out the steps with no row back to the root, or no new row at all, within the window. */
  add(root: number): void {
    const { out, in: into, lastTick: mirror, news } = this.schedule;
    const { windowFirst, windowLast } = this.timeline;
    const { lastBatchTo } = this;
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
      if (mirror - into.ticks[back] > last || (news && news.beforeTick[last + 1] === news.beforeTick[first])) continue;

      const widened = lastBatchTo[w] === this.count ? neighbours : neighbours + 1;
      if (steps === 0 || (tick > previous && !this.fits(tick - start, span, steps, widened))) {
        this.roots[this.count] = root;
        this.firstSteps[this.count++] = step;
        start = tick;
        span = last - first;
        steps = neighbours = 0;
      }
      if (lastBatchTo[w] !== this.count) neighbours++;
      lastBatchTo[w] = this.count;
      this.endSteps[this.count - 1] = step + 1;
      previous = tick;
      steps++;
    }
  }

  private fits(width: number, span: number, steps: number, neighbours: number): boolean {
    // Without a window, the way back from one row reaches about as far as that from all.
    if (this.isShort && span === this.schedule.lastTick) return true;
    if (steps >= THICK_BUNDLE * neighbours) return width <= span;
    return width * BATCHES_PER_SPAN <= span && (this.isShort || neighbours <= MOST_NEIGHBOURS);
  }
}
