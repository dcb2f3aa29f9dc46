import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { method } from "../../src/count/short/closed-forms.js";
import { Tally } from "../../src/count/tally.js";
import { outgrowsCache } from "../../src/graph/cache.js";
import { finish } from "../../src/graph/work-unit.js";
import { bruteCycles } from "../support/brute-force.js";
import { completeDigraph, holds, preparedOf, smallGraphs } from "../support/graphs.js";

// Small graphs are made to take the ways of large ones.
vi.mock("../../src/graph/cache.js", async (real) => ({ ...(await real()), outgrowsCache: vi.fn(), TOUCHED_AHEAD: 2 }));
afterEach(() => vi.restoreAllMocks());

/** Each root's share, by length. */
function sharesOf(graph, isLarge, maxLength = 6, roots = graph.vertexCount) {
  outgrowsCache.mockReturnValue(isLarge);
  const bounds = { minLength: 1, maxLength };
  const { tables, phases } = method.createTables({ graph, bounds });
  expect(tables.kernelLists !== undefined).toBe(isLarge && maxLength < 7);
  const counters = [0, 1].map(() => method.open({ graph, bounds, tables }));
  for (const [phase, tasks] of phases.entries()) {
    for (let task = 0; task < tasks; task++) finish(counters[task % 2].fillTables(phase, task));
  }
  return Array.from({ length: roots }, (_, root) => {
    const tally = new Tally();
    finish(counters[root % 2].count({ firstRoot: root, endRoot: root + 1 }, tally));
    return [...tally.entries()];
  });
}

function countsOf(shares, directed) {
  const counts = [0n, 0n, 0n, 0n, 0n, 0n, 0n];
  for (const [length, share] of shares.flat()) counts[length] += share;
  return counts.map((sum, length) => Number(sum) / (method.divisor(length, { directed }) || 1));
}

test("the ways of a large graph give each root the same share, and the shares add up to the cycles", () => {
  holds(
    fc.property(smallGraphs(12, 30), fc.boolean(), fc.boolean(), (edges, directed, sort) => {
      const { graph } = preparedOf(edges, { directed, sort });
      const shares = sharesOf(graph, true);
      expect(shares).toEqual(sharesOf(graph, false));
      for (const bound of [5, 7]) expect(sharesOf(graph, true, bound)).toEqual(sharesOf(graph, false, bound));
      const expected = [0, 0, 0, 0, 0, 0, 0];
      for (const cycle of bruteCycles(edges, { directed, minLength: 2, maxLength: 6 })) expected[cycle.length]++;
      expect(countsOf(shares, directed)).toEqual(expected);
    }),
    60,
  );
});

const lopsided = (edges) => edges.filter(([v, w]) => (7 * v + w) % 11 > 0);
/** Two hubs with so many common neighbours that even the walks of two hops overflow a byte. */
const twoHubs = (count) =>
  Array.from({ length: count }, (_, v) =>
    [0, 1].flatMap((hub) => [
      [hub, v + 2],
      [v + 2, hub],
      [v + 2, v + 3],
    ]),
  ).flat();

test.each([
  ["a complete digraph", completeDigraph(24)],
  ["a dense digraph", lopsided(completeDigraph(30))],
  ["two hubs", twoHubs(256)],
  ["two larger hubs", twoHubs(600)],
])("counts that outgrow a byte are exact in %s", (_, edges) => {
  const { graph } = preparedOf(edges);
  for (const bound of [5, 6]) expect(sharesOf(graph, true, bound)).toEqual(sharesOf(graph, false, bound));
});

test("sums beyond 32 bits are exact", () => {
  const { graph } = preparedOf(lopsided(completeDigraph(150)));
  const shares = sharesOf(graph, true, 6, 2);
  expect(shares[1].at(-1)[1]).toBeGreaterThan(2n ** 36n);
  expect(shares).toEqual(sharesOf(graph, false, 6, 2));
});

test("a thread that finds no room in the shared memory works on a copy", () => {
  const { graph } = preparedOf(lopsided(completeDigraph(9)));
  const grow = vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementation(() => {
    throw new RangeError("full");
  });
  expect(sharesOf(graph, true)).toEqual(sharesOf(graph, false));
  expect(grow).toHaveBeenCalled();
});

test("a thread's room may lie beyond 2 GiB", () => {
  const { graph } = preparedOf(lopsided(completeDigraph(9)));
  const { grow } = WebAssembly.Memory.prototype;
  vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementationOnce(function (pages) {
    grow.call(this, 40_000);
    return grow.call(this, pages);
  });
  expect(sharesOf(graph, true)).toEqual(sharesOf(graph, false));
});
