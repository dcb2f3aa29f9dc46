import fc from "fast-check";
import { expect, test } from "vitest";
import { log10Of } from "../../src/count/logarithms.js";
import { method as frontierMethod } from "../../src/count/spectrum/frontier.js";
import { Moments, TIER } from "../../src/estimate/moments.js";
import { completeCounts, diamondRing, grid, randomGraph } from "../spectrum/families.js";
import { expectedCounts, runMethod } from "../spectrum/run-method.js";
import { completeDigraph, holds, ring, runsOf, smallGraphs } from "../support/graphs.js";
import { disjoint, sampled } from "./run-estimate.js";

const undirected = { directed: false };
const seen = ({ lengths }) => lengths.filter(({ log10 }) => Number.isFinite(log10));

/** Every count is found, within two and a half times its interval: five standard errors. */
function expectToAgree(estimate, counts) {
  expect(seen(estimate).map(({ length }) => length)).toEqual(counts.map(([length]) => length));
  seen(estimate).forEach(({ log10, high }, i) => {
    expect(Math.abs(log10 - log10Of(counts[i][1]))).toBeLessThanOrEqual(2.5 * (high - log10));
  });
}

test("estimates agree with brute force under any bounds and roots", async () => {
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
  const property = fc.asyncProperty(smallGraphs(), queries, fc.nat(), async (edges, query, seed) => {
    expectToAgree(await sampled(edges, { ...query, seed, samples: 20_000 }), expectedCounts(edges, query));
  });
  await holds(property, 150);
});

test.each([
  { directed: true, maxLength: 8 },
  { directed: true, maxLength: 7, minLength: 6 },
  { directed: false, maxLength: 5 },
  { directed: false, maxLength: 6, through: [7, 30] },
  { directed: false, maxLength: 6, sort: false },
])("walks aimed by tables agree with brute force on a graph with a hub: %j", async (query) => {
  const hub = Array.from({ length: 14 }, (_, v) => (v % 2 ? [60, v] : [v, 60]));
  const edges = [...randomGraph(60, 130), ...hub, [0, 1], [1, 0]];
  expectToAgree(await sampled(edges, { ...query, samples: 30_000 }), expectedCounts(edges, query));
});

test("intervals cover the truth at least nine times in ten, and the mean of the estimates is the truth", async () => {
  const edges = grid(5, 6);
  const truth = new Map(runMethod(frontierMethod, edges, undirected).counts.map(([l, count]) => [l, log10Of(count)]));
  const rows = [];
  for (let seed = 0; seed < runsOf(40); seed++) {
    rows.push(...(await sampled(edges, { ...undirected, seed, samples: 5000 })).lengths);
  }
  const reliable = rows.filter((row) => row.reliable);
  const covering = reliable.filter(({ length, low, high }) => low <= truth.get(length) && truth.get(length) <= high);
  expect(reliable.length).toBeGreaterThan(400);
  expect(covering.length / reliable.length).toBeGreaterThan(0.9);
  const meanRatio = rows.reduce((sum, { length, log10 }) => sum + 10 ** (log10 - truth.get(length)), 0) / rows.length;
  expect(meanRatio).toBeCloseTo(1, 1.7);
});

test("the seed alone fixes the result, however the batches are dealt", async () => {
  const run = (seed, samplers) => sampled(randomGraph(40, 200), { seed, samplers, samples: 20_000 });
  const first = await run(5, 1);
  expect(first.samples).toBe(20_000);
  expect(await run(5, 3)).toEqual(first);
  expect(await run(6, 1)).not.toEqual(first);
  expect(await run(5 + 2 ** 32, 1)).not.toEqual(first);
});

test("sampling goes on to the precision asked for, or says that the samples ran out", async () => {
  const edges = randomGraph(200, 1500);
  const { lengths, notes } = await sampled(edges, { minLength: 3, maxLength: 9, precision: 0.01 });
  expect(lengths).toHaveLength(7);
  for (const { log10, high } of lengths) expect(10 ** (high - log10)).toBeLessThanOrEqual(1.01);
  expect(notes).toEqual([]);
  const cut = await sampled(edges, { maxLength: 9, precision: 0.001, samples: 3000 });
  expect(cut.samples).toBeLessThanOrEqual(3000);
  expect(cut.notes[0]).toMatch(/precision of 0.1% was not reached/);
});

test.each([1, 300])("in %i samples, lengths that are hit rarely or never get no interval", async (samples) => {
  const { lengths, notes } = await sampled(grid(8, 8), { ...undirected, samples });
  expect(lengths.map(({ length }) => length)).toEqual(Array.from({ length: 31 }, (_, i) => 4 + 2 * i));
  expect(lengths.at(-1)).toEqual({ length: 64, log10: -Infinity, reliable: false });
  for (const { reliable, low } of lengths) expect(low !== undefined).toBe(reliable);
  expect(notes.join()).toMatch(/no walk closed at .*64/);
});

test("a long run of lengths that were never hit is a note, not rows", async () => {
  const { lengths, notes } = await sampled(grid(30, 30), { ...undirected, samples: 200 });
  expect(lengths.every(({ log10 }) => Number.isFinite(log10))).toBe(true);
  expect(notes.join()).toMatch(/to 900 \(left out\)/);
  expect(notes.join()).toMatch(/total and the entropy rest on unreliable/);
});

test("a Gaussian is fitted only where the peak is in sight", async () => {
  const options = { ...undirected, samples: 20_000 };
  expect((await sampled(grid(6, 6), options)).fit.b).toBeCloseTo(26, -0.5);
  expect((await sampled(grid(6, 6), { ...options, maxLength: 18 })).fit).toBeUndefined();
});

test("counts past the range of a double are carried as logarithms", async () => {
  const estimate = await sampled(diamondRing(1100), { samples: 300 });
  expectToAgree(estimate, [[2200, 2n ** 1100n]]);
  expectToAgree(await sampled(completeDigraph(180), { minLength: 178, samples: 1000 }), completeCounts(180).slice(-3));
});

test("sums keep their scale when tiers are mixed in any order", () => {
  const moments = new Moments(3);
  moments.add(3, TIER, 4);
  moments.add(3, 1, 5);
  moments.add(3, TIER, 4);
  moments.add(3, 1, 0);
  expect(moments.log10Sum(3)).toBeCloseTo(log10Of(3n << 1000n), 9);
  expect(moments.effectiveHits(3)).toBeCloseTo(3, 9);
});

test("one rich component is not lost among many poor ones", async () => {
  const edges = disjoint(...Array(3000).fill(ring(3)), completeDigraph(9), ring(50));
  const counts = completeCounts(9).map(([length, count]) => [length, length === 3 ? count + 3000n : count]);
  expectToAgree(await sampled(edges, { precision: 0.05 }), [...counts, [50, 1n]]);
});

test("a graph that can have no cycle within the bounds takes no samples", async () => {
  const none = { lengths: [], samples: 0, notes: [] };
  expect(await sampled([[0, 1]])).toEqual(none);
  expect(await sampled(ring(9), { maxLength: 8 })).toEqual(none);
  expect(await sampled(grid(4, 4), { ...undirected, minLength: 5, maxLength: 5 })).toEqual(none);
});
