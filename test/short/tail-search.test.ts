import fc from "fast-check";
import { expect, test } from "vitest";
import { method as tailSearch } from "../../src/count/short/tail-search.js";
import { Tally } from "../../src/count/tally.js";
import { findArc } from "../../src/graph/adjacency.js";
import { componentOf } from "../../src/graph/prepared-graph.js";
import { Random } from "../../src/graph/random.js";
import { finish } from "../../src/graph/work-unit.js";
import { bruteCycles, countByLength } from "../support/brute-force.js";
import { completeDigraph, holds, preparedOf, smallGraphs } from "../support/graphs.js";
import { KINDS, randomRanges, runMethod, shuffled } from "./run-method.js";

/** Units that together hold the cycles running from `root` along `prefix`, split at random to any depth. */
function randomBranches(graph, root, prefix, random) {
  const unit = (nextFrom, nextTo) => ({ firstRoot: root, endRoot: root + 1, branch: { prefix, nextFrom, nextTo } });
  return randomRanges(root, graph.vertexCount, random).flatMap(([from, to]) => {
    const extendsPath = from > root && !prefix.includes(from) && findArc(graph.out, prefix.at(-1) ?? root, from) >= 0;
    if (!extendsPath) return [unit(from, to)];
    return [...randomBranches(graph, root, [...prefix, from], random), unit(from + 1, to)];
  });
}

function randomUnits(graph, random) {
  return randomRanges(0, graph.vertexCount, random).flatMap(([firstRoot, endRoot]) => {
    if (firstRoot >= graph.rootEnds[componentOf(graph, firstRoot)] || random.below(3) === 0)
      return [{ firstRoot, endRoot }];
    return [...randomBranches(graph, firstRoot, [], random), { firstRoot: firstRoot + 1, endRoot }];
  });
}

test.each(KINDS)(
  "the tail search agrees with brute force on %s graphs, in either order and any units",
  (_, directed, shape) => {
    const query = fc.record({
      minLength: fc.constantFrom(2, 2, 3, 7),
      maxLength: fc.constantFrom(3, 5, 6, 7, 8, 8, 9, Infinity),
      sort: fc.boolean(),
      through: fc.constantFrom(undefined, undefined, [1], [0, 1]),
    });
    holds(
      fc.property(smallGraphs(11, 36).map(shape), query, fc.integer(), (edges, options, seed) => {
        const random = new Random(seed);
        const prepared = preparedOf(edges, { directed, ...options });
        const wanted = (cycle) => options.through?.some((vertex) => cycle.includes(vertex)) ?? true;
        const expected = countByLength(bruteCycles(edges, { directed, ...options }).filter(wanted));
        expect(runMethod(tailSearch, prepared, shuffled(randomUnits(prepared.graph, random), random))).toEqual(
          expected,
        );
      }),
      300,
    );
  },
);

test("a unit that is abandoned halfway does not disturb the next", () => {
  const { graph, bounds } = preparedOf(completeDigraph(14), { minLength: 9, maxLength: 9 });
  const counter = tailSearch.open({ graph, bounds, tables: tailSearch.createTables({ graph, bounds }).tables });
  const unit = { firstRoot: 0, endRoot: 1 };
  expect(counter.count(unit, new Tally()).next().done).toBe(false);
  const tally = new Tally();
  finish(counter.count(unit, tally));
  expect(tally.entries()).toEqual([[9, 13n * 12n * 11n * 10n * 9n * 8n * 7n * 6n]]);
});
