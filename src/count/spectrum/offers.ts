// When the two methods for every length are expected to beat plain search, and at what cost.
import type { Assignment } from "../../graph/method.js";
import { componentArcCount, componentSize } from "../../graph/prepared-graph.js";
import { planComponent } from "./component-plan.js";
import { usableBytes } from "./memory.js";
import { searchCeiling, searchCost } from "./search-cost.js";
import { isSymmetric } from "./skeleton.js";
import { subsetCost } from "./subset-cost.js";

/** A search of fewer nanoseconds is over before a better method could be chosen. */
const NEGLIGIBLE_COST = 20_000;
/** Up to this bound, closed forms count a large component faster than a frontier could be planned. */
const LONGEST_SHORT_BOUND = 7;
const MOST_FRONTIER_ARCS = 2_000_000;
/** A larger component with a mean degree above `MOST_MEAN_DEGREE` is taken to be too wide, unseen. */
const MOST_DENSE_ARCS = 100_000;
const MOST_MEAN_DEGREE = 24;
const PLANNING_NANOSECONDS_PER_ARC = 10_000;
/** A sweep's cost is a rough guess, where other counting methods know theirs. */
const MARGIN_OVER_OFFERS = 3;
/** A search spreads over all threads, and a sweep has one. */
const MARGIN_OVER_SEARCH = 2;
/** A plan's bytes assume that any paths can cross; a planar graph can need this many times less. */
const PLANAR_SAVING = 3000;

export function subsetOffer(assignment: Assignment, component: number): number | undefined {
  const { graph, bounds } = assignment;
  const ceiling = searchCeiling(graph, component, bounds);
  if (ceiling < NEGLIGIBLE_COST) return undefined;
  const cost = subsetCost(assignment, component);
  return cost < ceiling && cost < searchCost(graph, component, bounds, probesFor(cost)) ? cost : undefined;
}

export function frontierOffer(assignment: Assignment, component: number, bestOffer: number): number | undefined {
  const { graph, bounds, memoryLimit } = assignment;
  const ceiling = Math.min(searchCeiling(graph, component, bounds), bestOffer);
  const planning = PLANNING_NANOSECONDS_PER_ARC * componentArcCount(graph, component);
  if (planning >= ceiling || !suitsFrontier(assignment, component)) return undefined;
  const bySearch = searchCost(graph, component, bounds, probesFor(ceiling));
  const toBeat = Math.min(bySearch / MARGIN_OVER_SEARCH, bestOffer / MARGIN_OVER_OFFERS);
  const plan = planning < toBeat ? planComponent(assignment, component, toBeat) : undefined;
  // A frontier that runs out of memory falls back on search, which is no loss unless another method would have won.
  const mostBytes = usableBytes(memoryLimit) * (bestOffer < bySearch ? 1 : PLANAR_SAVING);
  return plan && plan.nanos < toBeat && plan.bytes <= mostBytes ? plan.nanos : undefined;
}

function probesFor(nanos: number): number {
  return Math.min(64, 2 + Math.floor(nanos / 100_000));
}

function suitsFrontier({ graph, bounds }: Assignment, component: number): boolean {
  const arcs = componentArcCount(graph, component);
  const size = componentSize(graph, component);
  const mostArcs = Math.max(MOST_DENSE_ARCS, Math.min(MOST_FRONTIER_ARCS, MOST_MEAN_DEGREE * size));
  // A dense digraph is left to the methods that do not depend on every last arc having its reverse.
  const isDenseDigraph = graph.directed && 2 * arcs > size * size;
  return bounds.maxLength > LONGEST_SHORT_BOUND && arcs <= mostArcs && !isDenseDigraph && isSymmetric(graph, component);
}
