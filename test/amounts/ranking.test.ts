import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../src/graph/random.js";
import { fromPairs, listCycles, ResourceError } from "../../src/index.js";
import { cycleKey } from "../support/brute-force.js";
import { bruteRowCycles } from "../support/brute-rows.js";
import { completeDigraph, holds, smallGraphs } from "../support/graphs.js";
import { ASPECTS, scenario } from "../support/scenarios.js";
import { collect } from "../support/split.js";

function completeWithWeights(size, weightOf) {
  return fromPairs(completeDigraph(size).map((edge) => [...edge, { weight: weightOf(...edge) }]));
}

test("a listing in order of value has the best cycles of brute force, under any rules", () => {
  const agrees = async (edges, seed, aspects) => {
    const { rows, directed, query, graph } = scenario(edges, seed, aspects);
    const random = new Random(seed + 1);
    query.combine ??= ["sum", "product", "min", "max"][random.below(4)];
    const side = random.next() < 0.5 ? 1 : -1;
    const order = { [side > 0 ? "lightestFirst" : "heaviestFirst"]: true, canonical: random.next() < 0.3 };
    const expected = bruteRowCycles(rows, directed, query).sort((a, b) => side * (a.weight - b.weight));
    const describe = ({ vertices, weight }) => `${cycleKey(vertices, directed)} weighs ${weight}`;

    const all = await collect(listCycles(graph, { ...query, ...order }));
    expect(all.map(describe).sort()).toEqual(expected.map(describe).sort());
    const weights = expected.map(({ weight }) => weight);
    expect(all.map(({ weight }) => weight)).toEqual(weights);

    const limit = random.below(8);
    const best = await collect(listCycles(graph, { ...query, ...order, limit }));
    expect(best.map(({ weight }) => weight)).toEqual(weights.slice(0, limit));
    const unused = expected.map(describe);
    for (const cycle of best) expect(unused.splice(unused.indexOf(describe(cycle)), 1)).toEqual([describe(cycle)]);
  };
  const aspects = fc.subarray(ASPECTS, { maxLength: 3 });
  return holds(fc.asyncProperty(smallGraphs(6, 12), fc.nat(), aspects, agrees), 30);
});

test("with weights that doubles cannot add or multiply exactly, a limit gives the head of the whole order", () => {
  const agrees = async (seed) => {
    const random = new Random(seed);
    const pick = (items) => items[random.below(items.length)];
    const pool = [0.1, 0.2, 0.3, 1.1, 1.21, pick([1 / 3, 0.9]), pick([-0.1, 0, 1e12, 1])];
    const graph = completeWithWeights(5, () => pick(pool));
    const query = { combine: pick(["sum", "product", "min", "max"]), [pick(["lightestFirst", "heaviestFirst"])]: true };
    const weightsOf = async (limit) =>
      (await collect(listCycles(graph, { ...query, limit }))).map(({ weight }) => weight);
    const limit = 1 + random.below(30);
    expect(await weightsOf(limit)).toEqual((await weightsOf(undefined)).slice(0, limit));
  };
  return holds(fc.asyncProperty(fc.nat(), agrees), 20);
});

test("the best few of more cycles than could be visited are found by pruning", async () => {
  const graph = completeWithWeights(16, (from, to) => (to === (from + 1) % 16 ? -1 : 100 + from + to));
  const [ring, ...others] = await collect(listCycles(graph, { lightestFirst: true, limit: 1 }));
  expect([ring.weight, ring.vertices.length, others]).toEqual([-16, 16, []]);
});

test("a limit bounds the memory, and without one the refusal names it", async () => {
  const graph = completeWithWeights(8, (from, to) => (7 * from + 3 * to) % 11);
  const query = { heaviestFirst: true, maxMemory: 20_000, threads: 1 };
  const refused = collect(listCycles(graph, query));
  await expect(refused).rejects.toThrow(ResourceError);
  await expect(refused).rejects.toThrow(/--heaviest-first .* passes --max-memory; add --limit/);
  await expect(collect(listCycles(graph, { ...query, limit: 5000 }))).rejects.toThrow(/lower --limit/);
  const all = await collect(listCycles(graph, { heaviestFirst: true, threads: 1 }));
  const best = await collect(listCycles(graph, { ...query, limit: 10 }));
  expect(best.map(({ weight }) => weight)).toEqual(all.slice(0, 10).map(({ weight }) => weight));
});
