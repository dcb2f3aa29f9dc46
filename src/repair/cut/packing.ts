// A lower bound on every cut. Cycles are given shares such that those through an arc total no more than its cost. A cut
// has an arc of each cycle, so it costs at least the sum of the shares. Short cycles use up least, and go first.
import type { Work } from "../../graph/work-unit.js";
import type { Meter } from "../meter.js";
import { TwoWaySearch } from "../two-way-search.js";
import type { Costed } from "./orders.js";

/** Every cycle has an arc of `cut`, so only these are searched from. */
export function* packCycles(graph: Costed, cut: Int32Array, meter: Meter, mustStop: () => boolean): Work<number> {
  const left = graph.costs.slice();
  const search = new TwoWaySearch(graph, meter);
  const { blocked } = search;
  let bound = 0;
  // A cycle with two arcs of the cut uses up both for one share, so at first no such cycle is taken.
  for (const sparesCut of [true, false]) {
    for (let arc = 0; arc < left.length; arc++) blocked[arc] = left[arc] > 0 ? 0 : 1;
    if (sparesCut) for (const arc of cut) blocked[arc] = 1;
    let open = Array.from(cut);
    for (let maxLength = 3; open.length > 0 && !mustStop(); maxLength = Math.floor(1.5 * maxLength)) {
      const stillOpen: number[] = [];
      for (const first of open) {
        while (left[first] > 0 && !mustStop()) {
          if (meter.isDue()) yield;
          const cycle = search.cycleFrom(graph.tails[first], [first], maxLength);
          if (!cycle) {
            if (!search.isExhausted) stillOpen.push(first);
            break;
          }
          const share = cycle.reduce((least, arc) => Math.min(least, left[arc]), left[first]);
          bound += share;
          for (const arc of cycle) {
            left[arc] -= share;
            if (left[arc] === 0) blocked[arc] = 1;
          }
        }
      }
      open = stillOpen;
    }
  }
  return bound;
}
