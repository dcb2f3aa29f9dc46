// Lays a graph's rows out by arc, by source and by target, as timetable.ts describes.
import type { Steps } from "./ground.js";

/** The arcs out of each vertex, to descending neighbours. */
export class Arcs {
  constructor(
    readonly offsets: Int32Array,
    readonly neighbours: Int32Array,
  ) {}
}

export class Layout {
  /** By row: the arc that it lies on, counted from 1, so that 0 is none. */
  readonly arcOfRow: Int32Array;
  // By arc: its source, and the other arc of an undirected edge, counted from 1.
  readonly sources: Int32Array;
  readonly twins: Int32Array;

  /** `arcStarts` is to be filled. */
  constructor(
    readonly arcs: Arcs,
    readonly arcStarts: Int32Array,
    rowCount: number,
  ) {
    this.arcOfRow = new Int32Array(rowCount);
    this.sources = new Int32Array(arcStarts.length);
    this.twins = new Int32Array(arcStarts.length);
  }
}

/** Finds each row's arcs and where each arc's slots start, from the fields of a `RowIndex`. */
export function sizeArcs(
  layout: Layout,
  inputVertex: Int32Array,
  directed: boolean,
  pairs: Arcs,
  starts: Int32Array,
  rows: Int32Array,
): void {
  const { arcOfRow, sources, twins, arcStarts } = layout;
  const { offsets, neighbours } = layout.arcs;
  for (let v = 0, arc = 0; v + 1 < offsets.length; v++) {
    for (; arc < offsets[v + 1]; arc++) {
      const from = inputVertex[v];
      const to = inputVertex[neighbours[arc]];
      const bundle = directed || from < to ? arcBetween(pairs, from, to) : arcBetween(pairs, to, from);
      sources[arc] = v;
      twins[arc] = arcOfRow[rows[starts[bundle]]];
      for (let i = starts[bundle]; i < starts[bundle + 1]; i++) arcOfRow[rows[i]] = arc + 1;
      arcStarts[arc + 1] = arcStarts[arc] + starts[bundle + 1] - starts[bundle];
    }
  }
}

/** Fills the steps, but for their windows, and the rows and ticks of the slots. */
export function placeRows(
  layout: Layout,
  inOrder: Int32Array,
  tickOfRow: Int32Array,
  out: Steps,
  into: Steps,
  rows: Int32Array,
  ticks: Int32Array,
): void {
  const { arcOfRow, sources, twins } = layout;
  const targets = layout.arcs.neighbours;
  const lastTick = out.windowFirst.length - 1;
  const nextSlot = copyOf(layout.arcStarts);
  sizeSteps(layout, out.offsets, into.offsets);
  const nextOut = copyOf(out.offsets);
  for (let i = 0; i < inOrder.length; i++) {
    const row = inOrder[i];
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

/** Finds where each vertex's steps out start, and where its steps in end. */
function sizeSteps(layout: Layout, outStarts: Int32Array, inEnds: Int32Array): void {
  const { arcStarts } = layout;
  const { offsets, neighbours } = layout.arcs;
  for (let arc = 0; arc + 1 < arcStarts.length; arc++) inEnds[neighbours[arc]] += arcStarts[arc + 1] - arcStarts[arc];
  for (let v = 1; v < offsets.length; v++) {
    outStarts[v] = arcStarts[offsets[v]];
    inEnds[v] += inEnds[v - 1];
  }
}

/** Fills `mirror` with the ticks as they are where time runs backwards. */
export function mirrorTicks(ticks: Int32Array, mirror: Int32Array): void {
  const lastTick = ticks.length - 1;
  for (let tick = 0; tick <= lastTick; tick++) mirror[lastTick - tick] = lastTick - ticks[tick];
}

/** The arc must exist. */
function arcBetween(arcs: Arcs, from: number, to: number): number {
  const { offsets, neighbours } = arcs;
  let low = offsets[from];
  for (let high = offsets[from + 1]; low < high; ) {
    const middle = (low + high) >> 1;
    if (neighbours[middle] > to) low = middle + 1;
    else high = middle;
  }
  return low;
}

function copyOf(numbers: Int32Array): Int32Array {
  const copy = new Int32Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) copy[i] = numbers[i];
  return copy;
}
