// The subset table as a counting method: each root is a unit of its own, half as large as the one before.

import type { LengthBounds, PreparedGraph } from "../../graph/prepared-graph.js";
import { componentCount, componentSize, largestComponentSize } from "../../graph/prepared-graph.js";
import { rootRanges } from "../../graph/work-unit.js";
import type { CountMethod } from "../method.js";
import { Tally } from "../tally.js";
import { threadsWithin, usableBytes } from "./memory.js";
import { MOST_LATER_VERTICES, SubsetTable, tableBytes } from "./subset-table.js";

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

  mostThreads(graph, { maxLength }, memoryLimit) {
    return threadsWithin(memoryLimit, tableBytes(Math.max(0, largestComponentSize(graph) - 1), maxLength));
  },

  open({ graph, bounds, memoryLimit, search }) {
    const table = new SubsetTable(graph, bounds);
    return {
      *count(unit, tally) {
        for (const { component, first, end } of rootRanges(graph, unit)) {
          const componentEnd = graph.componentStarts[component + 1];
          for (let root = first; root < end; root++) {
            if (fits(componentEnd - root - 1, bounds, memoryLimit)) yield* table.count(root, componentEnd, tally);
            else {
              const found = new Tally();
              yield* search({ firstRoot: root, endRoot: root + 1 }, found);
              for (const [length, count] of found.entries()) tally.add(length, graph.directed ? count : 2n * count);
            }
          }
          yield;
        }
      },
    };
  },

  divisor: (_length, directed) => (directed ? 1 : 2),
};
