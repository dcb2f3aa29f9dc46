import { expect, test } from "vitest";
import { patternsOf } from "../../src/count/patterns/coincidences.js";
import { Random } from "../../src/graph/random.js";
import { randomEdges, shifted } from "../short/families.js";
import { completeDigraph, runsOf } from "../support/graphs.js";
import { bruteCount, countBy, distinct, GOALS } from "./support.js";

const SHAPES = ["directed", "symmetric", "undirected"];
const CASES = SHAPES.flatMap((shape) => GOALS.map((goal) => [shape, goal]));

/** A clique of four, hubs and mutual edges, and a second block or component. */
function richEdges(random) {
  const options = { seed: random.below(1e9), skew: 1 + random.next(), mutualShare: random.next() };
  const clique = shifted(completeDigraph(4), random.below(7)).filter(() => random.next() < 0.9);
  return [...randomEdges(10, 22, options), ...clique, ...shifted(randomEdges(4, 8, options), 9 + random.below(2))];
}

/** `rowsOf` gives a bundle's positive and negative rows. */
function bundlesOf(edges, shape, rowsOf) {
  const bundles = distinct(edges, shape === "directed").map((edge) => [...edge, ...rowsOf()]);
  return shape === "symmetric" ? [...bundles, ...bundles.map(([from, to, ...rows]) => [to, from, ...rows])] : bundles;
}

async function expectBruteCount(bundles, shape, goal, query, units) {
  const directed = shape !== "undirected";
  const found = await countBy("pattern-sums", bundles, directed, goal, query, units);
  expect(found, JSON.stringify(query)).toEqual(bruteCount(bundles, directed, goal, query));
  return Object.values(found);
}

test("the patterns of four positions are those of the known formula", () => {
  const spelt = patternsOf(4).map(({ letters, coefficient }) => [letters.join(""), coefficient]);
  expect(Object.fromEntries(spelt)).toEqual({ "0123": 1, "0102": -2, "0101": 1 });
});

test.each([2, 3, 4, 5, 6, 7, 8])("on a complete graph, the patterns of length %i leave the arrangements", (length) => {
  // With as many vertices as positions less one, every closed walk repeats a vertex; with as many, length! do not.
  const fits = (letters, size, placed = []) => {
    if (placed.length > Math.max(...letters)) return 1;
    const joined = letters.flatMap((letter, i) =>
      letter === placed.length ? [placed[letters.at(i - 1)], placed[letters[(i + 1) % length]]] : [],
    );
    let ways = 0;
    for (let v = 0; v < size; v++) if (!joined.includes(v)) ways += fits(letters, size, [...placed, v]);
    return ways;
  };
  const sum = patternsOf(length).reduce((total, { letters, coefficient }) => total + coefficient * fits(letters, 4), 0);
  expect(sum).toBe([12, 24, 24][length - 2] ?? 0);
});

test.each(CASES)("%s graphs: %s agrees with brute force, with and without rows and signs", async (shape, goal) => {
  for (let seed = 0; seed < runsOf(5); seed++) {
    const random = new Random(seed);
    const [multigraph, isSigned] = [seed % 2 === 1, seed % 4 >= 2];
    const sign = isSigned ? ["positive", "negative"][random.below(2)] : undefined;
    const rowsOf = () => {
      const rows = multigraph ? 1 + random.below(4) : 1;
      const negative = isSigned ? random.below(rows + 1) : 0;
      return [rows - negative, negative];
    };
    const maxLength = seed % 8 < 4 ? 8 : 4 + random.below(4);
    const minLength = (shape === "undirected" ? 3 : 2) + (seed % 3 === 2 ? random.below(maxLength - 2) : 0);
    const query = { multigraph, sign, minLength, maxLength, sort: seed % 5 < 4 };
    await expectBruteCount(bundlesOf(richEdges(random), shape, rowsOf), shape, goal, query, 1 + random.below(4));
  }
});

const DENSE = completeDigraph(8).filter(([a, b]) => (a + 2 * b) % 5 > 0 && a + b !== 7);

test.each(CASES)("%s graphs: %s is exact where parallel edges take it past 2^64", async (shape, goal) => {
  const random = new Random(1);
  const bundles = bundlesOf(DENSE, shape, () => [150 + random.below(50), random.below(99)]);
  const query = { multigraph: true, minLength: 3, maxLength: 8, sign: goal === "count" ? "negative" : undefined };
  const counts = await expectBruteCount(bundles, shape, goal, query, 2);
  expect(counts.some((count) => count > 2n ** 64n)).toBe(true);
});

test.each(SHAPES)("%s graphs: a total past 2^53 is exact where the tables stay below it", async (shape) => {
  const random = new Random(1);
  const bundles = bundlesOf(DENSE, shape, () => [55 + random.below(10), 0]);
  const counts = await expectBruteCount(bundles, shape, "count", { multigraph: true, minLength: 3, maxLength: 8 }, 2);
  expect(counts.some((count) => count > 2n ** 53n)).toBe(true);
});

test("a vertex that joins two blocks scores in both, even past 2^53", async () => {
  const random = new Random(1);
  const bundles = bundlesOf([...DENSE, ...shifted(DENSE, 7)], "undirected", () => [200, random.below(99)]);
  const query = { multigraph: true, sign: "positive", minLength: 3, maxLength: 8 };
  await expectBruteCount(bundles, "undirected", "count-per-vertex", query, 2);
});

// Here a level holds few of the vertices for most roots, and many for a hub. Signs make its walks cancel.
test.each(SHAPES)("%s graphs of hundreds of vertices get the counts of plain search", async (shape) => {
  const random = new Random(1);
  const edges = randomEdges(300, shape === "directed" ? 900 : 450, { skew: 2 });
  const bundles = bundlesOf(edges, shape, () => (random.below(2) ? [1, 0] : [0, 1]));
  for (const [goal, sign] of [["count"], ["count-per-edge", "positive"]]) {
    const countWith = (name) => countBy(name, bundles, shape !== "undirected", goal, { maxLength: 8, sign }, 3);
    expect(await countWith("pattern-sums")).toEqual(await countWith("auto"));
  }
});
