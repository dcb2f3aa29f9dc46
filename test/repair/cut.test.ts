import fc from "fast-check";
import { expect, test } from "vitest";
import { mergeEdges } from "../../src/graph/merge-edges.js";
import { Random } from "../../src/graph/random.js";
import { finish } from "../../src/graph/work-unit.js";
import { BestCut } from "../../src/repair/cut/best-cut.js";
import { Brancher } from "../../src/repair/cut/branching.js";
import { findCut } from "../../src/repair/cut/index.js";
import { Meter } from "../../src/repair/meter.js";
import { networkOf } from "../../src/repair/network.js";
import { bruteCycles } from "../support/brute-force.js";
import { completeDigraph, holds, smallGraphs, tableOf } from "../support/graphs.js";
import { distancesFrom, edgeKey, edgesOfCycle, randomEdges, seeded } from "./graphs.js";

const WEIGHTS = {
  none: undefined,
  "small, with zeros": (random) => random.below(4),
  tenths: (random) => (1 + random.below(30)) / 10,
  "huge and close": (random) => 1e12 + random.below(3),
  "far apart": (random) => 10 ** random.below(12),
  "of full precision": (random) => random.next(),
};
const weightings = fc.constantFrom(...Object.keys(WEIGHTS));

function cutOf(edges, { directed = true, weights, ...settings } = {}) {
  const table = { ...tableOf(edges, directed), weights: weights && Float64Array.from(weights) };
  return finish(findCut(table, { seed: 1, effort: 1, isLate: () => false, ...settings }));
}

/** The least cost of the backward arcs over all orders, by the best order of every subset. */
function leastCost(edges, costs) {
  const count = Math.max(...edges.flat()) + 1;
  const from = Array.from({ length: count }, (_, v) => [...edges.keys()].filter((row) => edges[row][0] === v));
  const least = new Float64Array(2 ** count).fill(Infinity).fill(0, 0, 1);
  for (let set = 1; set < least.length; set++) {
    for (let last = 0; last < count; last++) {
      if (!(set & (1 << last))) continue;
      let cost = least[set ^ (1 << last)];
      for (const row of from[last]) if (set & (1 << edges[row][1])) cost += costs[row];
      least[set] = Math.min(least[set], cost);
    }
  }
  return least.at(-1);
}

/** Without weights, only the first of repeated rows costs anything. */
function costsOf(edges, weights, directed) {
  const keys = edges.map((edge) => edgeKey(edge, directed));
  return weights ?? keys.map((key, row) => Number(keys.indexOf(key) === row));
}

function expectMinimalCut(edges, cut, directed) {
  const rows = new Set(cut.edges.flatMap((edge) => [...edge.rows]));
  const kept = edges.filter((_, row) => !rows.has(row));
  if (directed) expect(kept.filter(([from, to]) => distancesFrom(to, kept, true).has(from))).toEqual([]);
  else expect(bruteCycles(kept, { directed })).toEqual([]);
  const ends = cut.edges.map((edge) => edges[edge.rows[0]]);
  expect(ends.filter(([from, to]) => !distancesFrom(to, kept, directed).has(from))).toEqual([]);
  expect(new Set(ends.map((edge) => edgeKey(edge, directed))).size).toBe(ends.length);
}

function expectCost(actual, expected, weighting) {
  if (weighting === "tenths") expect(actual).toBe(Math.round(10 * expected) / 10);
  else if (weighting === "of full precision") expect(actual).toBeCloseTo(expected, 7);
  else expect(actual).toBe(expected);
}

test("a small digraph's cut is minimal, least and known to be so", () => {
  holds(
    fc.property(smallGraphs(9, 36), weightings, seeded(), (edges, weighting, random) => {
      const weights = WEIGHTS[weighting] && edges.map(() => WEIGHTS[weighting](random));
      const cut = cutOf(edges, { weights });
      expectMinimalCut(edges, cut, true);
      expectCost(cut.cost, leastCost(edges, costsOf(edges, weights, true)), weighting);
      expect(cut).toMatchObject({ optimal: true, lowerBound: cut.cost });
    }),
    80,
  );
});

test("branching alone finds a tournament's least cut, and its bound is true wherever it is stopped", () => {
  holds(
    fc.property(weightings, seeded(), (weighting, random) => {
      const pairs = completeDigraph(9 + random.below(4)).filter(([from, to]) => from < to);
      const network = networkOf(mergeEdges(tableOf(pairs.map((e) => (random.below(2) ? e : e.toReversed())))).out);
      const edges = Array.from(network.tails, (tail, arc) => [tail, network.heads[arc]]);
      const costs = Float64Array.from(edges, () => WEIGHTS[weighting]?.(random) ?? 1);
      const least = leastCost(edges, costs);
      const meter = new Meter();
      const best = new BestCut({ ...network, costs }, !["tenths", "of full precision"].includes(weighting), meter);
      finish(best.offer(Int32Array.from(edges.keys())));
      const brancher = new Brancher(best, meter);
      for (let steps = 1000; !best.isOptimal && steps < 1e8; steps *= 1.5) {
        finish(brancher.search(() => meter.steps > steps));
        expect(best.lowerBound).toBeLessThanOrEqual(least + 1e-7);
      }
      expect(best.isOptimal).toBe(true);
      expect(best.cost).toBeCloseTo(least, 7);
    }),
    24,
  );
});

test("a search that is short of time or effort still gives a minimal cut and a true bound", () => {
  let unproved = 0;
  holds(
    fc.property(seeded(), weightings, fc.boolean(), (random, weighting, isHurried) => {
      const edges = randomEdges(random, 30, 130);
      const weights = WEIGHTS[weighting] && edges.map(() => WEIGHTS[weighting](random));
      let patience = random.below(300);
      const cut = cutOf(edges, { weights, ...(isHurried ? { isLate: () => patience-- <= 0 } : { effort: 1e-4 }) });
      const least = cutOf(edges, { weights }).cost;
      expectMinimalCut(edges, cut, true);
      expect(cut.lowerBound).toBeLessThanOrEqual(least + 1e-7);
      expect(cut.optimal).toBe(cut.lowerBound === cut.cost);
      if (!cut.optimal) unproved++;
    }),
    12,
  );
  expect(unproved).toBeGreaterThan(0);
});

test("an undirected cut is the cheapest set that meets every cycle", () => {
  holds(
    fc.property(smallGraphs(6, 9), weightings, seeded(), (edges, weighting, random) => {
      const weights = WEIGHTS[weighting] && edges.map(() => WEIGHTS[weighting](random));
      const keys = [...new Set(edges.map((edge) => edgeKey(edge, false)))];
      const bitOf = (edge) => 1 << keys.indexOf(edgeKey(edge, false));
      const cycles = bruteCycles(edges, { directed: false }).map((c) =>
        edgesOfCycle(c).reduce((m, e) => m | bitOf(e), 0),
      );
      const [costs, bits] = [costsOf(edges, weights, false), edges.map(bitOf)];
      const cuts = [...Array(2 ** keys.length).keys()].filter((set) => cycles.every((cycle) => cycle & set));
      const totals = cuts.map((set) => costs.reduce((sum, cost, row) => sum + (set & bits[row] ? cost : 0), 0));
      const cut = cutOf(edges, { directed: false, weights });
      expectMinimalCut(edges, cut, false);
      expectCost(cut.cost, Math.min(...totals), weighting);
      expect(cut.optimal).toBe(true);
    }),
    80,
  );
});

test("a seed fixes the cut of a graph that is too hard to prove", () => {
  const edges = randomEdges(new Random(5), 120, 700);
  const [first, again, other] = [1, 1, 2].map((seed) => cutOf(edges, { seed, effort: 1e-3 }));
  expect(first.optimal).toBe(false);
  expect(again).toEqual(first);
  expect(other.edges).not.toEqual(first.edges);
});

test("a cut of thousands of arcs is minimal too", () => {
  const random = new Random(3);
  const edges = randomEdges(random, 150, 4000);
  const table = tableOf(edges.filter(([from, to]) => from !== to));
  const network = networkOf(mergeEdges(table).out);
  const best = new BestCut({ ...network, costs: new Float64Array(network.tails.length).fill(1) }, true, new Meter());
  finish(best.offerOrder(Float64Array.from({ length: 150 }, (_, v) => v)));
  const arcs = Array.from(network.tails, (tail, arc) => [tail, network.heads[arc]]);
  const kept = arcs.filter((_, arc) => !best.arcs.includes(arc));
  const reached = Array.from({ length: 150 }, (_, v) => distancesFrom(v, kept, true));
  expect(arcs.filter(([from, to]) => !reached[to].has(from))).toEqual(kept);
});
