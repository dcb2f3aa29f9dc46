// The subset table as a counting method: each root is a unit of its own, half as large as the one before.

import { componentCount, largestComponentSize } from "../../graph/prepared-graph.js";
import { hasOnly } from "../../graph/question.js";
import { rootRanges } from "../../graph/work-unit.js";
import type { CountMethod } from "../method.js";
import { Tally } from "../tally.js";
import { threadsWithin } from "./memory.js";
import { subsetOffer } from "./offers.js";
import { fits, rootCost } from "./subset-cost.js";
import { SubsetTable, tableBytes } from "./subset-table.js";

const LIGHT_COMPONENT_COST = 1e6;

export const method: CountMethod = {
  kind: "count",
  revision: 1,
  serves: ({ question }) => question.goal === "count" && hasOnly(question, "through"),
  offer: subsetOffer,
  splitsInto: "roots",

  rootCosts({ graph, bounds: { maxLength } }) {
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

  mostThreads({ graph, bounds: { maxLength }, memoryLimit }) {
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

  divisor: (_length, { directed }) => (directed ? 1 : 2),
};
