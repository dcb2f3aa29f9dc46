// Makes a cut minimal: each of its arcs goes back unless it would close a cycle. Arcs are only ever added, so one that
// had to stay out still must at the end. The order is kept valid throughout, and confines each search to the vertices
// between the arc's ends.
import type { Work } from "../../graph/work-unit.js";
import type { Meter } from "../meter.js";
import type { Network } from "../network.js";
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
  for (const arc of cut) {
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
