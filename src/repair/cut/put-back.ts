// Makes a cut minimal: each of its arcs goes back unless it would close a cycle. Arcs are only ever added, so one that
// had to stay out still must at the end. The order is kept valid throughout, and confines each search to the vertices
// between the arc's ends.

import type { Adjacency } from "../../graph/adjacency.js";
import { countingSort } from "../../graph/counting-sort.js";
import type { Work } from "../../graph/work-unit.js";
import type { Meter } from "../meter.js";
import { type Network, numbersWhere } from "../network.js";
import { TwoWaySearch } from "../two-way-search.js";
import { renumber } from "./orders.js";

/** Keys closer than this are spread out again before rounding can make them equal. */
const LEAST_SPACING = 1e-6;

/** Tries the arcs of `cut` in turn, and returns those that stay out. Every other arc must point forward in `keys`. */
export function* putBack(network: Network, cut: Int32Array, keys: Float64Array, meter: Meter): Work<Int32Array> {
  const { tails, heads } = network;
  const search = new TwoWaySearch(network, meter);
  search.keys.set(keys);
  for (const arc of cut) search.blocked[arc] = 1;
  meter.steps += tails.length;
  for (const arc of yield* inDoubt(network, cut, search, meter)) {
    for (;;) {
      search.low = search.keys[heads[arc]];
      search.high = search.keys[tails[arc]];
      if (search.high >= search.low) {
        if (search.cycleFrom(tails[arc], [arc], Number.POSITIVE_INFINITY)) break;
        if (!makeRoom(network, search)) continue;
      }
      search.blocked[arc] = 0;
      break;
    }
    if (meter.isDue()) yield;
  }
  return cut.filter((arc) => search.blocked[arc]);
}

/**
 * The arcs of a large cut that need a search. Most close a cycle as things stand, and one sweep along the order shows
 * that for all the arcs into 32 vertices, with a bit for each vertex.
 */
function* inDoubt(network: Network, cut: Int32Array, { keys, blocked }: TwoWaySearch, meter: Meter): Work<Int32Array> {
  const { vertexCount, tails, heads } = network;
  // Roughly, for two searches that meet in the middle and read memory at random.
  const stepsPerSearch = 8 * Math.sqrt(tails.length);
  if (cut.length * stepsPerSearch < 100 * tails.length) return cut;
  renumber(keys);
  const [from, to] = [tails, heads].map((ends) => ends.map((v) => keys[v]));
  const kept = countingSort(
    numbersWhere(tails.length, (arc) => !blocked[arc]),
    from,
    vertexCount,
  );
  const dag = { offsets: kept.starts, neighbours: kept.sorted.map((arc) => to[arc]) };
  const { sorted, starts } = countingSort(cut, to, vertexCount);
  const targets = numbersWhere(vertexCount, (place) => starts[place] < starts[place + 1]);
  const bits = new Int32Array(vertexCount);
  const closesCycle = new Uint8Array(tails.length);
  for (let next = 0; next < targets.length; next += 32) {
    const group = targets.subarray(next, next + 32);
    const arcs = sorted.subarray(starts[group[0]], starts[group[group.length - 1] + 1]);
    const last = arcs.reduce((most, arc) => Math.max(most, from[arc]), group[0]);
    const steps = dag.offsets[last] - dag.offsets[group[0]];
    if (steps > arcs.length * stepsPerSearch) continue;
    bits.fill(0, group[0], last + 1);
    for (const [bit, place] of group.entries()) bits[place] = 1 << bit;
    spread(dag, bits, group[0], last);
    for (const arc of arcs)
      closesCycle[arc] = from[arc] > to[arc] ? (bits[from[arc]] >>> group.indexOf(to[arc])) & 1 : 0;
    meter.steps += steps >> 1;
    if (meter.isDue()) yield;
  }
  return cut.filter((arc) => !closesCycle[arc]);
}

function spread({ offsets, neighbours }: Adjacency, bits: Int32Array, first: number, end: number): void {
  for (let v = first; v < end; v++) {
    const own = bits[v];
    if (own !== 0) for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) bits[neighbours[arc]] |= own;
  }
}

/**
 * Moves what the arc's head leads to just after its tail, or what leads to its tail just before its head. If the keys
 * there are too close, it spreads them all instead and returns false.
 */
function makeRoom({ out, into, arcsInto }: Network, search: TwoWaySearch): boolean {
  const { keys, blocked } = search;
  const { isForward, vertices } = search.closedSide();
  const { offsets, neighbours } = isForward ? out : into;
  const [edge, direction] = isForward ? [search.high, 1] : [search.low, -1];
  let room = keys.length;
  for (const v of vertices) {
    for (let at = offsets[v]; at < offsets[v + 1]; at++) {
      const beyond = direction * (keys[neighbours[at]] - edge);
      if (beyond > 0 && beyond < room && !blocked[isForward ? at : arcsInto[at]]) room = beyond;
    }
  }
  const spacing = Math.min(1, room / (vertices.length + 1));
  if (spacing < LEAST_SPACING && room < 1) {
    renumber(keys);
    return false;
  }
  vertices.sort((a, b) => direction * (keys[a] - keys[b]));
  for (let i = 0; i < vertices.length; i++) keys[vertices[i]] = edge + direction * spacing * (i + 1);
  return true;
}
