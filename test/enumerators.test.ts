import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../src/graph/random.js";
import { countCycles, fromPairs, listCycles, ResourceError } from "../src/index.js";
import { ALGORITHMS } from "../src/registry.js";
import { bruteCycles, countByLength, cycleKey } from "./support/brute-force.js";
import { completeDigraph, holds, ring, runsOf, smallGraphs } from "./support/graphs.js";
import { collect, listSplit } from "./support/split.js";

const queries = fc.record({
  directed: fc.boolean(),
  sort: fc.boolean(),
  minLength: fc.constantFrom(1, 1, 2, 3, 4, 5),
  extra: fc.constantFrom(0, 1, 2, 3, 4, 6, 9, Infinity),
  seed: fc.nat(),
});

/** Sparse graphs of more vertices than fit a bit set, where locks do the pruning. */
const sparseGraphs = fc.nat().map((seed) => {
  const random = new Random(seed);
  const count = 34 + random.below(12);
  const chords = Array.from({ length: 3 + random.below(7) }, () => [random.below(count), random.below(count)]);
  return [
    ...ring(count),
    ...chords,
    ...ring(count).flatMap((edge) => (random.next() < 0.3 ? [edge.toReversed()] : [])),
  ];
});

const middlingGraphs = fc.nat().map((seed) => {
  const random = new Random(seed);
  const count = 13 + random.below(8);
  const edges = Array.from({ length: count + 8 }, (_, i) => [i % count, random.below(count)]);
  return edges.flatMap((edge) => (random.next() < 0.5 ? [edge, edge.toReversed()] : [edge]));
});

function disguise(edges, seed) {
  const random = new Random(seed);
  const shuffle = (items) =>
    items
      .map((item) => [random.next(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  const names = shuffle(Array.from({ length: 64 }, (_, v) => `v${"x".repeat(v % 11)}${v}`));
  return shuffle(edges.map(([from, to]) => [names[from], names[to]]));
}

async function agreesWithBruteForce(algorithm, original, { directed, sort, minLength, extra, seed }) {
  const edges = disguise(original, seed);
  const query = { algorithm, sort, minLength, maxLength: minLength + extra, threads: 1 };
  const expected = bruteCycles(edges, { directed, ...query });
  const keysOf = (cycles) => cycles.map((cycle) => cycleKey(cycle, directed)).sort();
  const graph = fromPairs(edges, { directed });

  const whole = await collect(listCycles(graph, query));
  expect(keysOf(whole.map(({ vertices }) => vertices))).toEqual(keysOf(expected));
  const lines = await listSplit(graph, query, seed, true);
  expect(keysOf(lines.map((line) => line.split(" ")))).toEqual(keysOf(expected));
  const { counts } = await countCycles(graph, query);
  expect(counts.map(({ length, count }) => [length, count])).toEqual(countByLength(expected));
}

describe.each(ALGORITHMS)("%s", (algorithm) => {
  const check = (edges, query) => agreesWithBruteForce(algorithm, edges, query);

  test("finds exactly the cycles of small dense graphs, however the work is cut", () =>
    holds(fc.asyncProperty(smallGraphs(), queries, check), 40));

  test("finds exactly the cycles of larger sparse graphs", () =>
    holds(fc.asyncProperty(sparseGraphs, queries, check), 10));

  test("finds exactly the cycles under a bound deep enough for locks to matter", () => {
    const deep = queries.map((query) => ({ ...query, extra: 7 + (query.seed % 5) - query.minLength }));
    return holds(fc.asyncProperty(middlingGraphs, deep, check), 16);
  });

  test("loses no cycle of Bauernöppel and Sack's counterexample with sorting off", async () => {
    const edges = ["ad", "ae", "bd", "be", "ca", "cb", "da", "db", "ec"].map((pair) => [...pair]);
    const labelled = [..."abcde"].map((label) => [label, "sink"]);
    const cycles = await collect(
      listCycles(fromPairs([...labelled, ...edges]), { algorithm, sort: false, maxLength: 5 }),
    );
    expect(cycles.map(({ vertices }) => cycleKey(vertices)).sort()).toEqual([
      "a d",
      "a d b e c",
      "a e c",
      "a e c b d",
      "b d",
      "b e c",
    ]);
  });

  test("takes long thin graphs, with no limit on depth", async () => {
    const size = Math.min(100_000, runsOf(15_000));
    const chain = ring(size + 1).flatMap((edge, i) => (i < size ? [edge, edge.toReversed()] : []));
    expect((await countCycles(fromPairs(chain), { algorithm })).counts).toEqual([{ length: 2, count: BigInt(size) }]);
    const mutualRing = fromPairs(ring(size).flatMap((edge) => [edge, edge.toReversed()]));
    expect((await countCycles(mutualRing, { algorithm })).total).toBe(BigInt(size + 2));
    for (const directed of [true, false]) {
      const { counts } = await countCycles(fromPairs(ring(size), { directed }), { algorithm });
      expect(counts).toEqual([{ length: size, count: 1n }]);
    }
  });
});

test.each(["liu-wang", "eia"])("%s stops at its memory limit, and names the flag", async (algorithm) => {
  const counting = countCycles(fromPairs(completeDigraph(13)), { algorithm, maxMemory: 4e6 });
  await expect(counting).rejects.toThrow(ResourceError);
  await expect(counting).rejects.toThrow(/--max-memory/);
});

test("locks get past a dead end with exponentially many ways in", async () => {
  // 2^40 paths lead from the gate back to the gate, which a path from the root has used already.
  const diamonds = Array.from({ length: 40 }, (_, i) =>
    ["a", "b"].flatMap((side) => [
      [`n${i}`, `${side}${i}`],
      [`${side}${i}`, `n${i + 1}`],
    ]),
  );
  const edges = [["root", "gate"], ["gate", "root"], ["gate", "n0"], ...diamonds.flat(), ["n40", "gate"]];
  const graph = fromPairs([...edges, ["root", "far"], ["far", "n40"]]);
  for (const maxLength of [85, Infinity]) {
    expect((await countCycles(graph, { through: ["root"], maxLength })).total).toBe(2n);
  }
});
