import fc from "fast-check";
import { expect, test } from "vitest";
import { method as closedForms } from "../../src/count/short/closed-forms.js";
import { method as tailSearch } from "../../src/count/short/tail-search.js";
import { Random } from "../../src/graph/random.js";
import { bruteCycles, countByLength } from "../support/brute-force.js";
import { holds, preparedOf, smallGraphs } from "../support/graphs.js";
import { randomEdges } from "./families.js";
import { KINDS, randomRanges, runMethod, shuffled } from "./run-method.js";

test.each(KINDS)(
  "closed forms agree with brute force on %s graphs, in either order and any units",
  (_, directed, shape) => {
    const query = fc.record({
      minLength: fc.integer({ min: 2, max: 4 }),
      maxLength: fc.constantFrom(2, 3, 4, 5, 6, 6, 7, 7, 7),
      sort: fc.boolean(),
    });
    holds(
      fc.property(smallGraphs(11, 40).map(shape), query, fc.integer(), (edges, options, seed) => {
        const random = new Random(seed);
        const prepared = preparedOf(edges, { directed, ...options });
        const units = randomRanges(0, prepared.graph.vertexCount, random).map(([firstRoot, endRoot]) => ({
          firstRoot,
          endRoot,
        }));
        expect(runMethod(closedForms, prepared, shuffled(units, random))).toEqual(
          countByLength(bruteCycles(edges, { directed, ...options })),
        );
      }),
      400,
    );
  },
);

test("closed forms give the same counts in any units when their tables take several tasks", () => {
  const prepared = preparedOf(randomEdges(4000, 30_000, { skew: 2, mutualShare: 0.3 }), { maxLength: 6 });
  const { graph, bounds } = prepared;
  expect(closedForms.createTables({ graph, bounds }).phases[0]).toBeGreaterThan(1);
  const units = Array.from({ length: graph.vertexCount }, (_, root) => ({ firstRoot: root, endRoot: root + 1 }));
  const expected = runMethod(tailSearch, prepared);
  expect(runMethod(closedForms, prepared, units)).toEqual(expected);
  expect(runMethod(closedForms, prepared)).toEqual(expected);
});
