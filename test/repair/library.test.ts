import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { Random } from "../../src/graph/random.js";
import { AbortError, cutCycles, cycleBasis, findComponents, fromPairs, readGraph } from "../../src/index.js";
import { ring } from "../support/graphs.js";
import { collect } from "../support/split.js";
import { randomEdges } from "./graphs.js";

const MODULES = "fixtures/repair/modules.csv";
const undirected = (edges) => fromPairs(edges, { directed: false });
const weighted = (weights) => ring(weights.length).map((ends, i) => [...ends, { weight: weights[i] }]);
const basisOf = (graph, options) => collect(cycleBasis(graph, options));
const FUNCTIONS = [findComponents, cutCycles, basisOf];

test("components come largest first, and with a baseline from their new edge", async () => {
  const [graph, baseline] = [await readGraph(MODULES), await readGraph("fixtures/repair/released.csv")];
  const largest = { vertices: ["router", "pages", "store", "api", "session"], edgeCount: 6 };
  expect(await findComponents(graph)).toEqual([
    { ...largest, cycle: ["api", "session", "store"] },
    { vertices: ["theme", "icons"], edgeCount: 2, cycle: ["icons", "theme"] },
  ]);
  expect(await findComponents(graph, { baseline })).toEqual([
    { ...largest, cycle: ["session", "router", "pages", "store", "api"] },
  ]);
  expect(await findComponents(graph, { baseline: graph })).toEqual([]);
});

test("an edge of a cut is all the rows between its ends", async () => {
  const rows = Buffer.from("from,to,cost\na,b,0.1\nb,a,0.4\na,b,0.2\n");
  const graph = await readGraph(Readable.from([rows]), { weight: "cost", keepRows: true });
  const origins = [
    { line: 2, row: "a,b,0.1" },
    { line: 4, row: "a,b,0.2" },
  ];
  expect(await cutCycles(graph, { edges: true })).toEqual({
    edges: [{ source: "a", target: "b", weight: 0.3, rows: origins }],
    ...{ size: 1, weight: 0.3, lowerBound: 0.3, optimal: true, complete: true },
  });
});

test("a cut that the timeout hurried is incomplete, and still leaves no cycle", async () => {
  const edges = randomEdges(new Random(1), 200, 1500).map((ends) => ends.map(String));
  const cut = await cutCycles(fromPairs(edges), { timeout: 0 });
  expect(cut).toMatchObject({ complete: false, optimal: false });
  const removed = new Set(cut.edges.map(({ source, target }) => `${source},${target}`));
  expect(await findComponents(fromPairs(edges.filter((ends) => !removed.has(String(ends)))))).toEqual([]);
});

test("a basis has the weight and the rows of each ring", async () => {
  const graph = await readGraph(MODULES, { directed: false, weight: "uses", keepRows: true });
  const rings = await basisOf(graph, { canonical: true, edges: true });
  expect(
    rings.map(({ vertices, weight, edges }) => [vertices.join(" "), weight, edges.map(({ line }) => line)]),
  ).toEqual([
    ["api session store", 12, [7, 8, 6]],
    ["pages router session store", 17, [3, 9, 8, 4]],
  ]);
});

test("a graph with no edges has nothing to repair", async () => {
  const cut = { edges: [], size: 0, weight: 0, lowerBound: 0, optimal: true, complete: true };
  expect(await Promise.all(FUNCTIONS.map((ask) => ask(undirected([]))))).toEqual([[], cut, []]);
  expect(await cutCycles(fromPairs([]))).toEqual(cut);
});

test.each(FUNCTIONS)("%o heeds its signal, and passes over no rule in silence", async (ask) => {
  await expect(ask(undirected(ring(3)), { signal: AbortSignal.abort() })).rejects.toThrow(AbortError);
  await expect(ask(undirected(ring(3)), { maxLength: 2 })).rejects.toThrow("does not take the option maxLength");
});

test.each([
  [/from "1" to "2".*cannot be negative/, cutCycles, weighted([1, -1, 1])],
  [/too large to add up/, cutCycles, weighted([1e308, 1e308, 1])],
  [/--effort must be above 0/, cutCycles, ring(3), { effort: 0 }],
  [/timeout must be seconds/, cutCycles, ring(3), { timeout: -1 }],
  [/keepRows/, cutCycles, ring(3), { edges: true }],
  [/weights of 0 or more/, basisOf, weighted([1, -1, 1])],
  [/--relevant needs weights above 0/, basisOf, weighted([1, 0, 1]), { relevant: true }],
  [/differ in direction/, findComponents, ring(3), { baseline: fromPairs(ring(3)) }],
])("refuses with %s", async (message, ask, edges, options = undefined) => {
  await expect(ask(undirected(edges), options)).rejects.toThrow(message);
});
