import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { outgrowsCache } from "../../src/graph/cache.js";
import { prepare } from "../../src/graph/prepare.js";
import { statsOf } from "../../src/graph/stats.js";
import { holds, smallGraphs, tableOf } from "../support/graphs.js";
import { plainPreparation } from "./plain-preparation.js";

// Small graphs are made to take the ways of large ones.
vi.mock("../../src/graph/cache.js", async (real) => ({
  ...(await real()),
  outgrowsCache: vi.fn(),
  areScattered: () => true,
  TOUCHED_AHEAD: 2,
}));

const graphs = fc.oneof(smallGraphs(10, 20), smallGraphs(40, 50), smallGraphs(40, 90));
const someVertices = fc.array(fc.nat(40), { maxLength: 3 });
const choices = fc.record({
  directed: fc.boolean(),
  sort: fc.boolean(),
  keepBridges: fc.boolean(),
  avoid: someVertices,
  through: fc.oneof(fc.constant(undefined), someVertices),
});

function inPlainLists({ out, in: into, componentStarts, rootEnds, inputVertex }) {
  const listsOf = ({ offsets, neighbours }) => {
    expect(neighbours.length).toBe(offsets.at(-1));
    return Array.from(inputVertex, (_, v) => [...neighbours.subarray(offsets[v], offsets[v + 1])]);
  };
  const bounds = { componentStarts: [...componentStarts], rootEnds: [...rootEnds] };
  return { out: listsOf(out), in: listsOf(into), inputVertex: [...inputVertex], ...bounds };
}

test.each(["small", "large"])("the prepared graph is exactly that of its definition, as a %s graph is made", (size) => {
  outgrowsCache.mockReturnValue(size === "large");
  holds(
    fc.property(graphs, choices, (edges, chosen) => {
      const table = tableOf(edges, chosen.directed);
      const count = table.labels.offsets.length - 1;
      const [avoid, through] = [chosen.avoid, chosen.through].map((list) => list?.map((v) => v % count));
      const options = { ...chosen, avoid, through };
      expect(inPlainLists(prepare(table, options).graph)).toEqual(plainPreparation(edges, count, options));
    }),
    300,
  );
});

test("the statistics do not depend on which way a graph is prepared", () => {
  holds(
    fc.property(graphs, fc.boolean(), (edges, directed) => {
      const [small, large] = [false, true].map((isLarge) => {
        outgrowsCache.mockReturnValue(isLarge);
        return statsOf(tableOf(edges, directed));
      });
      expect(large).toEqual(small);
    }),
  );
});

test("vertices in order are told from scattered ones", async () => {
  const { areScattered } = await vi.importActual("../../src/graph/cache.js");
  const vertices = (step) => Int32Array.from({ length: 10_000 }, (_, i) => (i * step) % 1_000_003);
  expect([1, 7919].map((step) => areScattered(vertices(step), 10_000))).toEqual([false, true]);
});
