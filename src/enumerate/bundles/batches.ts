// Gathers the steps out of each root into batches that are close in time, which share a corridor and a search. Any
// batching gives the same cycles: a wider one finds a cycle of vertices less often, but prunes less sharply.
import { countingSort, gather, sequence } from "../../graph/counting-sort.js";
import { componentCount, type PreparedGraph } from "../../graph/prepared-graph.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { Timeline } from "../../graph/timeline.js";
import type { WorkUnit } from "../../graph/work-unit.js";
import type { Schedule } from "./schedule.js";

/**
 * Batch `b` has the steps `firstSteps[b]..endSteps[b]` out of `roots[b]`. Those to vertices before the root are to be
 * ignored, and are neither first nor last. Batches come in order of time, so each finds its rows where the last left off.
 */
export interface Batches {
  roots: Int32Array;
  firstSteps: Int32Array;
  endSteps: Int32Array;
}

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

/** A batch spans at most this part of the ticks within a window of its first, on either side. */
const BATCHES_PER_SPAN = 16;

export function gatherBatches(graph: PreparedGraph, schedule: Schedule, timeline: Timeline): Batches {
  const room = (): Int32Array => new Int32Array(schedule.rows.length);
  const found = { roots: room(), firstSteps: room(), endSteps: room() };
  let count = 0;
  for (let c = 0; c < componentCount(graph); c++) {
    for (let root = graph.componentStarts[c]; root < graph.rootEnds[c]; root++) {
      count = addBatches(found, count, root, schedule, timeline);
    }
  }
  const ticks = gather(schedule.out.ticks, found.firstSteps.subarray(0, count), new Int32Array(count));
  const { sorted } = countingSort(sequence(count), ticks, schedule.lastTick + 1);
  const inOrder = (values: Int32Array): Int32Array => gather(values, sorted, sharedInt32(count));
  return { roots: inOrder(found.roots), firstSteps: inOrder(found.firstSteps), endSteps: inOrder(found.endSteps) };
}

/** Leaves out the steps with no row back to the root, or no new row at all, within the window. Returns the count. */
function addBatches(
  { roots, firstSteps, endSteps }: Batches,
  count: number,
  root: number,
  { out, in: into, lastTick: mirror, news }: Schedule,
  { windowFirst, windowLast }: Timeline,
): number {
  const lastBack = into.offsets[root];
  let back = into.offsets[root + 1] - 1;
  let latest = -1;
  for (let step = out.offsets[root], end = out.offsets[root + 1]; step < end; step++) {
    if (out.neighbours[step] < root) continue;
    const tick = out.ticks[step];
    const first = windowFirst[tick];
    const last = windowLast[tick];
    while (back >= lastBack && (into.neighbours[back] < root || mirror - into.ticks[back] < first)) back--;
    if (back < lastBack) break;
    if (mirror - into.ticks[back] > last || (news && news.beforeTick[last + 1] === news.beforeTick[first])) continue;
    if (tick > latest) {
      latest = tick + (((last - first) / BATCHES_PER_SPAN) | 0);
      roots[count] = root;
      firstSteps[count++] = step;
    }
    endSteps[count - 1] = step + 1;
  }
  return count;
}
