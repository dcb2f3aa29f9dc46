import { expect, test } from "vitest";
import { cutIntoUnits, unitAt } from "../src/plan/units.js";
import { completeDigraph, preparedOf } from "./support/graphs.js";

const { graph } = preparedOf(completeDigraph(6));
const cut = (cost, units, hedgeUnits) =>
  cutIntoUnits(graph, new Float64Array(6).fill(cost), {
    splitsInto: "roots",
    longestPrefix: 0,
    unitsFor: () => units,
    hedgeUnits,
  });

test.each([0, 1, 1e200])("every root is in one unit when each costs %d", (cost) => {
  for (const units of [0, 1, 4, 1000]) {
    for (const hedgeUnits of [0, 64]) {
      const table = cut(cost, units, hedgeUnits);
      const ranges = Array.from(table.costs, (_, unit) => unitAt(table, unit));
      expect([...ranges.map(({ firstRoot }) => firstRoot), 6]).toEqual([0, ...ranges.map(({ endRoot }) => endRoot)]);
    }
  }
});

test.each([Number.NaN, Number.POSITIVE_INFINITY])(
  "a cost of %d is an error, not a plan without those roots",
  (cost) => {
    expect(() => cut(cost, 4, 64)).toThrow(RangeError);
  },
);
