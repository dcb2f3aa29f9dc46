import fc from "fast-check";
import { expect, test } from "vitest";
import { periodOf, possibleLengths } from "../../src/graph/period.js";
import { Random } from "../../src/graph/random.js";
import { bruteCycles } from "../support/brute-force.js";
import { holds, preparedOf, ring } from "../support/graphs.js";

/** A ring, with chords that keep every cycle's length a multiple of `period`. */
function layered(period, turns, chordCount, random) {
  const size = period * turns;
  const chords = Array.from({ length: chordCount }, () => random.below(size)).map((from) => [
    from,
    (from + 1 + period * random.below(turns)) % size,
  ]);
  return [...ring(size), ...chords].filter(([from, to]) => from !== to);
}

test("narrowed bounds keep every cycle, and a directed period is the greatest divisor of all lengths", () => {
  const check = (seed, directed) => {
    const random = new Random(seed);
    const edges = layered(1 + random.below(4), 3 + random.below(2), random.below(5), random);
    const minLength = 3 + random.below(8);
    const { graph, bounds } = preparedOf(edges, { directed, minLength, maxLength: minLength + random.below(6) });
    const narrowed = possibleLengths(graph, 0, bounds) ?? { minLength: 1, maxLength: 0 };
    expect(bruteCycles(edges, { directed, ...narrowed })).toEqual(bruteCycles(edges, { directed, ...bounds }));
    if (!directed) return;
    const lengths = bruteCycles(edges).map(({ length }) => length);
    const divisors = ring(16).map(([v]) => v + 1);
    expect(periodOf(graph, 0)).toBe(divisors.findLast((divisor) => lengths.every((one) => one % divisor === 0)));
  };
  holds(fc.property(fc.nat(), fc.boolean(), check), 100);
});

test.each([
  [9, 9, undefined],
  [3, 9, { minLength: 4, maxLength: 8 }],
  [1, 3, { minLength: 2, maxLength: 2 }],
])("a large bipartite component narrows the lengths %i to %i", (minLength, maxLength, expected) => {
  const { graph } = preparedOf(layered(2, 1000, 500, new Random(1)), { directed: false });
  expect(possibleLengths(graph, 0, { minLength, maxLength })).toEqual(expected);
});

test("a ring has one length", () => {
  const { graph } = preparedOf(ring(7), { directed: false });
  expect(possibleLengths(graph, 0, { minLength: 3, maxLength: 9 })).toEqual({ minLength: 7, maxLength: 7 });
  expect(possibleLengths(graph, 0, { minLength: 3, maxLength: 6 })).toBeUndefined();
});
