// When the two methods for every length are expected to beat plain search, and at what cost.
import type { Assignment } from "../../graph/method.js";
import { componentArcCount, componentSize, type LengthBounds, type PreparedGraph } from "../../graph/prepared-graph.js";
import { planFrontier } from "./frontier-plan.js";
import { usableBytes } from "./memory.js";
import { searchCeiling, searchCost } from "./search-cost.js";
import { isSymmetric } from "./skeleton.js";
import { subsetCost } from "./subset-cost.js";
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

export function subsetOffer({ graph, bounds, memoryLimit }: Assignment, component: number): number | undefined {
  const ceiling = searchCeiling(graph, component, bounds);
  if (ceiling < NEGLIGIBLE_COST) return undefined;
  const cost = subsetCost(graph, component, bounds, memoryLimit);
  return cost < ceiling && cost < searchCost(graph, component, bounds, probesFor(cost)) ? cost : undefined;
}

export function frontierOffer(assignment: Assignment, component: number, bestOffer: number): number | undefined {
  const { graph, bounds, memoryLimit } = assignment;
  const ceiling = Math.min(searchCeiling(graph, component, bounds), bestOffer);
  const planning = PLANNING_NANOSECONDS_PER_ARC * componentArcCount(graph, component);
  if (planning >= ceiling || !suitsFrontier(graph, component, bounds)) return undefined;
  const bySearch = searchCost(graph, component, bounds, probesFor(ceiling));
  const toBeat = Math.min(bySearch, bestOffer);
  const plan = planning < toBeat ? planFrontier(graph, component, bounds, toBeat) : undefined;
  // A frontier that runs out of memory falls back on search, which is no loss unless another method would have won.
  const mostBytes = usableBytes(memoryLimit) * (bestOffer < bySearch ? 1 : PLANAR_SAVING);
  return plan && plan.cost < toBeat && plan.bytes <= mostBytes ? plan.cost : undefined;
}

function probesFor(nanos: number): number {
  return Math.min(64, 2 + Math.floor(nanos / 100_000));
}

function suitsFrontier(graph: PreparedGraph, component: number, { maxLength }: LengthBounds): boolean {
  const arcs = componentArcCount(graph, component);
  const isSparse = arcs <= Math.min(MOST_FRONTIER_ARCS, MOST_WIDTH * componentSize(graph, component));
  return maxLength > LONGEST_SHORT_BOUND && isSparse && isSymmetric(graph, component);
}
