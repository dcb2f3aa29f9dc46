// What the subset table and the frontier were taken to cost.
import { componentCount, componentSize, type LengthBounds, type PreparedGraph } from "../../graph/prepared-graph.js";
import { planFrontier } from "./frontier-plan.js";
import type { CountMethod } from "./offer.js";
import { isSymmetric } from "./skeleton.js";

const MOST_LATER_VERTICES = 28;
const LARGEST_NARROW_SET = 18;
const NANOSECONDS_PER_ROOT = 500;
const NANOSECONDS_PER_SET_AND_VERTEX = 7;
const LIGHT_COMPONENT_COST = 1e6;

function rootCost(laterCount: number, maxLength: number): number {
  const vertices = Math.min(laterCount, MOST_LATER_VERTICES);
  let sets = 0;
  for (let size = 1, ofSize = vertices; size < maxLength && size <= vertices; size++) {
    sets += ofSize;
    ofSize = (ofSize * (vertices - size)) / (size + 1);
  }
  return NANOSECONDS_PER_ROOT + NANOSECONDS_PER_SET_AND_VERTEX * sets * vertices;
}

/** Estimated nanoseconds; infinite if the table does not fit. */
export function subsetCost(graph: PreparedGraph, component: number, bounds: LengthBounds, memoryLimit: number): number {
  if (!fits(componentSize(graph, component) - 1, bounds, memoryLimit)) return Number.POSITIVE_INFINITY;
  const end = graph.componentStarts[component + 1];
  let cost = 0;
  for (let root = graph.componentStarts[component]; root < graph.rootEnds[component]; root++) {
    cost += rootCost(end - root - 1, bounds.maxLength);
  }
  return cost;
}

function fits(laterCount: number, { maxLength }: LengthBounds, memoryLimit: number): boolean {
  return laterCount <= MOST_LATER_VERTICES && tableBytes(laterCount, maxLength) <= usableBytes(memoryLimit);
}

export const subsetMethod: CountMethod = {
  name: "subset table",
  splitsInto: "roots",

  rootCosts(graph, { maxLength }) {
    const costs = new Float64Array(graph.vertexCount);
    for (let c = 0; c < componentCount(graph); c++) {
      const [first, end] = [graph.componentStarts[c], graph.rootEnds[c]];
      let total = 0;
      for (let root = first; root < end; root++) {
        costs[root] = rootCost(graph.componentStarts[c + 1] - root - 1, maxLength);
        total += costs[root];
      }
      // Charged to the last root, a light component stays in one unit, and no thread is started for its other half.
      if (total > 0 && total < LIGHT_COMPONENT_COST) costs.fill(0, first, end)[end - 1] = total;
    }
    return costs;
  },
};

export const frontierMethod: CountMethod = {
  name: "frontier",
  splitsInto: "components",
  rootCosts(graph, bounds) {
    const costs = new Float64Array(graph.vertexCount);
    for (let c = 0; c < componentCount(graph); c++) {
      const plan = isSymmetric(graph, c) ? planFrontier(graph, c, bounds) : undefined;
      costs[graph.componentStarts[c]] = plan?.cost ?? 1;
    }
    return costs;
  },
};

export function usableBytes(memoryLimit: number): number {
  return 0.75 * memoryLimit;
}

function tableBytes(laterCount: number, maxLength: number): number {
  return (Math.min(laterCount, maxLength - 1) > LARGEST_NARROW_SET ? 16 : 8) * (1 << laterCount);
}
