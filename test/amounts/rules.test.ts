import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../src/graph/random.js";
import { countCycles, fromPairs, listCycles, OptionError } from "../../src/index.js";
import { bruteRowCycles } from "../support/brute-rows.js";
import { completeDigraph, holds, smallGraph, smallGraphs } from "../support/graphs.js";
import { scenario } from "../support/scenarios.js";
import { collect, listSplit } from "../support/split.js";

const RULES = ["value", "carry", "sign", "multigraph", "window", "increasing"];
const OTHERS = ["bounds", "through", "chordless", "baseline", "algorithm"];

const rowSets = (cycles) => cycles.map(({ rows }) => String(rows.toSorted())).sort();
const weighted = (rows, options) =>
  fromPairs(
    rows.map(([from, to, weight]) => [from, to, { weight }]),
    options,
  );

test("every combination of the rules on amounts and times agrees with brute force", async () => {
  for (let choice = 0; choice < 2 ** RULES.length; choice++) {
    const chosen = RULES.filter((_, i) => (choice >> i) & 1);
    const agrees = async (start, others) => {
      const seed = start + choice;
      const { rows, directed, query, graph } = scenario(smallGraph(seed, 5, 10), seed, [...chosen, ...others]);
      const expected = bruteRowCycles(rows, directed, query);
      expect(rowSets(await listSplit(graph, query, seed)), String(chosen)).toEqual(rowSets(expected));
      expect((await countCycles(graph, query)).total, String(chosen)).toBe(BigInt(expected.length));
    };
    await holds(fc.asyncProperty(fc.nat(1e9), fc.subarray(OTHERS, { maxLength: 1 }), agrees), 1);
  }
});

/** The decimal that a number prints as, in units of 10^-40. */
function units(number) {
  const [, mantissa, fraction = "", exponent] = /^(-?\d)\.?(\d*)e(.*)$/.exec(number.toExponential());
  return BigInt(mantissa + fraction) * 10n ** BigInt(40 + Number(exponent) - fraction.length);
}

const ONE = units(1);
const ascending = (terms) => terms.toSorted((a, b) => Number(a - b));
/** As a numerator in units, and a divisor. */
const EXACT_VALUE = {
  sum: (terms) => [terms.reduce((a, b) => a + b), 1n],
  product: (terms) => [terms.reduce((a, b) => a * b), ONE ** BigInt(terms.length - 1)],
  min: (terms) => [ascending(terms)[0], 1n],
  max: (terms) => [ascending(terms).at(-1), 1n],
};

test.each([
  ["tenths", [0.1, 0.2, 0.3, 0.7, 1.1, -0.1, 0]],
  ["rates", [0.9, 1.1, 1.21, 0.88, 1.25, 0.8, 1]],
  ["too long for whole numbers", [1 / 3, 2 / 3, 0.1 + 0.2, 0.1, 0.2, 3, -1 / 7]],
  ["far apart in size", [1e-12, 3e-12, 1e12, -1e12, 0.1, 1]],
])("weights that are %s are compared as they were written", (_, pool) => {
  const agrees = async (edges, seed) => {
    const random = new Random(seed);
    const pick = (items) => items[random.below(items.length)];
    const rows = edges.map((edge) => [...edge, pick(pool), 0]);
    const [directed, multigraph, combine] = [random.next() < 0.6, random.next() < 0.5, pick(Object.keys(EXACT_VALUE))];
    const all = bruteRowCycles(rows, directed, { multigraph, combine });
    // Limits that are cycles' own values, as doubles or as a person would round them, fall on the doubtful cases.
    const near = () => Number((pick(all)?.weight ?? 0).toPrecision(pick([12, 17])));
    const [minWeight, maxWeight] = [near(), near()].sort((a, b) => a - b);
    fc.pre([minWeight, maxWeight].every((bound) => bound === 0 || Math.abs(bound) > 1e-20));
    const carry = multigraph && random.next() < 0.5 ? { low: pick([0.1, 0.5, 1]), high: pick([1.1, 2, 3]) } : undefined;
    const follows = (term, before) => {
      const [a, b] = [carry.low, carry.high].map((factor) => units(factor) * before - term * ONE);
      return a * b <= 0n;
    };
    const carries = (terms) => terms.every((term, i) => follows(term, terms.at(i - 1)));
    const expected = all.filter((cycle) => {
      const terms = cycle.rows.map((row) => units(rows[row][2]));
      const [value, divisor] = EXACT_VALUE[combine](terms);
      if (value < units(minWeight) * divisor || value > units(maxWeight) * divisor) return false;
      return !carry || carries(terms) || (!directed && carries(terms.toReversed()));
    });
    const query = { multigraph, combine, minWeight, maxWeight, carry };
    expect(rowSets(await listSplit(weighted(rows, { directed }), query, seed))).toEqual(rowSets(expected));
  };
  return holds(fc.asyncProperty(smallGraphs(5, 10), fc.nat(), agrees), 15);
});

test("pruning loses nothing where some weights are negative, or all follow prices", () => {
  const agrees = async (seed) => {
    const random = new Random(seed);
    const [directed, negativeShare, spread] = [random.next() < 0.6, random.next() ** 3, 30 * random.below(2)];
    const prices = Array.from({ length: 7 }, () => random.below(spread + 1));
    const rows = completeDigraph(7)
      .filter(([from, to]) => (directed ? random.next() < 0.55 : from < to && random.next() < 0.7))
      .map(([from, to]) => {
        const weight = random.next() < negativeShare ? -random.below(20) : random.below(9);
        return [from, to, weight + prices[from] - prices[to], 0];
      });
    const query = {
      [random.next() < 0.5 ? "maxWeight" : "minWeight"]: random.below(50) - 20,
      maxLength: 3 + (seed % 6),
    };
    const listed = await listSplit(weighted(rows, { directed }), query, seed);
    expect(rowSets(listed)).toEqual(rowSets(bruteRowCycles(rows, directed, query)));
  };
  return holds(fc.asyncProperty(fc.nat(), agrees), 15);
});

// The complete digraph on 30 vertices has 10^31 cycles, so only a search that prunes can end.
test.each([
  ["a sum with a negative weight", { maxWeight: 27 }, (from) => (from === 0 ? -2 : 1), 100],
  ["a least sum", { minWeight: 0 }, () => 1, -100],
  ["a product", { combine: "product", minWeight: 1.001 }, () => 1.01, 0.5],
  ["a least edge", { combine: "min", minWeight: 5 }, () => 5, 4],
  ["a greatest edge", { combine: "max", maxWeight: 5 }, () => 5, 6],
])("%s prunes the search", async (_, query, onRing, offRing) => {
  const rows = completeDigraph(30).map(([from, to]) => [from, to, to === (from + 1) % 30 ? onRing(from) : offRing]);
  expect((await countCycles(weighted(rows), query)).counts).toEqual([{ length: 30, count: 1n }]);
});

test("a carry prunes the search", async () => {
  const rows = completeDigraph(30).map(([from, to], row) => [from, to, to === (from + 1) % 30 ? 100 : 1000 + row]);
  const { counts } = await countCycles(weighted(rows), { carry: { low: 1, high: 1 } });
  expect(counts).toEqual([{ length: 30, count: 1n }]);
});

// biome-ignore format: a line for each pair of vertices
const PARALLEL = [
  ["a", "b", -1], ["a", "b", 5],
  ["b", "a", 2],
];

test.each([
  [{ minWeight: 3 }, "--min-weight"],
  [{ heaviestFirst: true }, "--heaviest-first"],
  [{ sign: "positive" }, "--sign"],
  [{ combine: "product", maxWeight: 3 }, "--combine product"],
  [{ maxWeight: 3 }, undefined],
  [{ lightestFirst: true }, undefined],
  [{ minWeight: 3, multigraph: true }, undefined],
])("merging parallel edges under %j draws a warning about %s", async (query, flag) => {
  const warnings = [];
  await collect(listCycles(weighted(PARALLEL), { ...query, onWarning: (message) => warnings.push(message) }));
  const warning = expect.stringMatching(new RegExp(`"a" to "b".* may hide cycles from ${flag}; --multigraph`));
  expect(warnings).toEqual(flag ? [warning] : []);
});

test.each([
  [{ minWeight: 2, maxWeight: 1 }, /--min-weight 2 is above --max-weight 1/],
  [{ carry: { low: 2, high: 1 } }, /--carry must be two finite numbers, the lower first/],
  [{ combine: "mean" }, /--combine must be one of/],
  [{ sign: "positive" }, /--sign needs weights other than 0, but the edge from "b" to "c"/],
  [{ lightestFirst: true, shortestFirst: true }, /--shortest-first does not go with --lightest-first/],
])("%j is refused", async (query, message) => {
  const listing = collect(listCycles(weighted([...PARALLEL, ["b", "c", 0]]), query));
  await expect(listing).rejects.toThrow(message);
  await expect(listing).rejects.toThrow(OptionError);
});
