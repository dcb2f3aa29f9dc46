import fc from "fast-check";
import { expect, test } from "vitest";
import { Remainders } from "../../src/count/patterns/residues.js";
import { resultOf } from "../../src/count/summary.js";
import { Tally } from "../../src/count/tally.js";
import { formatCountResult } from "../../src/output/counts.js";
import { holds } from "../support/graphs.js";

const STRIDE = 5;
/** Around the places where a float, a double and then the range of doubles give out. */
const amounts = fc
  .tuple(fc.constantFrom(0n, 2n ** 31n, 2n ** 52n, 2n ** 53n, 10n ** 400n), fc.bigInt({ min: 1n, max: 3n }))
  .map(([large, small]) => large + small);
const entries = fc.array(fc.tuple(fc.nat(12 * STRIDE), amounts), { maxLength: 60, size: "max" });

function tallyOf(list) {
  const tally = new Tally();
  tally.addAll(list);
  return tally;
}

function sumsOf(list) {
  const sums = new Map();
  for (const [key, amount] of list) sums.set(key, (sums.get(key) ?? 0n) + amount);
  return [...sums].sort((a, b) => a[0] - b[0]);
}

test("packed tallies add up whatever the order of their keys", () => {
  holds(
    fc.property(fc.array(entries, { maxLength: 4 }), entries, (parts, more) => {
      const tally = new Tally();
      for (const part of parts) tally.addPacked(tallyOf(part).pack());
      tally.addAll(more);
      expect(tally.entries()).toEqual(sumsOf([...parts.flat(), ...more]));
    }),
    100,
  );
});

test("scores are ranked by exact totals and then by labels, and written as they are ranked", () => {
  const labelsOf = (subject) => [["é", "\u{1f600}", "a"][subject % 3], String(subject)];
  holds(
    fc.property(entries, entries, (first, second) => {
      const tripled = second.map(([key, amount]) => [key, 3n * amount]);
      const tallies = [first, tripled].map((list, i) => ({ tally: tallyOf(list), divisorOf: () => 1 + 2 * i }));
      const result = resultOf({ goal: "count-per-edge", stride: STRIDE, tallies, labelsOf });
      const rows = sumsOf([...first, ...second]).map(([key, count]) => [Math.floor(key / STRIDE), key % STRIDE, count]);
      const totals = new Map(sumsOf(rows.map(([subject, , count]) => [subject, count])));
      const nameOf = (subject) => labelsOf(subject).join("\t");
      const order = (a, b) => Number(a > b) - Number(a < b);
      rows.sort(([a], [b]) => order(totals.get(b), totals.get(a)) || order(nameOf(a), nameOf(b)));
      const lines = rows.map(([subject, length, count]) => `${nameOf(subject)}\t${length}\t${count}\n`);
      expect(formatCountResult(result, { format: "text", atTerminal: false })).toBe(lines.join(""));
      expect(result.found.map(({ target, total }) => [+target, total])).toEqual([
        ...new Map(rows.map(([subject]) => [subject, totals.get(subject)])),
      ]);
    }),
    100,
  );
});

test("a sum that its divisor does not divide is refused", () => {
  const tallies = [{ tally: tallyOf([[3, 7]]), divisorOf: () => 3 }];
  expect(() => resultOf({ goal: "count", stride: STRIDE, tallies, labelsOf: () => [] })).toThrow("7 / 3 is no count");
});

test("residues of either sign give back any integer within the bound", () => {
  const remainders = new Remainders(2 ** 200);
  holds(
    fc.property(fc.bigInt({ min: -(2n ** 200n), max: 2n ** 200n }), (value) => {
      const residues = remainders.moduli.map((modulus) => Number(value % BigInt(modulus)));
      expect(BigInt(remainders.recover(residues))).toBe(value);
    }),
  );
});
