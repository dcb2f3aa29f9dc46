import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../src/graph/random.js";
import { countCycles, countCyclesPerVertex, fromPairs, listCycles, OptionError } from "../src/index.js";
import { bruteCycles, countByLength, cycleKey } from "./support/brute-force.js";
import { bruteRowCycles } from "./support/brute-rows.js";
import { completeDigraph, holds, ring, smallGraphs } from "./support/graphs.js";
import { ASPECTS, scenario } from "./support/scenarios.js";
import { collect, listSplit } from "./support/split.js";

async function agreesWithBruteForce(edges, seed, aspects) {
  const { rows, directed, query, graph } = scenario(edges, seed, aspects);
  const expected = bruteRowCycles(rows, directed, query);

  const describe = (cycle) => `${cycleKey(cycle.vertices, directed)} by ${cycle.rows.toSorted()}`;
  const canonical = seed % 2 === 0;
  const listed = await listSplit(graph, { ...query, canonical }, seed);
  expect(listed.map(describe).sort()).toEqual(expected.map(describe).sort());
  for (const { vertices, rows: taken } of listed) {
    const ends = taken.map((row) => rows[row].slice(0, 2).map(String));
    const steps = vertices.map((vertex, i) => [vertex, vertices[(i + 1) % vertices.length]]);
    expect(ends.map((pair) => (directed ? pair : pair.sort()))).toEqual(steps.map((s) => (directed ? s : s.sort())));
    const times = taken.map((row) => rows[row][3]);
    if (canonical) expect(vertices.join(" ")).toBe(cycleKey(vertices, directed));
    else if (query.increasing) expect(times).toEqual(times.toSorted((a, b) => a - b));
  }

  const ascending = await collect(listCycles(graph, { ...query, shortestFirst: true }));
  const weighed = ({ vertices, weight }) => `${cycleKey(vertices, directed)} weighs ${weight}`;
  expect(ascending.map(weighed).sort()).toEqual(expected.map(weighed).sort());
  const lengths = ascending.map(({ vertices }) => vertices.length);
  expect(lengths).toEqual(lengths.toSorted((a, b) => a - b));

  const pairsOf = (counts) => counts.map(({ length, count }) => [length, count]);
  const paths = expected.map(({ vertices }) => vertices);
  expect(pairsOf((await countCycles(graph, query)).counts)).toEqual(countByLength(paths));
  const ranking = await countCyclesPerVertex(graph, query);
  const through = (v) => paths.filter((path) => path.includes(v));
  const onCycles = [...new Set(paths.flat())].sort((a, b) => through(b).length - through(a).length || a - b);
  expect(ranking.map(({ vertex, counts }) => [vertex, pairsOf(counts)])).toEqual(
    onCycles.map((v) => [String(v), countByLength(through(v))]),
  );
}

test.each(ASPECTS)("%s alone agrees with brute force", (aspect) =>
  holds(
    fc.asyncProperty(smallGraphs(7, 11), fc.nat(), (edges, seed) => agreesWithBruteForce(edges, seed, [aspect])),
    4,
  ),
);

test("any combination agrees with brute force", () =>
  holds(fc.asyncProperty(smallGraphs(7, 12), fc.nat(), fc.subarray(ASPECTS), agreesWithBruteForce), 40));

test("a search that backs out of a long dead end loses nothing", () => {
  // A tangle hangs off the path at two vertices. While both are on the path it leads nowhere, for thousands of steps.
  const property = fc.asyncProperty(fc.nat(), fc.constantFrom("weight", "window"), async (seed, aspect) => {
    const random = new Random(seed);
    const tangle = completeDigraph(8).filter(() => random.next() < 0.8);
    const gates = [0, 1].flatMap((v) => [
      [8 + v, v],
      [7 - v, 8 + v],
    ]);
    const edges = [...tangle, ...gates, [10, 8], [8, 9], [9, 10], [8, 10], [10, 11], [11, 9], [9, 8]];
    const rows = edges.map((edge) => [...edge, 1 + random.below(3), random.below(100)]);
    const graph = fromPairs(rows.map(([from, to, weight, time]) => [from, to, { weight, time }]));
    const query = { through: [10], ...(aspect === "weight" ? { maxWeight: 24 } : { window: 95 }) };
    const fits = (cycle) => {
      const along = cycle.map((v, i) => rows.find(([from, to]) => from === v && to === cycle[(i + 1) % cycle.length]));
      const [weights, times] = [2, 3].map((column) => along.map((row) => row[column]));
      return aspect === "weight"
        ? weights.reduce((a, b) => a + b) <= 24
        : Math.max(...times) - Math.min(...times) <= 95;
    };
    const expected = bruteCycles(edges).filter((cycle) => cycle.includes(10) && fits(cycle));
    const listed = await collect(listCycles(graph, query));
    expect(listed.map(({ vertices }) => cycleKey(vertices)).sort()).toEqual(expected.map((c) => cycleKey(c)).sort());
  });
  return holds(property, 4);
});

test("shortest-first jumps over long gaps between lengths", async () => {
  const sizes = [3, 40, 41, 977, 5000];
  const edges = sizes.flatMap((size) => ring(size).map((edge) => edge.map((v) => `${size}/${v}`)));
  const cycles = await collect(listCycles(fromPairs(edges.toReversed()), { shortestFirst: true }));
  expect(cycles.map(({ vertices }) => vertices.length)).toEqual(sizes);
});

test("a multigraph's count is multiplied out exactly, far past 2^53", async () => {
  const edges = ring(50).flatMap((edge) => [edge, edge, edge]);
  expect((await countCycles(fromPairs(edges), { multigraph: true })).total).toBe(3n ** 50n);
});

test.each([1e-3, 1 / 3, 1, 1e5, 1e12])("times in steps of %d are put in the same order", async (step) => {
  const random = new Random(3);
  const rows = completeDigraph(7).map((edge) => [...edge, 0, random.below(3000) - 1000]);
  const graph = fromPairs(rows.map(([from, to, , time]) => [from, to, { time: time * step }]));
  const expected = bruteRowCycles(rows, true, { multigraph: true, increasing: true, window: 2000.5 });
  expect((await countCycles(graph, { increasing: true, window: 2000.5 * step })).total).toBe(BigInt(expected.length));
});

test("decimal weights add up exactly", async () => {
  const graph = fromPairs([
    ["a", "b", { weight: 0.1 }],
    ["b", "a", { weight: 0.2 }],
  ]);
  expect(await collect(listCycles(graph, { maxWeight: 0.3, canonical: true }))).toEqual([
    { vertices: ["a", "b"], weight: 0.3 },
  ]);
});

test("weights, times and chords prune a search that could never be filtered", async () => {
  // The complete digraph on 30 vertices has 10^31 cycles.
  const edges = completeDigraph(30);
  const isRing = ([from, to]) => to === (from + 1) % 30;
  const weighted = fromPairs(edges.map((edge) => [...edge, { weight: isRing(edge) ? 1 : 100 }]));
  expect((await countCycles(weighted, { maxWeight: 30 })).counts).toEqual([{ length: 30, count: 1n }]);
  const timed = fromPairs(edges.map((edge, i) => [...edge, { time: isRing(edge) ? edge[0] : 1000 * (i + 1) }]));
  expect((await countCycles(timed, { window: 30 })).counts).toEqual([{ length: 30, count: 1n }]);
  expect((await countCycles(fromPairs(edges), { chordless: true })).counts).toEqual([{ length: 2, count: 435n }]);
});

test("an unknown label is refused with near matches", async () => {
  const graph = fromPairs([["alice", "bob"]]);
  await expect(countCycles(graph, { through: ["Alise"] })).rejects.toThrow(/did you mean "alice"/);
  await expect(countCycles(graph, { avoid: ["zed"] })).rejects.toThrow(OptionError);
});
