// A graph's rows in order of time, three times over: by arc, by source and by target.
import { accumulate, degreeOf } from "../../graph/adjacency.js";
import { countingSort, sequence } from "../../graph/counting-sort.js";
import type { Assignment } from "../../graph/method.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { bundleBetween, type RowIndex } from "../../graph/row-index.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { Timeline } from "../../graph/timeline.js";

/** A *slot* is a row on an arc. Arc `a` has the slots `arcStarts[a]..arcStarts[a + 1]`, earliest first. */
export interface Timetable {
  arcStarts: Int32Array;
  /** By slot. */
  arcs: Int32Array;
  rows: Int32Array;
  ticks: Int32Array;
  out: Steps;
  /** Time runs backwards here, tick `t` being `lastTick - t`, so that one pass serves both directions. */
  in: Steps;
  lastTick: number;
  /** With a baseline: the number of new rows before each slot, and before each tick. */
  news?: { beforeSlot: Int32Array; beforeTick: Int32Array };
}

/** The rows at each vertex, by ascending tick. */
export interface Steps {
  offsets: Int32Array;
  neighbours: Int32Array;
  ticks: Int32Array;
  slots: Int32Array;
  /** The timeline's, in this direction's time. */
  windowFirst: Int32Array;
}

/** Later than any tick. */
export const NEVER = 0x3fffffff;

/** The first place in `low..high` whose tick is at least `tick`, or `high`. */
export function firstFrom(ticks: Int32Array, low: number, high: number, tick: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ticks[middle] < tick) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Both the planner and the run need it. A prepared graph belongs to one question. */
const made = new WeakMap<PreparedGraph, Timetable>();

export function timetableOf({ graph, question: { index, timeline, isNewRow } }: Assignment): Timetable {
  const timetable = made.get(graph) ?? layOut(graph, index as RowIndex, timeline as Timeline, isNewRow);
  made.set(graph, timetable);
  return timetable;
}

function layOut(graph: PreparedGraph, index: RowIndex, timeline: Timeline, isNewRow?: Uint8Array): Timetable {
  const { windowFirst, windowLast, tickOfRow } = timeline;
  const arcCount = graph.out.offsets[graph.vertexCount];
  const links = { sources: new Int32Array(arcCount), bundles: new Int32Array(arcCount) };
  const arcStarts = sharedInt32(arcCount + 1);
  const [outOffsets, inOffsets] = [sharedInt32(graph.vertexCount + 1), sharedInt32(graph.vertexCount + 1)];
  sizeArcs(graph, index, links, arcStarts, outOffsets, inOffsets);
  accumulate(inOffsets);

  const count = arcStarts[arcCount];
  const stepsOf = (offsets: Int32Array, windowFirst: Int32Array): Steps => {
    return {
      offsets,
      neighbours: sharedInt32(count),
      ticks: sharedInt32(count),
      slots: sharedInt32(count),
      windowFirst,
    };
  };
  const timetable: Timetable = {
    arcStarts,
    arcs: sharedInt32(count),
    rows: sharedInt32(count),
    ticks: sharedInt32(count),
    out: stepsOf(outOffsets, windowFirst),
    in: stepsOf(inOffsets, mirrored(windowLast)),
    lastTick: windowFirst.length - 1,
    news: undefined,
  };
  fillSlots(timetable, index, links.bundles, tickOfRow);
  const byTime = countingSort(sequence(count), timetable.ticks, windowFirst.length).sorted;
  placeSteps(timetable, byTime, links.sources, graph.out.neighbours, outOffsets.slice());
  if (isNewRow) timetable.news = countNews(timetable, isNewRow);
  return timetable;
}

/** Finds each arc's source and bundle, where its slots and each vertex's start, and how many lead into each vertex. */
function sizeArcs(
  { out, inputVertex, vertexCount }: PreparedGraph,
  index: RowIndex,
  { sources, bundles }: { sources: Int32Array; bundles: Int32Array },
  arcStarts: Int32Array,
  outOffsets: Int32Array,
  inCounts: Int32Array,
): void {
  const { starts } = index;
  for (let v = 0, arc = 0; v < vertexCount; v++) {
    for (const end = arc + degreeOf(out, v); arc < end; arc++) {
      const w = out.neighbours[arc];
      const bundle = bundleBetween(index, inputVertex[v], inputVertex[w]);
      const size = starts[bundle + 1] - starts[bundle];
      sources[arc] = v;
      bundles[arc] = bundle;
      arcStarts[arc + 1] = arcStarts[arc] + size;
      inCounts[w] += size;
    }
    outOffsets[v + 1] = arcStarts[arc];
  }
}

/** Up to this size a bundle is sorted by insertion, which takes no time where the input is in order. */
const SMALL_BUNDLE = 64;

function fillSlots(timetable: Timetable, index: RowIndex, bundles: Int32Array, tickOfRow: Int32Array): void {
  const { arcStarts, arcs, rows, ticks } = timetable;
  for (let arc = 0; arc < bundles.length; arc++) {
    const first = arcStarts[arc];
    const size = arcStarts[arc + 1] - first;
    const start = index.starts[bundles[arc]];
    const sorted = size > SMALL_BUNDLE ? byTick(index.rows.slice(start, start + size), tickOfRow) : undefined;
    for (let i = 0; i < size; i++) {
      const row = sorted ? sorted[i] : index.rows[start + i];
      const tick = tickOfRow[row];
      let slot = first + i;
      arcs[slot] = arc;
      for (; slot > first && ticks[slot - 1] > tick; slot--) {
        ticks[slot] = ticks[slot - 1];
        rows[slot] = rows[slot - 1];
      }
      ticks[slot] = tick;
      rows[slot] = row;
    }
  }
}

function byTick(rows: Int32Array, tickOfRow: Int32Array): Int32Array {
  return rows.sort((a, b) => tickOfRow[a] - tickOfRow[b]);
}

/** The offsets of the steps in must be the ends of their lists, and become the starts. */
function placeSteps(
  { arcs, ticks, out, in: into, lastTick }: Timetable,
  byTime: Int32Array,
  sources: Int32Array,
  targets: Int32Array,
  nextOut: Int32Array,
): void {
  for (let i = 0; i < byTime.length; i++) {
    const slot = byTime[i];
    const v = sources[arcs[slot]];
    const w = targets[arcs[slot]];
    const forward = nextOut[v]++;
    out.neighbours[forward] = w;
    out.ticks[forward] = ticks[slot];
    out.slots[forward] = slot;
    const backward = --into.offsets[w];
    into.neighbours[backward] = v;
    into.ticks[backward] = lastTick - ticks[slot];
    into.slots[backward] = slot;
  }
}

function mirrored(ticks: Int32Array): Int32Array {
  const lastTick = ticks.length - 1;
  const mirror = sharedInt32(ticks.length);
  for (let tick = 0; tick <= lastTick; tick++) mirror[lastTick - tick] = lastTick - ticks[tick];
  return mirror;
}

function countNews({ rows, ticks, lastTick }: Timetable, isNewRow: Uint8Array): Timetable["news"] {
  const news = { beforeSlot: sharedInt32(rows.length + 1), beforeTick: sharedInt32(lastTick + 2) };
  for (let slot = 0; slot < rows.length; slot++) {
    news.beforeSlot[slot + 1] = news.beforeSlot[slot] + isNewRow[rows[slot]];
    news.beforeTick[ticks[slot] + 1] += isNewRow[rows[slot]];
  }
  accumulate(news.beforeTick);
  return news;
}
