import fc from "fast-check";
import { expect, test } from "vitest";
import { method as closedForms } from "../../src/count/short/closed-forms.js";
import { ExactSum, loadWide, storeWide, wideIntegers } from "../../src/count/short/exact-sum.js";
import { completeDigraph, holds, preparedOf } from "../support/graphs.js";
import { slowTest } from "../support/slow.js";
import { runMethod } from "./run-method.js";

const LENGTHS = [2, 3, 4, 5, 6, 7];

/** The ways to pick `count` of `size` things in order. */
function arrangements(size, count) {
  return count === 0 ? 1n : BigInt(size) * arrangements(size - 1, count - 1);
}

slowTest("a complete digraph without one arc is counted exactly, though even one root's share passes 2^53", () => {
  const size = 470;
  const prepared = preparedOf(completeDigraph(size).slice(1), { maxLength: 7 });
  const expected = LENGTHS.map((k) => [k, arrangements(size, k) / BigInt(k) - arrangements(size - 2, k - 2)]);
  expect(arrangements(size - 1, 6)).toBeGreaterThan(2n ** 53n);
  expect(runMethod(closedForms, prepared)).toEqual(expected);
});

test.each([6, 7])(
  "corrections far past 2^53 cancel exactly up to length %i, on three hubs that share their leaves",
  (maxLength) => {
    const leaves = 250_001;
    const edges = completeDigraph(3);
    for (let leaf = 3; leaf < 3 + leaves; leaf++) edges.push([0, leaf], [1, leaf], [2, leaf]);
    // No two leaves are adjacent, so a cycle is two or three hubs with a leaf in some of the gaps between them.
    const [one, two, three] = [1, 2, 3].map((count) => arrangements(leaves, count));
    expect(three).toBeGreaterThan(2n ** 53n);
    expect(runMethod(closedForms, preparedOf(edges, { directed: false, maxLength }))).toEqual([
      [3, 1n + 3n * one],
      [4, 3n * one + (3n * two) / 2n],
      [5, 3n * two],
      [6, three],
    ]);
  },
);

test("an exact sum agrees with BigInt arithmetic whatever the sizes and signs", () => {
  const factor = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer(), fc.maxSafeInteger());
  holds(
    fc.property(fc.array(fc.tuple(factor, factor, factor)), (terms) => {
      const sum = new ExactSum();
      for (const [a, b, c] of terms) sum.add(a, b, c);
      expect(BigInt(sum.take())).toBe(
        terms.reduce((total, [a, b, c]) => total + BigInt(a) * BigInt(b) * BigInt(c), 0n),
      );
      expect(sum.take()).toBe(0);
    }),
    1000,
  );
});

test("an exact sum refuses a factor that has been rounded", () => {
  expect(() => new ExactSum().add(2 ** 53, 3)).toThrow("inexact factor");
});

test("a table of wide integers gives back what was stored", () => {
  holds(
    fc.property(fc.array(fc.bigInt({ min: -(2n ** 124n), max: 2n ** 124n })), (values) => {
      const table = wideIntegers(values.length);
      for (const [i, value] of values.entries()) storeWide(table, i, value);
      expect(values.map((_, i) => loadWide(table, i))).toEqual(values);
    }),
  );
});
