import fc from "fast-check";
import { expect, test } from "vitest";
import { finish } from "../../src/graph/work-unit.js";
import { excerptOf } from "../../src/repair/tangles/excerpt.js";
import { findTangles } from "../../src/repair/tangles/index.js";
import { bruteCycles } from "../support/brute-force.js";
import { holds, ring, smallGraphs, tableOf } from "../support/graphs.js";
import { distancesFrom, edgeKey, edgesOfCycle, grid, seeded } from "./graphs.js";

const ascending = (numbers) => [...numbers].sort((a, b) => a - b);

/** The edges of each tangle: cycles belong together if they share a vertex or, undirected, an edge. */
function bruteTangles(edges, directed) {
  let tangles = [];
  for (const cycle of bruteCycles(edges, { directed })) {
    const keys = edgesOfCycle(cycle).map((edge) => edgeKey(edge, directed));
    const meets = (t) => (directed ? cycle.some((v) => t.vertices.has(v)) : keys.some((key) => t.edges.has(key)));
    const met = tangles.filter(meets);
    const merged = (own, field) => new Set([...own, ...met.flatMap((tangle) => [...tangle[field]])]);
    tangles = tangles.filter((tangle) => !met.includes(tangle));
    tangles.push({ vertices: merged(cycle, "vertices"), edges: merged(keys, "edges") });
  }
  return tangles;
}

function shortestThrough([from, to], edges, directed) {
  const others = edges.filter((edge) => edgeKey(edge, directed) !== edgeKey([from, to], directed));
  return 1 + (distancesFrom(to, others, directed).get(from) ?? Infinity);
}

function expectCycleOf(cycle, edges, directed) {
  const keys = new Set(edges.map((edge) => edgeKey(edge, directed)));
  expect(new Set(cycle).size).toBe(cycle.length);
  expect(edgesOfCycle(cycle).every((edge) => keys.has(edgeKey(edge, directed)))).toBe(true);
}

test("tangles have the members, edges and shortest cycle that brute force finds, with and without new rows", () => {
  holds(
    fc.property(smallGraphs(9, 14), fc.boolean(), fc.option(seeded(), { freq: 2 }), (edges, directed, random) => {
      const isNew = random ? Uint8Array.from(edges, () => random.next() < 0.3) : undefined;
      const wanted = edges.filter((_, row) => isNew?.[row] ?? true);
      const expected = bruteTangles(edges, directed).map((tangle) => {
        const own = wanted.filter((edge) => tangle.edges.has(edgeKey(edge, directed)));
        const length = Math.min(...own.map((edge) => shortestThrough(edge, edges, directed)));
        return [ascending(tangle.vertices), tangle.edges.size, length];
      });
      const { tangles } = finish(findTangles(tableOf(edges, directed), isNew));
      const found = tangles.map(({ vertices, edgeCount, cycle }) => [vertices, edgeCount, cycle.length]);
      expect(found.toSorted()).toEqual(expected.filter(([, , length]) => length < Infinity).sort());
      const sizes = tangles.map(({ vertices }) => vertices.length);
      expect(sizes).toEqual(ascending(sizes).reverse());
      for (const { cycle, vertices } of tangles) {
        expectCycleOf(cycle, edges, directed);
        expect(vertices).toEqual(expect.arrayContaining(cycle));
        expect(wanted.map((edge) => edgeKey(edge, directed))).toContain(edgeKey(edgesOfCycle(cycle)[0], directed));
      }
    }),
    120,
  );
});

test("a block that is rebuilt after every search keeps its shortest cycle", () => {
  holds(
    fc.property(seeded(), fc.boolean(), fc.boolean(), (random, directed, hasBaseline) => {
      const size = 12 + random.below(20);
      const skips = ring(size).map(([v]) => [v, (v + 2 + random.below(5)) % size]);
      const whole = random.below(2) ? [...ring(size), ...skips] : grid(3 + random.below(4), 3 + random.below(4), true);
      const edges = whole.filter(() => random.next() < 0.8);
      const isNew = hasBaseline ? Uint8Array.from(edges, () => random.next() < 0.4) : undefined;
      const lengths = edges.filter((_, row) => isNew?.[row] ?? true).map((e) => shortestThrough(e, edges, directed));
      const { tangles } = finish(findTangles(tableOf(edges, directed), isNew, 0));
      expect(Math.min(...tangles.map(({ cycle }) => cycle.length))).toBe(Math.min(...lengths));
      for (const { cycle } of tangles) expectCycleOf(cycle, edges, directed);
    }),
    60,
  );
});

test.each([
  ["a ring", ring(8000), true, undefined, 8000],
  ["an undirected ring of which every other edge is new", ring(8000), false, (_, row) => row % 2, 8000],
  ["a torus", grid(120, 119, true), true, undefined, 119],
])("the search of %s takes a few pauses' work", (_name, edges, directed, markRow, length) => {
  const work = findTangles(tableOf(edges, directed), markRow && Uint8Array.from(edges, markRow));
  let step = work.next();
  for (let pauses = 0; !step.done && pauses < 10; pauses++) step = work.next();
  expect(step.value.tangles.map(({ cycle }) => cycle.length)).toEqual([length]);
});

test("an excerpt is all of a tangle that fits, and otherwise its cycle and whole detours", () => {
  holds(
    fc.property(smallGraphs(), fc.boolean(), fc.integer({ min: 1, max: 25 }), (edges, directed, most) => {
      const { graph, tangles } = finish(findTangles(tableOf(edges, directed)));
      for (const tangle of tangles) {
        const { cycle, others } = excerptOf(graph, tangle, most);
        const drawn = [...cycle, ...others];
        const keys = drawn.map((edge) => edgeKey(edge, directed));
        expect(cycle).toEqual(edgesOfCycle(tangle.cycle).slice(0, most));
        expect(new Set(keys).size).toBe(keys.length);
        expect(edges.map((edge) => edgeKey(edge, directed))).toEqual(expect.arrayContaining(keys));
        if (tangle.edgeCount <= most) expect(drawn.length).toBe(tangle.edgeCount);
        expect(drawn.length).toBeLessThanOrEqual(most);
        for (const [from, to] of others) expect(distancesFrom(to, drawn, directed).has(from)).toBe(true);
      }
    }),
    50,
  );
});
