// Exact counts of every length without listing: which of the two methods suits a component, if either does.
import { componentArcCount, componentSize, type LengthBounds, type PreparedGraph } from "../../graph/prepared-graph.js";
import { planFrontier } from "./frontier-plan.js";
import type { Offer } from "./offer.js";
import { searchCeiling, searchCost } from "./search-probes.js";
import { isSymmetric } from "./skeleton.js";
import { frontierMethod, subsetCost, subsetMethod, usableBytes } from "./spectrum-methods.js";
import { MOST_WIDTH } from "./vertex-order.js";

/** A search of fewer nanoseconds is over before a better method could be chosen. */
const NEGLIGIBLE_COST = 20_000;
/** Up to this bound, closed forms count a large component faster than a frontier could be planned. */
const LONGEST_SHORT_BOUND = 7;
const MOST_FRONTIER_ARCS = 2_000_000;
/** A frontier is planned three times: to choose it, to cut units and to run it. */
const PLANNING_NANOSECONDS_PER_ARC = 10_000;
/** A plan's bytes assume that any paths can cross; a planar graph can need this many times less. */
const PLANAR_SAVING = 3000;

/** The cheapest method for the component within `memoryLimit` bytes, or undefined if plain search is cheaper. */
export function spectrumOffer(
  graph: PreparedGraph,
  component: number,
  bounds: LengthBounds,
  memoryLimit: number,
): Offer | undefined {
  const ceiling = searchCeiling(graph, component, bounds);
  if (ceiling < NEGLIGIBLE_COST || componentSize(graph, component) < bounds.minLength) return undefined;
  const bySubsets = subsetCost(graph, component, bounds, memoryLimit);
  const planning = PLANNING_NANOSECONDS_PER_ARC * componentArcCount(graph, component);
  const triesFrontier = planning < Math.min(ceiling, bySubsets) && suitsFrontier(graph, component, bounds);
  if (!triesFrontier && bySubsets >= ceiling) return undefined;

  const probes = Math.min(64, 2 + Math.floor(Math.min(ceiling, bySubsets) / 100_000));
  const bySearch = searchCost(graph, component, bounds, probes);
  const toBeat = Math.min(bySearch, bySubsets);
  const plan = triesFrontier && planning < toBeat ? planFrontier(graph, component, bounds, toBeat) : undefined;
  // A frontier that runs out of memory falls back on search, which is no loss unless the subset table would have won.
  const mostBytes = usableBytes(memoryLimit) * (bySubsets < bySearch ? 1 : PLANAR_SAVING);
  if (plan && plan.cost < toBeat && plan.bytes <= mostBytes) return { method: frontierMethod, cost: plan.cost };
  return bySubsets < bySearch ? { method: subsetMethod, cost: bySubsets } : undefined;
}

function suitsFrontier(graph: PreparedGraph, component: number, { maxLength }: LengthBounds): boolean {
  const arcs = componentArcCount(graph, component);
  const isSparse = arcs <= Math.min(MOST_FRONTIER_ARCS, MOST_WIDTH * componentSize(graph, component));
  return maxLength > LONGEST_SHORT_BOUND && isSparse && isSymmetric(graph, component);
}
