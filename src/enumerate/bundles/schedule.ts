// A graph's rows in order of time, three times over: by arc, by source and by target.
import { accumulate } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { bundleBetween, type RowIndex } from "../../graph/row-index.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { Timeline } from "../../graph/timeline.js";
import type { Steps } from "./kernel/ground.js";

/** A *slot* is a row on an arc. Arc `a` has the slots `arcStarts[a]..arcStarts[a + 1]`, earliest first. */
export interface Schedule {
  arcStarts: Int32Array;
  /** By slot. */
  rows: Int32Array;
  ticks: Int32Array;
  out: Steps;
  /** Time runs backwards here, tick `t` being `lastTick - t`, so that one pass serves both directions. */
  in: Steps;
  lastTick: number;
  /** With a baseline: the number of new rows before each slot, and before each tick. */
  news?: { beforeSlot: Int32Array; beforeTick: Int32Array };
}

/** The arcs that rows lie on, counted from 1, so that 0 is none. */
interface Placing {
  arcOfRow: Int32Array;
  /** By arc, from 0: its source, and the other arc of an undirected edge. */
  sources: Int32Array;
  twins: Int32Array;
}

export function layOut(graph: PreparedGraph, index: RowIndex, timeline: Timeline, isNewRow?: Uint8Array): Schedule {
  const { vertexCount } = graph;
  const arcCount = graph.out.offsets[vertexCount];
  const arcOfRow = new Int32Array(timeline.tickOfRow.length);
  const placing = { arcOfRow, sources: new Int32Array(arcCount), twins: new Int32Array(arcCount) };
  const arcStarts = sharedInt32(arcCount + 1);
  const [outOffsets, inOffsets] = [sharedInt32(vertexCount + 1), sharedInt32(vertexCount + 1)];
  sizeArcs(graph, index, placing, arcStarts, outOffsets, inOffsets);
  accumulate(inOffsets);

  const bySlot = (): Int32Array => sharedInt32(arcStarts[arcCount]);
  const stepsOf = (offsets: Int32Array, windowFirst: Int32Array): Steps => {
    return { offsets, neighbours: bySlot(), ticks: bySlot(), slots: bySlot(), windowFirst };
  };
  const schedule: Schedule = {
    arcStarts,
    rows: bySlot(),
    ticks: bySlot(),
    out: stepsOf(outOffsets, timeline.windowFirst),
    in: stepsOf(inOffsets, mirrored(timeline.windowLast)),
    lastTick: timeline.windowFirst.length - 1,
    news: undefined,
  };
  placeRows(schedule, timeline, placing, graph.out.neighbours);
  if (isNewRow) schedule.news = countNews(schedule, isNewRow);
  return schedule;
}

/** Finds each row's arcs, where each arc's slots and each vertex's start, and how many lead into each vertex. */
function sizeArcs(
  { out: { offsets, neighbours }, inputVertex, vertexCount }: PreparedGraph,
  index: RowIndex,
  { arcOfRow, sources, twins }: Placing,
  arcStarts: Int32Array,
  outOffsets: Int32Array,
  inCounts: Int32Array,
): void {
  const { starts, rows } = index;
  for (let v = 0, arc = 0; v < vertexCount; v++) {
    for (; arc < offsets[v + 1]; arc++) {
      const bundle = bundleBetween(index, inputVertex[v], inputVertex[neighbours[arc]]);
      const first = starts[bundle];
      const end = starts[bundle + 1];
      sources[arc] = v;
      twins[arc] = arcOfRow[rows[first]];
      for (let i = first; i < end; i++) arcOfRow[rows[i]] = arc + 1;
      arcStarts[arc + 1] = arcStarts[arc] + end - first;
      inCounts[neighbours[arc]] += end - first;
    }
    outOffsets[v + 1] = arcStarts[arc];
  }
}

/** The offsets of the steps in must be the ends of their lists, and become the starts. */
function placeRows(
  { arcStarts, rows, ticks, out, in: into, lastTick }: Schedule,
  { rowsInOrder, tickOfRow }: Timeline,
  { arcOfRow, sources, twins }: Placing,
  targets: Int32Array,
): void {
  const nextSlot = arcStarts.slice();
  const nextOut = out.offsets.slice();
  for (let i = 0; i < rowsInOrder.length; i++) {
    const row = rowsInOrder[i];
    const tick = tickOfRow[row];
    for (let arc = arcOfRow[row] - 1; arc >= 0; arc = twins[arc] - 1) {
      const slot = nextSlot[arc]++;
      rows[slot] = row;
      ticks[slot] = tick;
      const forward = nextOut[sources[arc]]++;
      out.neighbours[forward] = targets[arc];
      out.ticks[forward] = tick;
      out.slots[forward] = slot;
      const backward = --into.offsets[targets[arc]];
      into.neighbours[backward] = sources[arc];
      into.ticks[backward] = lastTick - tick;
      into.slots[backward] = slot;
    }
  }
}

function mirrored(ticks: Int32Array): Int32Array {
  const lastTick = ticks.length - 1;
  const mirror = sharedInt32(ticks.length);
  for (let tick = 0; tick <= lastTick; tick++) mirror[lastTick - tick] = lastTick - ticks[tick];
  return mirror;
}

function countNews({ rows, ticks, lastTick }: Schedule, isNewRow: Uint8Array): Schedule["news"] {
  const news = { beforeSlot: sharedInt32(rows.length + 1), beforeTick: sharedInt32(lastTick + 2) };
  for (let slot = 0; slot < rows.length; slot++) {
    news.beforeSlot[slot + 1] = news.beforeSlot[slot] + isNewRow[rows[slot]];
    news.beforeTick[ticks[slot] + 1] += isNewRow[rows[slot]];
  }
  accumulate(news.beforeTick);
  return news;
}
