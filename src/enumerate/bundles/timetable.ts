// What all the threads of a search in time share: a graph's rows in order of time, three times over (by arc, by source
// and by target), and the batches in which they leave the roots.
import { type Adjacency, accumulate } from "../../graph/adjacency.js";
import { countingSort, gather, sequence } from "../../graph/counting-sort.js";
import type { Assignment } from "../../graph/method.js";
import { componentCount, type PreparedGraph } from "../../graph/prepared-graph.js";
import type { RowIndex } from "../../graph/row-index.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { Timeline } from "../../graph/timeline.js";
import { longestCycleFrom } from "../neighbourhood.js";
import { type Engine, engineFor, stepsIn } from "./engine.js";
import type { Batches, Steps } from "./kernel/ground.js";
import { NEVER } from "./kernel/ticks.js";

/** A *slot* is a row on an arc. Arc `a` has the slots `arcStarts[a]..arcStarts[a + 1]`, earliest first. */
interface Schedule {
  arcStarts: Int32Array;
  /** By slot. */
  rows: Int32Array;
  ticks: Int32Array;
  out: Steps;
  /** Time runs backwards here, from the last tick, so that one pass serves both directions. */
  in: Steps;
  /** With a baseline: the number of new rows before each slot, and before each tick. */
  news?: { beforeSlot: Int32Array; beforeTick: Int32Array };
}

export interface Timetable extends Schedule {
  batches: Batches;
}

/** The longest bound that counts as short, for the width of batches. */
const SHORT_CYCLE = 6;

function hasShortBound({ bounds }: Assignment): boolean {
  return bounds.maxLength <= SHORT_CYCLE;
}

/** Both the planner and the run need it. A prepared graph belongs to one question, but may be planned at many bounds. */
const made = new WeakMap<PreparedGraph, { timetable: Timetable; isShort: boolean }>();

export function timetableOf(assignment: Assignment): Timetable {
  const isShort = hasShortBound(assignment);
  const known = made.get(assignment.graph);
  if (known?.isShort === isShort) return known.timetable;
  const timetable = makeTimetable(assignment);
  made.set(assignment.graph, { timetable, isShort });
  return timetable;
}

export function makeTimetable(assignment: Assignment, engine = engineFor(assignment)): Timetable {
  const schedule = layOut(engine, assignment);
  const { isNewRow } = assignment.question;
  if (isNewRow) schedule.news = countNews(schedule, isNewRow);
  return { ...schedule, batches: gatherBatches(engine, assignment, schedule, hasShortBound(assignment)) };
}

function layOut(engine: Engine, { graph, question }: Assignment): Schedule {
  const { calls, put, create } = engine;
  const { pairs, starts, rows: indexedRows } = question.index as RowIndex;
  const { rowsInOrder, tickOfRow, windowFirst, windowLast } = question.timeline as Timeline;
  const arcsOf = ({ offsets, neighbours }: Adjacency) => calls.newArcs(put(offsets), put(neighbours));
  const arcCount = graph.out.offsets[graph.vertexCount];
  const arcStarts = create(arcCount + 1);
  const layout = calls.newLayout(arcsOf(graph.out), put(arcStarts), tickOfRow.length);
  calls.sizeArcs(layout, put(graph.inputVertex), graph.directed, arcsOf(pairs), put(starts), put(indexedRows));

  const bySlot = (): Int32Array => create(arcStarts[arcCount]);
  const stepsWith = (windows: Int32Array): Steps => {
    const offsets = create(graph.vertexCount + 1);
    return { offsets, neighbours: bySlot(), ticks: bySlot(), slots: bySlot(), windowFirst: windows };
  };
  const [out, into, rows, ticks] = [stepsWith(windowFirst), stepsWith(create(windowLast.length)), bySlot(), bySlot()];
  calls.mirrorTicks(put(windowLast), put(into.windowFirst));
  const [outSteps, inSteps] = [stepsIn(engine, out), stepsIn(engine, into)];
  calls.placeRows(layout, put(rowsInOrder), put(tickOfRow), outSteps, inSteps, put(rows), put(ticks));
  return { arcStarts, rows, ticks, out, in: into };
}

function countNews({ rows, ticks, out }: Schedule, isNewRow: Uint8Array): Schedule["news"] {
  const news = { beforeSlot: sharedInt32(rows.length + 1), beforeTick: sharedInt32(out.windowFirst.length + 1) };
  for (let slot = 0; slot < rows.length; slot++) {
    news.beforeSlot[slot + 1] = news.beforeSlot[slot] + isNewRow[rows[slot]];
    news.beforeTick[ticks[slot] + 1] += isNewRow[rows[slot]];
  }
  accumulate(news.beforeTick);
  return news;
}

function gatherBatches(engine: Engine, { graph, question }: Assignment, schedule: Schedule, isShort: boolean): Batches {
  const { calls, put, create } = engine;
  const { out, news } = schedule;
  const { windowLast } = question.timeline as Timeline;
  const [roots, firstSteps, endSteps] = [1, 2, 3].map(() => create(schedule.rows.length));
  const batcher = calls.newBatcher(
    stepsIn(engine, out),
    stepsIn(engine, schedule.in),
    put(windowLast),
    put(news?.beforeTick ?? create(0)),
    isShort,
    calls.newBatches(put(roots), put(firstSteps), put(endSteps), put(create(0))),
  );
  const longestFrom = new Int32Array(graph.vertexCount);
  let count = 0;
  for (let c = 0; c < componentCount(graph); c++) {
    for (let root = graph.componentStarts[c]; root < graph.rootEnds[c]; root++) {
      const before = count;
      count = calls.addBatches(batcher, root);
      if (count > before) longestFrom[root] = longestCycleFrom(graph, root, NEVER);
    }
  }
  const ticks = gather(out.ticks, firstSteps.subarray(0, count), new Int32Array(count));
  const { sorted } = countingSort(sequence(count), ticks, windowLast.length);
  const inOrder = (values: Int32Array, order = sorted): Int32Array => gather(values, order, sharedInt32(count));
  const sortedRoots = inOrder(roots);
  const longest = inOrder(longestFrom, sortedRoots);
  return { roots: sortedRoots, firstSteps: inOrder(firstSteps), endSteps: inOrder(endSteps), longest };
}
