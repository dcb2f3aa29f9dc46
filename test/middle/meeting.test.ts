import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { begin } from "../../src/api/begin.js";
import { method } from "../../src/enumerate/middle/meet-in-the-middle.js";
import { openMeeting } from "../../src/enumerate/middle/search.js";
import { Random } from "../../src/graph/random.js";
import { finish } from "../../src/graph/work-unit.js";
import { fromPairs } from "../../src/index.js";
import * as installation from "../../src/installation.js";
import { planJob } from "../../src/plan/planner.js";
import { cutIntoUnits, unitAt } from "../../src/plan/units.js";
import { bruteCycles, cycleKey } from "../support/brute-force.js";
import { bruteRowCycles } from "../support/brute-rows.js";
import { completeDigraph, holds, preparedOf, ring } from "../support/graphs.js";
import { methodsChosen, plainCount } from "../support/methods.js";
import { listSplit } from "../support/split.js";

function randomEdges(vertexCount, edgeCount, random) {
  const edges = Array.from({ length: edgeCount }, () => [random.below(vertexCount), random.below(vertexCount)]);
  return edges.filter(([from, to]) => from !== to);
}

function weighted(rows, directed) {
  const pairs = rows.map(([from, to, weight]) => [from, to, { weight }]);
  return fromPairs(pairs, { directed });
}

/** The cycles of some units, in any order of them, read through `kept` by a sink that is full every so often. */
function cyclesOf(search, graph, units, fullEvery = Infinity) {
  const keys = [];
  let seen = [];
  let lent = [];
  const sink = {
    full: false,
    add(path, length, kept) {
      if (this.full || kept > seen.length) throw new Error("the sink was overrun");
      lent = path.subarray(0, length);
      seen = [...seen.slice(0, kept), ...path.subarray(kept, length)];
      const vertices = seen.map((v) => graph.inputVertex[v]);
      keys.push(cycleKey(vertices, graph.directed));
      this.full = keys.length % fullEvery === 0;
    },
  };
  for (const unit of units) {
    for (const _ of search(unit, sink)) {
      if (sink.full && String(lent) !== String(seen)) throw new Error("the path changed while the sink was full");
      sink.full = false;
    }
  }
  return keys.sort();
}

const wholeOf = (graph) => [{ firstRoot: 0, endRoot: graph.vertexCount }];
const rowsOf = (cycles) => cycles.map((cycle) => String(cycle.rows.toSorted())).sort();
const keysOf = (cycles, directed) => cycles.map((cycle) => cycleKey(cycle, directed)).sort();

test("finds the cycles of sparse graphs under long bounds, however cut and with however few back paths", () => {
  const check = (seed, directed, sort) => {
    const random = new Random(seed);
    const size = 10 + random.below(25);
    const edges = [...ring(size), ...randomEdges(size, 3 + random.below(directed ? 16 : 7), random)];
    const minLength = 2 + random.below(6);
    const query = { directed, minLength, maxLength: minLength + random.below(18) };
    const through = random.next() < 0.3 ? [random.below(size), random.below(size)] : undefined;
    const { graph, bounds } = preparedOf(edges, { ...query, sort, through });

    const unitCount = 1 + random.below(300);
    const longestPrefix = bounds.maxLength - 3;
    const grain = { splitsInto: "branches", longestPrefix, unitsFor: () => unitCount, hedgeUnits: 0 };
    const costs = Float64Array.from({ length: size }, () => 1 + 1000 * random.next() ** 8);
    const table = cutIntoUnits(graph, costs, grain);
    const units = [];
    for (const i of table.costs.keys()) units.splice(random.below(i + 1), 0, unitAt(table, i));

    const search = openMeeting(plainCount({ graph, bounds }), 1 << random.below(8));
    const expected = bruteCycles(edges, query).filter((cycle) => through?.some((v) => cycle.includes(v)) ?? true);
    expect(cyclesOf(search, graph, units, 1 + random.below(5))).toEqual(keysOf(expected, directed));
  };
  holds(fc.property(fc.nat(), fc.boolean(), fc.boolean(), check), 80);
});

test.each([true, false])("takes a hub whose list spans several batches (directed: %s)", (directed) => {
  // A wheel: a cycle through the hub is a run of the rim.
  const size = 2500;
  const spokes = ring(size).flatMap(([v]) => [
    [size, v],
    [v, size],
  ]);
  const prepared = preparedOf([...ring(size), ...spokes], { directed, minLength: 3, maxLength: 6 });
  const counts = [];
  const add = (_, length) => {
    counts[length - 3] = (counts[length - 3] ?? 0) + 1;
  };
  finish(openMeeting(plainCount(prepared), 1)(wholeOf(prepared.graph)[0], { full: false, add }));
  expect(counts).toEqual([size, size, size, size]);
});

test("goes on after a pause among the back paths to one vertex", () => {
  const edges = completeDigraph(8);
  const prepared = preparedOf(edges, { minLength: 7, maxLength: 7 });
  const found = cyclesOf(openMeeting(plainCount(prepared)), prepared.graph, wholeOf(prepared.graph));
  expect([found.length, new Set(found).size]).toEqual([8 * 720, 8 * 720]);
});

test("prunes no cycle whose amounts carry on, even at the very ends of the range", () => {
  const check = async (seed, directed) => {
    const random = new Random(seed);
    const amounts = [100_000, 100_001, 149_999, 150_000, 150_001, 200_000, -100_000, -150_000, 0];
    const edges = [...ring(9), ...randomEdges(9, directed ? 16 : 7, random)];
    const rows = edges.map((edge) => [...edge, amounts[Math.floor(amounts.length * random.next() ** 3)], 0]);
    const carry = { low: [-1.5, 0.5, 0.75, 1][random.below(4)], high: [1, 1.5, 2][random.below(3)] };
    const query = { carry, multigraph: true, maxLength: 5 + random.below(5) };
    const found = await listSplit(weighted(rows, directed), query, seed, false, "meet-in-the-middle");
    expect(rowsOf(found)).toEqual(rowsOf(bruteRowCycles(rows, directed, query)));
  };
  return holds(fc.asyncProperty(fc.nat(), fc.boolean(), check), 30);
});

test("passes on no cycle whose amounts are far from carrying on", async () => {
  const weightOf = (from, to) => [1, 2, 4, 8][(from + 3 * to + from * to) % 4];
  const rows = completeDigraph(6).map(([from, to]) => [from, to, weightOf(from, to), 0]);
  const query = { carry: { low: 0.4, high: 5 }, multigraph: true, minLength: 4, maxLength: 6 };
  const { problem } = await begin(weighted(rows, true), query, "list");
  const found = cyclesOf(openMeeting(problem), problem.graph, wholeOf(problem.graph));
  expect(found.length).toBeGreaterThan(0);
  expect(found.length).toBe(bruteRowCycles(rows, true, query).length);
});

test.each([true, false])(
  "gives the rows of most cycles itself, along long lists too (directed: %s)",
  async (directed) => {
    const random = new Random(1);
    const spokes = ring(70).flatMap(([v]) => [[70, v], ...(directed ? [[v, 70]] : [])]);
    const rows = [...ring(70), ...spokes, ...spokes.slice(0, 3)].map((edge) => [...edge, 1 + random.below(1000), 0]);
    const query = { carry: { low: 0.3, high: 4 }, multigraph: true, minLength: 3, maxLength: 6 };
    const graph = weighted(rows, directed);
    const found = await listSplit(graph, query, 1, false, "meet-in-the-middle");
    expect(rowsOf(found)).toEqual(rowsOf(bruteRowCycles(rows, directed, query)));

    const { problem } = await begin(graph, query, "list");
    const endsOf = ([from, to]) => (directed ? [from, to] : [from, to].sort());
    let withRows = 0;
    const add = (path, length, _kept, picked) => {
      if (!picked) return;
      withRows++;
      const vertices = Array.from(path.subarray(0, length), (v) => problem.graph.inputVertex[v]);
      const arcs = vertices.map((v, i) => endsOf([v, vertices[(i + 1) % length]]));
      expect(Array.from(picked.subarray(0, length), (row) => endsOf(rows[row]))).toEqual(arcs);
    };
    finish(openMeeting(problem)(wholeOf(problem.graph)[0], { full: false, add }));
    expect(withRows).toBeGreaterThan(found.length / 2);
  },
);

test("finds the same cycles without WebAssembly", () => {
  const edges = randomEdges(12, 30, new Random(1));
  const prepared = preparedOf(edges, { maxLength: 7 });
  const loading = vi.spyOn(installation, "compiledKernel").mockReturnValue(undefined);
  const search = method.open(plainCount(prepared));
  expect(loading).toHaveBeenCalled();
  loading.mockRestore();
  expect(cyclesOf(search, prepared.graph, wholeOf(prepared.graph))).toEqual(
    keysOf(bruteCycles(edges, { maxLength: 7 })),
  );
});

test("is chosen where few paths close, and not for hubs, small work or too little memory", async () => {
  const random = new Random(1);
  const sparse = randomEdges(6000, 42_000, random);
  const hubs = sparse.map((edge) => edge.map(() => Math.floor(6000 * random.next() ** 5)));
  const isChosen = async (edges, query) =>
    (await methodsChosen(edges, { goal: "list", ...query })).includes("meet-in-the-middle");
  expect(await isChosen(sparse, { maxLength: 7 })).toBe(true);
  expect(await isChosen(sparse, { maxLength: 7, goal: "count" })).toBe(true);
  expect(await isChosen(sparse, { maxLength: 4, directed: false })).toBe(true);
  expect(await isChosen(sparse, { maxLength: 4 })).toBe(false);
  expect(await isChosen(sparse, { maxLength: 7, maxMemory: 1e6 })).toBe(false);
  expect(await isChosen(hubs, { maxLength: 7 })).toBe(false);
});

test("is chosen under a carry that its keys decide, even on a dense graph, and not where arcs have many rows", async () => {
  const random = new Random(1);
  const edges = randomEdges(300, 5000, random);
  const isChosen = async (pairs) => {
    const rows = pairs.map((pair) => [...pair, 1 + random.below(1000)]);
    const { problem } = await begin(weighted(rows, true), { carry: { low: 0.8, high: 1.2 }, maxLength: 8 }, "list");
    return (await planJob(problem)).stages.some((stage) => stage.method === "meet-in-the-middle");
  };
  expect(await isChosen(edges)).toBe(true);
  expect(await isChosen(edges.flatMap((edge) => Array(5).fill(edge)))).toBe(false);
});
