// A cut and an order of the vertices are two views of one thing: the arcs that point backward in an order meet every
// cycle, and what a cut leaves can be put in order. An order is held as a key for each vertex.
import { degreeOf } from "../../graph/adjacency.js";
import type { Work } from "../../graph/work-unit.js";
import { Heap } from "../heap.js";
import type { Meter } from "../meter.js";
import { type Network, numbersWhere } from "../network.js";

/** A directed graph with no loops and no arcs both ways, and what it costs to cut each arc: 0 or more. */
export interface Costed extends Network {
  costs: Float64Array;
}

export function backwardArcs({ tails, heads }: Network, keys: Float64Array): Int32Array {
  return numbersWhere(tails.length, (arc) => keys[tails[arc]] >= keys[heads[arc]]);
}

export function costOf(costs: Float64Array, arcs: Int32Array): number {
  return arcs.reduce((sum, arc) => sum + costs[arc], 0);
}

/** Replaces the keys by 0, 1, 2 and so on, in the same order. */
export function renumber(keys: Float64Array): void {
  const sorted = keys.slice().sort();
  const taken = new Int32Array(keys.length);
  for (let v = 0; v < keys.length; v++) {
    let low = 0;
    for (let high = keys.length - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < keys[v]) low = middle + 1;
      else high = middle;
    }
    keys[v] = low + taken[low]++;
  }
}

/** An order in which only the given arcs may point backward, or none if they leave a cycle. */
export function orderWithout({ vertexCount, out, heads }: Network, cut: Int32Array): Float64Array | undefined {
  const isCut = new Uint8Array(heads.length);
  for (let i = 0; i < cut.length; i++) isCut[cut[i]] = 1;
  const waiting = new Int32Array(vertexCount);
  for (let arc = 0; arc < heads.length; arc++) waiting[heads[arc]] += 1 - isCut[arc];
  const ready = Array.from(numbersWhere(vertexCount, (v) => waiting[v] === 0));
  const keys = new Float64Array(vertexCount);
  for (let next = 0; next < ready.length; next++) {
    const v = ready[next];
    keys[v] = next;
    for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++) {
      if (!isCut[arc] && --waiting[heads[arc]] === 0) ready.push(heads[arc]);
    }
  }
  return ready.length === vertexCount ? keys : undefined;
}

/**
 * The order of Eades, Lin and Smyth: sinks go last and sources first, and when there are none, the vertex goes first
 * whose arcs out most outweigh its arcs in.
 */
export function* greedyOrder(graph: Costed, meter: Meter): Work<Float64Array> {
  const { vertexCount, out, into, arcsInto, tails, heads, costs } = graph;
  const keys = new Float64Array(vertexCount).fill(-1);
  const waysOut = Int32Array.from(keys, (_, v) => degreeOf(out, v));
  const waysIn = Int32Array.from(keys, (_, v) => degreeOf(into, v));
  const deficits = new Float64Array(vertexCount);
  for (let arc = 0; arc < costs.length; arc++) {
    deficits[heads[arc]] += costs[arc];
    deficits[tails[arc]] -= costs[arc];
  }
  const heap = new Heap(deficits);
  for (let v = 0; v < vertexCount; v++) heap.update(v);
  const withdraw = (vertex: number, ways: Int32Array, change: number): void => {
    if (keys[vertex] >= 0) return;
    deficits[vertex] = --ways[vertex] === 0 ? Number.NEGATIVE_INFINITY : deficits[vertex] + change;
    heap.update(vertex);
  };

  for (let first = 0, last = vertexCount - 1; first <= last; ) {
    const v = heap.pop();
    keys[v] = waysOut[v] === 0 ? last-- : first++;
    for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++) withdraw(heads[arc], waysIn, -costs[arc]);
    for (let at = into.offsets[v]; at < into.offsets[v + 1]; at++) {
      withdraw(into.neighbours[at], waysOut, costs[arcsInto[at]]);
    }
    meter.steps += 8 * (degreeOf(out, v) + degreeOf(into, v));
    if (meter.isDue()) yield;
  }
  return keys;
}
