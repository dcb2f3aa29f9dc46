import { expect, test } from "vitest";
import { randomEdges } from "../short/families.js";
import { ring } from "../support/graphs.js";
import { methodsChosen } from "../support/methods.js";

const skewed = randomEdges(500, 8000, { skew: 3, mutualShare: 0.3 });
const KINDS = [{ goal: "count-per-vertex" }, { goal: "count-per-edge" }, { multigraph: true }];

test.each([6, 7, 8])(
  "a graph with hubs gets the pattern sums for every kind of count to length %i",
  async (maxLength) => {
    for (const kind of KINDS) {
      expect(await methodsChosen(skewed, { maxLength, ...kind })).toEqual(["pattern-sums"]);
      expect(await methodsChosen(skewed, { maxLength, directed: false, minLength: 3, ...kind })).toContain(
        "pattern-sums",
      );
    }
  },
);

test("the plain count gets them only where the closed forms end", async () => {
  expect(await methodsChosen(skewed, { maxLength: 7 })).toEqual(["closed-forms"]);
  expect(await methodsChosen(skewed, { maxLength: 8 })).toEqual(["pattern-sums"]);
  expect(await methodsChosen(skewed, { maxLength: 9 })).toEqual(["tail-tables"]);
});

test.each([
  ["a sparse graph", randomEdges(5000, 12_000)],
  ["a ring", ring(1000)],
  ["a star of mutual edges", Array.from({ length: 40_000 }, (_, i) => (i % 2 ? [0, i] : [i + 1, 0]))],
])("%s is not given to them", async (_, edges) => {
  expect(await methodsChosen(edges, { maxLength: 8 })).not.toContain("pattern-sums");
});

test("they are not chosen if their tables would pass the memory limit", async () => {
  expect(await methodsChosen(skewed, { maxLength: 8, maxMemory: 1e6 })).toEqual(["tail-tables"]);
});
