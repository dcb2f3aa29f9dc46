// A cut for a graph that is nearly in order, such as modules with a few bad imports. Its cycles are long, and moving one
// vertex at a time seldom finds the few arcs that they share. So a flow is sent round the graph, as evenly as can be
// (Osborne's balancing): all that goes forward by many arcs must come back by those few. The fullest arcs for their
// cost are cut, and the same is done with what is left.
import { strongComponents } from "../../graph/strong-components.js";
import type { Work } from "../../graph/work-unit.js";
import type { Meter } from "../meter.js";
import type { Costed } from "./orders.js";

const SWEEPS_PER_ROUND = 4;
export const ROUND_STEPS_PER_ARC = 2 * SWEEPS_PER_ROUND + 8;

/** Returns a cut, the arcs chosen last first, or nothing if it had to stop. Each round adds `growth` of the cut to it. */
export function* cutBottlenecks(
  graph: Costed,
  growth: number,
  meter: Meter,
  mustStop: () => boolean,
): Work<Int32Array | undefined> {
  const { vertexCount, out, tails, heads } = graph;
  /** Of the arcs that still lie on a cycle; 0 for the others. */
  const costs = graph.costs.slice();
  /** An arc's flow is its cost times the pressure at its tail, over that at its head. */
  const pressures = new Float64Array(vertexCount).fill(1);
  const cut = [...costs.keys()].filter((arc) => costs[arc] === 0);
  const freeCount = cut.length;
  while (!mustStop()) {
    // An arc that is out of play becomes a loop, which joins nothing.
    const neighbours = heads.map((head, arc) => (costs[arc] > 0 ? head : tails[arc]));
    const { componentOf, count } = strongComponents({ offsets: out.offsets, neighbours }, new Uint8Array(vertexCount));
    if (count === 0) return Int32Array.from(cut).reverse();
    for (let arc = 0; arc < costs.length; arc++) {
      if (componentOf[tails[arc]] < 0 || componentOf[tails[arc]] !== componentOf[heads[arc]]) costs[arc] = 0;
    }
    for (let sweep = 0; sweep < SWEEPS_PER_ROUND; sweep++) {
      balance(graph, costs, pressures);
      meter.steps += 2 * costs.length;
      if (meter.isDue()) yield;
    }
    const fullness = costs.map((cost, arc) => (cost > 0 ? pressures[tails[arc]] / pressures[heads[arc]] : 0));
    for (const arc of largest(fullness, 1 + Math.floor(growth * (cut.length - freeCount)))) {
      costs[arc] = 0;
      cut.push(arc);
    }
    meter.steps += 8 * costs.length;
  }
  return undefined;
}

/** Gives each vertex in turn the pressure at which as much flows out as in. */
function balance({ out, into, arcsInto, heads }: Costed, costs: Float64Array, pressures: Float64Array): void {
  for (let v = 0; v < pressures.length; v++) {
    let inflow = 0;
    let outflow = 0;
    for (let at = into.offsets[v]; at < into.offsets[v + 1]; at++) {
      inflow += costs[arcsInto[at]] * pressures[into.neighbours[at]];
    }
    for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++) outflow += costs[arc] / pressures[heads[arc]];
    const pressure = Math.sqrt(inflow / outflow);
    if (pressure > 0 && Number.isFinite(pressure)) pressures[v] = pressure;
  }
}

/** The positions of at most `count` of the largest positive values, largest first. */
function largest(values: Float64Array, count: number): number[] {
  let found: number[] = [];
  let least = 0;
  const prune = (): number[] => found.sort((a, b) => values[b] - values[a]).slice(0, count);
  for (let at = 0; at < values.length; at++) {
    if (values[at] <= least || found.push(at) < 2 * count) continue;
    found = prune();
    least = values[found[count - 1]];
  }
  return prune();
}
