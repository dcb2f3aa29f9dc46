import fc from "fast-check";
import { expect, test } from "vitest";
import { findRings } from "../../src/repair/basis/index.js";
import { bruteCycles, cycleKey } from "../support/brute-force.js";
import { holds, ring, smallGraphs, tableOf } from "../support/graphs.js";
import { edgeKey, edgesOfCycle, grid, randomEdges, seeded } from "./graphs.js";

function ringsOf(edges, weights, relevant) {
  const table = { ...tableOf(edges, false), weights: weights && Float64Array.from(weights) };
  return [...findRings(table, relevant)].filter(Boolean);
}

/** Cycles as sets of edges, added modulo 2. */
class Span {
  vectors = [];
  reduce(vector) {
    let rest = vector;
    for (const other of this.vectors) if ((rest ^ other) < rest) rest ^= other;
    return rest;
  }
  add(vector) {
    const rest = this.reduce(vector);
    if (rest) this.vectors.push(rest);
    return rest !== 0n;
  }
}

function describerOf(edges, weights) {
  const keys = edges.map((edge) => edgeKey(edge, false));
  const lightest = new Map();
  for (const [row, key] of keys.entries())
    lightest.set(key, Math.min(lightest.get(key) ?? Infinity, weights?.[row] ?? 1));
  return (cycle) => {
    const own = edgesOfCycle(cycle).map((edge) => edgeKey(edge, false));
    const vector = own.reduce((bits, key) => bits | (1n << BigInt(keys.indexOf(key))), 0n);
    return { cycle, vector, weight: own.reduce((sum, key) => sum + lightest.get(key), 0) };
  };
}

/** Dense little graphs, and sparse larger ones whose rings are long. */
const graphs = fc.oneof(
  smallGraphs(7, 16),
  seeded().map((random) => randomEdges(random, 24, 29)),
  seeded().map((random) => grid(3, 4 + random.below(3), true).filter(() => random.next() < 0.7)),
);

function everyCycle(edges, weights) {
  const cycles = bruteCycles(edges, { directed: false }).map(describerOf(edges, weights));
  return cycles.sort((a, b) => a.weight - b.weight);
}

test("a basis is independent, spans every cycle and weighs least", () => {
  holds(
    fc.property(graphs, fc.constantFrom(0, 3, 1000), seeded(), (edges, range, random) => {
      const weights = range ? edges.map(() => random.below(range)) : undefined;
      const greedy = new Span();
      const least = everyCycle(edges, weights).filter(({ vector }) => greedy.add(vector));
      const rings = ringsOf(edges, weights, false);
      const found = rings.map(({ vertices }) => describerOf(edges, weights)(vertices));
      const span = new Span();
      expect(found.every(({ vector, cycle }) => span.add(vector) && new Set(cycle).size === cycle.length)).toBe(true);
      const weightsOf = (cycles) => cycles.filter(({ cycle }) => cycle.length > 1).map(({ weight }) => weight);
      expect(weightsOf(found)).toEqual(weightsOf(least));
      expect(found.length).toBe(least.length);
      const keysOf = (ends) => ends.map((edge) => edgeKey(edge, false));
      expect(rings.map(({ rows }) => keysOf(rows.map((row) => edges[row])))).toEqual(
        rings.map(({ vertices }) => keysOf(edgesOfCycle(vertices))),
      );
      expect(rings.map(({ rows }) => rows.reduce((sum, row) => sum + (weights?.[row] ?? 1), 0))).toEqual(
        found.map(({ weight }) => weight),
      );
    }),
    60,
  );
});

test("the relevant cycles are those that are no sum of lighter ones, with weights in tenths too", () => {
  holds(
    fc.property(graphs, fc.constantFrom(0, 2, 5), seeded(), (edges, range, random) => {
      const weights = range ? edges.map(() => 1 + random.below(range)) : undefined;
      const cycles = everyCycle(edges, weights);
      const lighter = new Span();
      let added = 0;
      const relevant = cycles.filter(({ vector, weight }) => {
        while (cycles[added].weight < weight) lighter.add(cycles[added++].vector);
        return lighter.reduce(vector) !== 0n;
      });
      const tenths = weights?.map((weight) => weight / 10);
      const found = ringsOf(edges, tenths, true).map(({ vertices }) => cycleKey(vertices, false));
      expect(found.sort()).toEqual(relevant.map(({ cycle }) => cycleKey(cycle, false)).sort());
    }),
    60,
  );
});

test("a torus needs two long rings besides all its faces but one", () => {
  const lengths = ringsOf(grid(15, 20, true), undefined, false).map(({ vertices }) => vertices.length);
  expect(lengths).toEqual([...Array(299).fill(4), 15, 20]);
});

test("weights that are not decimals keep their ties, unless they are too far apart to add", () => {
  const edges = grid(4, 4, true);
  expect(ringsOf(edges, Array(32).fill(Math.SQRT2), true).length).toBe(24);
  expect(() => ringsOf(edges, [1e300, ...Array(31).fill(1)], false)).toThrow("too wide a range");
});

test("relevant cycles are streamed, for there can be 2^60 of them", () => {
  const corners = Array.from({ length: 60 }, (_, i) => 3 * i);
  const necklace = corners.flatMap((v) =>
    [v + 1, v + 2].flatMap((w) => edgesOfCycle([v, w, (v + 3) % 180]).slice(0, 2)),
  );
  const lengths = [];
  for (const found of findRings(tableOf(necklace, false), true)) {
    if (found && lengths.push(found.vertices.length) === 100) break;
  }
  expect(lengths).toEqual([...Array(60).fill(4), ...Array(40).fill(120)]);
});

test("a wheel's basis is its triangles, and takes a few pauses' work", () => {
  const edges = ring(5000).flatMap(([v, w]) => [
    [v, w],
    [v, 5000],
  ]);
  const found = [...findRings(tableOf(edges, false), false)];
  const rings = found.filter(Boolean).map(({ vertices }) => cycleKey(vertices, false));
  expect(rings.sort()).toEqual(
    ring(5000)
      .map((rim) => cycleKey([...rim, 5000], false))
      .sort(),
  );
  expect(found.length - rings.length).toBeLessThan(5);
});
