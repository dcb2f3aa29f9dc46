import { expect, test } from "vitest";
import { planComponent } from "../../src/count/spectrum/component-plan.js";
import { outlooksOf, stepsOf } from "../../src/count/spectrum/steps.js";
import { method as subsetMethod } from "../../src/count/spectrum/subsets.js";
import { planJob } from "../../src/plan/planner.js";
import { poseProblem } from "../../src/query/problem.js";
import { completeDigraph, preparedOf, ring, tableOf } from "../support/graphs.js";
import { methodsChosen, plainCount } from "../support/methods.js";
import { bothWays, cliqueChain, grid, randomGraph, relabelled } from "./families.js";

const undirected = { directed: false };

async function chosen(edges, options) {
  return String(await methodsChosen(edges, options));
}

test("small dense components get the subset table, if it fits", async () => {
  expect(await chosen(completeDigraph(12))).toBe("subset table");
  expect(await chosen(completeDigraph(26))).toBe("subset table");
  expect(await chosen(randomGraph(26, 100), undirected)).toBe("subset table");
  expect(await chosen(randomGraph(24, 160), undirected)).toBe("subset table");
  expect(await chosen(completeDigraph(26), { maxMemory: 1e8 })).not.toMatch(/subset table|frontier/);
});

test("a light table is charged to one root, so that it is not cut into units", () => {
  const chargedRoots = (size) => {
    return subsetMethod.rootCosts(plainCount(preparedOf(completeDigraph(size)))).filter((cost) => cost > 0).length;
  };
  expect([chargedRoots(10), chargedRoots(20)]).toEqual([1, 20]);
});

test("narrow components get the frontier, if their arcs are mutual", async () => {
  expect(await chosen(relabelled(grid(8, 8)), undirected)).toBe("frontier");
  expect(await chosen(relabelled(grid(2, 3000)), undirected)).toBe("frontier");
  expect(await chosen(bothWays(grid(7, 20)))).toBe("frontier");
  expect(await chosen(bothWays(grid(7, 20)).slice(1))).not.toMatch(/subset table|frontier/);
});

test("a long chain of cliques gets the frontier, though a cut through it has many vertices", async () => {
  expect(await chosen(relabelled(cliqueChain(6, 30, 3)), { ...undirected, maxLength: 16 })).toBe("frontier");
});

test("roots, and the scores of a large sweep, are cut into units for threads to share", async () => {
  const unitCount = async (edges, query, goal) => {
    const { stages } = await planJob(await poseProblem(tableOf(edges, false), query, goal));
    return stages.find(({ method }) => method === "frontier").units.costs.length;
  };
  expect(await unitCount(grid(9, 9), {}, "count")).toBe(1);
  expect(await unitCount(grid(9, 9), { through: [10, 40] }, "count")).toBe(2);
  expect(await unitCount(grid(7, 30), {}, "count-per-vertex")).toBeGreaterThan(1);
});

test("few cycles, short bounds and wide components are left to search", async () => {
  expect(await chosen(ring(3))).toBe("search");
  expect(await chosen(ring(26))).toBe("search");
  expect(await chosen(ring(50_000), undirected)).toBe("search");
  expect(await chosen(completeDigraph(26), { maxLength: 3 })).not.toMatch(/subset table|frontier/);
  expect(await chosen(grid(12, 12), { ...undirected, maxLength: 10 })).not.toMatch(/subset table|frontier/);
  expect(await chosen(randomGraph(500, 2000), undirected)).not.toMatch(/subset table|frontier/);
});

test.each([1, 2, 3, 4, 5])("a grid with labels shuffled by seed %i is swept along its length", (seed) => {
  const [skeleton] = planComponent(plainCount(preparedOf(relabelled(grid(8, 40), seed), undirected)), 0).skeletons;
  const widths = Array.from(stepsOf(outlooksOf(skeleton, { keepsApart: false })), ({ after }) => after.length);
  expect(Math.max(...widths)).toBeLessThanOrEqual(9);
});
