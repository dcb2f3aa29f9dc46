// A large graph mostly has one strong component that holds nearly all its arcs. Tarjan's search waits for memory at
// every step through it, whereas a breadth-first search knows its next vertices and can fetch their lists together. So
// the component of the busiest vertex is found as what it both reaches and is reached from, and Tarjan gets the rest.

import { type Adjacency, degreeOf } from "./adjacency.js";
import { bitAt, bitSet, flipBit, listBits } from "./bit-set.js";
import { TOUCHED_AHEAD, touchLists } from "./cache.js";
import { strongComponents } from "./strong-components.js";

/** With this share of the vertices waiting, it is quicker to ask each of the others in turn whether it is reached. */
const SWEEPING_SHARE = 1 / 32;

/** As `strongComponents`, though they may be numbered in another order. */
export function strongComponentsGiantFirst(
  out: Adjacency,
  into: Adjacency,
  removed: Uint8Array,
): { componentOf: Int32Array; count: number } {
  const pivot = busiestVertex(out, into, removed);
  if (pivot < 0) return strongComponents(out, removed);

  const queue = new Int32Array(removed.length);
  const reached = reach(out, into, pivot, remaining(removed), queue);
  const giant = queue.subarray(0, listBits(reach(into, out, pivot, reached, queue), queue));
  const settled = removed.slice();
  fillAt(settled, giant, 1);
  const { componentOf, count } = strongComponents(out, settled);
  if (giant.length === 1) return { componentOf, count };
  fillAt(componentOf, giant, count);
  return { componentOf, count: count + 1 };
}

/** -1 if no path passes through a vertex. */
function busiestVertex(out: Adjacency, into: Adjacency, removed: Uint8Array): number {
  let busiest = -1;
  for (let v = 0, most = 0; v < removed.length; v++) {
    const ways = Math.min(degreeOf(out, v), degreeOf(into, v));
    if (ways <= most || removed[v]) continue;
    most = ways;
    busiest = v;
  }
  return busiest;
}

/** The vertices of `within` that `start` reaches through them. */
function reach(arcs: Adjacency, reverse: Adjacency, start: number, within: Int32Array, queue: Int32Array): Int32Array {
  const unseen = within.slice();
  queue[0] = start;
  flipBit(unseen, start);
  if (!spread(arcs, unseen, queue, 1, queue.length * SWEEPING_SHARE)) {
    sweep(reverse, within, unseen, queue);
    // After a sweep, only what that sweep has found can lead any further.
    spread(arcs, unseen, queue, sweep(reverse, within, unseen, queue), Infinity);
  }
  return within.map((bits, word) => bits & ~unseen[word]);
}

/** Searches breadth first from the first `queued` of the queue. False if it gave up, with over `most` waiting. */
function spread(arcs: Adjacency, unseen: Int32Array, queue: Int32Array, queued: number, most: number): boolean {
  for (let from = 0, to = 0, size = queued; from < size; from = to) {
    to = Math.min(size, from + TOUCHED_AHEAD);
    touchLists(arcs, queue, from, to);
    size = queueNeighbours(arcs, unseen, queue, from, to, size);
    if (size - to > most) return false;
  }
  return true;
}

/** Queues each unseen vertex that has an arc from a seen one, and returns their number. */
function sweep({ offsets, neighbours }: Adjacency, within: Int32Array, unseen: Int32Array, queue: Int32Array): number {
  let size = 0;
  for (let v = 0; v < queue.length; v++) {
    if (!bitAt(unseen, v)) continue;
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      if (bitAt(within, neighbours[arc]) === bitAt(unseen, neighbours[arc])) continue;
      flipBit(unseen, v);
      queue[size++] = v;
      break;
    }
  }
  return size;
}

function queueNeighbours(
  { offsets, neighbours }: Adjacency,
  unseen: Int32Array,
  queue: Int32Array,
  from: number,
  to: number,
  queued: number,
): number {
  let size = queued;
  for (let i = from; i < to; i++) {
    for (let arc = offsets[queue[i]], end = offsets[queue[i] + 1]; arc < end; arc++) {
      const w = neighbours[arc];
      if (!bitAt(unseen, w)) continue;
      flipBit(unseen, w);
      queue[size++] = w;
    }
  }
  return size;
}

function remaining(removed: Uint8Array): Int32Array {
  const bits = bitSet(removed.length);
  for (let v = 0; v < removed.length; v++) if (!removed[v]) flipBit(bits, v);
  return bits;
}

function fillAt(table: Uint8Array | Int32Array, places: Int32Array, value: number): void {
  for (let i = 0; i < places.length; i++) table[places[i]] = value;
}
