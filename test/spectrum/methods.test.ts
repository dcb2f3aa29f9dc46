import fc from "fast-check";
import { expect, test } from "vitest";
import { method as frontierMethod } from "../../src/count/spectrum/frontier.js";
import { method as subsetMethod } from "../../src/count/spectrum/subsets.js";
import { completeDigraph, holds, preparedOf, ring, smallGraphs } from "../support/graphs.js";
import { plainCount } from "../support/methods.js";
import {
  bothWays,
  cliqueChain,
  completeCounts,
  diamondRing,
  grid,
  randomGraph,
  relabelled,
  subdivided,
} from "./families.js";
import { expectedCounts, MEMORY_LIMIT, runMethod } from "./run-method.js";

const spectrumMethods = Object.entries({ "subset table": subsetMethod, frontier: frontierMethod });
const undirected = { directed: false };
const total = (counts) => counts.reduce((sum, [, count]) => sum + count, 0n);
const queries = fc.record(
  {
    directed: fc.boolean(),
    sort: fc.boolean(),
    minLength: fc.integer({ min: 1, max: 6 }),
    maxLength: fc.integer({ min: 1, max: 9 }),
    through: fc.subarray([0, 1], { minLength: 1 }),
  },
  { requiredKeys: ["directed"] },
);

test.each(spectrumMethods)("%s agrees with brute force under any bounds and roots", (_, method) => {
  const property = fc.property(smallGraphs(9, 24), queries, (arcs, query) => {
    const edges = method === frontierMethod ? bothWays(arcs) : arcs;
    expect(runMethod(method, edges, query)).toEqual({ counts: expectedCounts(edges, query), searched: [] });
  });
  holds(property, 250);
});

test.each(spectrumMethods)("%s stays right when memory runs out at any point", (_, method) => {
  const property = fc.property(
    smallGraphs(),
    queries,
    fc.nat(method === frontierMethod ? 20_000 : 3000),
    (edges, query, memoryLimit) => {
      expect(runMethod(method, edges, { ...query, memoryLimit }).counts).toEqual(expectedCounts(edges, query));
    },
  );
  holds(property, 150);
});

test.each(spectrumMethods)("%s gives way to search rather than pass its memory limit", (_, method) => {
  const { counts, searched } = runMethod(method, grid(4, 4), { ...undirected, memoryLimit: 2000 });
  expect(searched[0].endRoot).toBeGreaterThan(searched[0].firstRoot);
  expect(total(counts)).toBe(213n);
});

test("the two methods agree on graphs too rich for brute force", () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 20, max: 45 }), queries, (seed, edgeCount, query) => {
    const edges = bothWays(randomGraph(15, edgeCount, seed));
    const longer = { ...query, maxLength: 2 * (query.maxLength ?? 8) };
    expect(runMethod(frontierMethod, edges, longer)).toEqual(runMethod(subsetMethod, edges, longer));
  });
  holds(property, 30);
});

test("a bound drops no state that could still close, however long the chains", () => {
  const property = fc.property(fc.nat(), fc.constantFrom(1, 1, 3, 90), fc.boolean(), (seed, longest, isRooted) => {
    const edges = subdivided(seed % 2 ? randomGraph(18, 36, seed) : grid(5, 6), longest, seed);
    const query = { ...undirected, ...(isRooted && { through: [edges[0][0]] }) };
    const { counts } = runMethod(frontierMethod, edges, query);
    const [maxLength] = counts[seed % Math.max(1, counts.length)] ?? [3];
    const within = counts.filter(([length]) => length <= maxLength);
    expect(runMethod(frontierMethod, edges, { ...query, maxLength })).toEqual({ counts: within, searched: [] });
  });
  holds(property, 30);
});

test("a short bound lets the frontier be wide", () => {
  // Self-avoiding polygons by their box: a grid has (size - width)·(size - height) places for each.
  const size = 18;
  const places = (width, height) => BigInt((size - width) * (size - height));
  const { counts, searched } = runMethod(frontierMethod, grid(size, size), { ...undirected, maxLength: 10 });
  expect(searched).toEqual([]);
  expect(counts).toEqual([
    [4, places(1, 1)],
    [6, 2n * places(1, 2)],
    [8, 2n * places(1, 3) + 5n * places(2, 2)],
    [10, 2n * places(1, 4) + 26n * places(2, 3)],
  ]);
});

test("the frontier counts cliques far too large for the subset table", () => {
  const { counts } = runMethod(frontierMethod, cliqueChain(1, 60, 0), undirected);
  expect(counts).toEqual(completeCounts(60, false));
});

test.each([19, 20])("the subset table honours a bound of %i, where counts outgrow one limb", (length) => {
  const query = { ...undirected, minLength: length, maxLength: length, through: [0] };
  const [, all] = completeCounts(20, false)[length - 3];
  expect(runMethod(subsetMethod, completeDigraph(20), query).counts).toEqual([[length, (all * BigInt(length)) / 20n]]);
});

test("the frontier is exact past 2^64", () => {
  expect(runMethod(frontierMethod, relabelled(diamondRing(300)), undirected).counts).toEqual([
    [4, 300n],
    [600, 2n ** 300n],
  ]);
  // The number of cycles in a square grid is sequence A140517 of the OEIS.
  expect(total(runMethod(frontierMethod, relabelled(grid(10, 10)), undirected).counts)).toBe(27359264067916806101n);
});

test("a long ladder has one cycle for each pair of rungs", () => {
  const rungs = 1500;
  const expected = Array.from({ length: rungs - 1 }, (_, i) => [2 * i + 4, BigInt(rungs - 1 - i)]);
  expect(runMethod(frontierMethod, relabelled(grid(2, rungs)), undirected).counts).toEqual(expected);
});

test("the frontier takes a ring, and a hub with many spokes", () => {
  expect(runMethod(frontierMethod, ring(5000), undirected).counts).toEqual([[5000, 1n]]);
  const wheel = [...ring(200), ...ring(200).map(([v]) => [v, 200])];
  const expected = Array.from({ length: 199 }, (_, i) => [i + 3, i + 3 === 200 ? 201n : 200n]);
  expect(runMethod(frontierMethod, relabelled(wheel), undirected).counts).toEqual(expected);
});

test("large tables limit the number of threads", () => {
  expect(subsetMethod.mostThreads(plainCount(preparedOf(completeDigraph(26)), MEMORY_LIMIT))).toBe(5);
  expect(frontierMethod.mostThreads(plainCount(preparedOf(grid(9, 9), undirected), 1e6))).toBe(1);
});
