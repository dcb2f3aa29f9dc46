import { expect, test } from "vitest";
import { planFrontier } from "../../src/count/spectrum/frontier-plan.js";
import { spectrumOffer } from "../../src/count/spectrum/index.js";
import { subsetMethod } from "../../src/count/spectrum/subsets.js";
import { completeDigraph, preparedOf, ring } from "../support/graphs.js";
import { bothWays, grid, randomGraph, relabelled } from "./families.js";
import { MEMORY_LIMIT } from "./run-method.js";

const undirected = { directed: false };

function chosen(edges, { memoryLimit = MEMORY_LIMIT, ...options } = {}) {
  const { graph, bounds } = preparedOf(edges, options);
  return spectrumOffer(graph, 0, bounds, memoryLimit)?.method.name ?? "search";
}

test("small dense components get the subset table, if it fits", () => {
  expect(chosen(completeDigraph(12))).toBe("subset table");
  expect(chosen(completeDigraph(26))).toBe("subset table");
  expect(chosen(randomGraph(24, 160), undirected)).toBe("subset table");
  expect(chosen(completeDigraph(26), { memoryLimit: 1e8 })).toBe("search");
});

test("a light table is charged to one root, so that it is not cut into units", () => {
  const chargedRoots = (size) => {
    const { graph, bounds } = preparedOf(completeDigraph(size));
    return subsetMethod.rootCosts(graph, bounds).filter((cost) => cost > 0).length;
  };
  expect([chargedRoots(10), chargedRoots(20)]).toEqual([1, 20]);
});

test("narrow components get the frontier, if their arcs are mutual", () => {
  expect(chosen(relabelled(grid(8, 8)), undirected)).toBe("frontier");
  expect(chosen(relabelled(grid(2, 3000)), undirected)).toBe("frontier");
  expect(chosen(bothWays(grid(7, 20)))).toBe("frontier");
  expect(chosen(bothWays(grid(7, 20)).slice(1))).toBe("search");
});

test("few cycles, short bounds and wide components are left to search", () => {
  expect(chosen(ring(3))).toBe("search");
  expect(chosen(ring(26))).toBe("search");
  expect(chosen(ring(50_000), undirected)).toBe("search");
  expect(chosen(completeDigraph(26), { maxLength: 3 })).toBe("search");
  expect(chosen(grid(12, 12), { ...undirected, maxLength: 10 })).toBe("search");
  expect(chosen(randomGraph(500, 2000), undirected)).toBe("search");
});

test.each([1, 2, 3, 4, 5])("a grid with labels shuffled by seed %i is swept along its length", (seed) => {
  const { graph, bounds } = preparedOf(relabelled(grid(8, 40), seed), undirected);
  expect(planFrontier(graph, 0, bounds).width).toBeLessThanOrEqual(10);
});
