import fc from "fast-check";
import { expect, test } from "vitest";
import { begin } from "../../src/api/begin.js";
import { resultOf } from "../../src/count/summary.js";
import { CycleFinder } from "../../src/enumerate/bundles/cycle-finder.js";
import { compiledEngine, PLAIN_ENGINE } from "../../src/enumerate/bundles/engine.js";
import { DONE, PAUSED } from "../../src/enumerate/bundles/kernel/path-search.js";
import { Probe } from "../../src/enumerate/bundles/probe.js";
import { shareOf, unitOf } from "../../src/enumerate/bundles/share.js";
import { makeTimetable, timetableOf } from "../../src/enumerate/bundles/timetable.js";
import { Random } from "../../src/graph/random.js";
import { countCycles, countCyclesPerVertex, fromPairs, listCycles } from "../../src/index.js";
import { assignmentOf } from "../../src/plan/job.js";
import { planJob } from "../../src/plan/planner.js";
import { unitAt, unitTableOf } from "../../src/plan/units.js";
import { Count } from "../../src/run/counting.js";
import { countByLength } from "../support/brute-force.js";
import { bruteRowCycles } from "../support/brute-rows.js";
import { completeDigraph, holds, ring } from "../support/graphs.js";
import { collect, listJob } from "../support/split.js";

const timed = (rows, directed = true) =>
  fromPairs(
    rows.map(([from, to, , time]) => [from, to, { time }]),
    { directed },
  );
const pairsOf = (counts) => counts.map(({ length, count }) => [length, count]);
const binomial = (n, k) => (k === 0 ? 1n : n < k ? 0n : (binomial(n - 1, k - 1) * BigInt(n)) / BigInt(k));

/** Few arcs with many rows. Loops at other times stretch the timeline, so that batches hold several ticks. */
function crowdedQuestion(seed) {
  const random = new Random(seed);
  const directed = random.next() < 0.6;
  const size = 2 + random.below(4);
  const span = [3, 10, 80][random.below(3)];
  const arcs = [...ring(size), ...completeDigraph(size).filter(() => random.next() < 0.25)];
  const rows = Array.from({ length: directed ? 18 : 12 }, (_, i) => {
    return [...arcs[i < size ? i : random.below(arcs.length)], 0, random.below(span)];
  });
  const padding = Array.from({ length: random.below(2) * 200 }, () => [9, 9, 0, random.below(9 * span) - 4 * span]);
  const query = { multigraph: true, threads: 1, minLength: 2 + random.below(2) };
  const kind = random.below(3);
  if (kind > 0) query.increasing = true;
  if (kind < 2) query.window = random.below(span);
  if (random.next() < 0.3) query.maxLength = query.minLength + random.below(3);
  if (random.next() < 0.3) query.through = [random.below(size)];
  if (random.next() < 0.4) {
    const old = rows.filter(() => random.next() < 0.8);
    const keyOf = ([from, to, , time]) => String([directed ? [from, to] : [from, to].sort(), time]);
    query.baseline = timed([[8, 8, 0, 0], ...old], directed);
    query.isNew = rows.map((row) => !old.map(keyOf).includes(keyOf(row)));
  }
  return {
    graph: timed([...rows, ...padding], directed),
    directed,
    query,
    expected: bruteRowCycles(rows, directed, query),
  };
}

/** The planned job, with its batches cut anywhere and each piece in parts, as only a heavy job's would be. */
async function cutAnyhow(problem, seed) {
  const random = new Random(seed);
  const job = await planJob(problem);
  for (const stage of job.stages.filter(({ method }) => method.startsWith("bundle"))) {
    const units = [];
    const batchCount = timetableOf(assignmentOf(job, stage)).batches.roots.length;
    for (let firstBatch = 0; firstBatch < batchCount; ) {
      const endBatch = Math.min(batchCount, firstBatch + 1 + random.below(4));
      const [parts, splitDepth] = [1 + random.below(3), 1 + random.below(4)];
      for (let part = 0; part < parts; part++) {
        units.push({ unit: unitOf({ firstBatch, endBatch, part, parts, splitDepth }, stage.graph), nanos: 1 });
      }
      firstBatch = endBatch;
    }
    stage.units = unitTableOf(units);
  }
  return job;
}

test("counts and listings agree with brute force among ties and parallel edges, however they are cut", () =>
  holds(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const { graph, directed, query, expected } = crowdedQuestion(seed);
      const plan = (problem) => (seed % 2 === 0 ? planJob(problem) : cutAnyhow(problem, seed));

      const listing = await begin(graph, query, "list");
      const listed = await listJob(listing.problem, listing.session, await plan(listing.problem));
      const keyOf = ({ rows }) => String(rows.toSorted());
      expect(listed.map(keyOf).sort()).toEqual(expected.map(keyOf).sort());

      const count = async (goal) => {
        const { problem, session } = await begin(graph, query, goal);
        const counting = await Count.open(problem, await plan(problem), session);
        await counting.run();
        return resultOf(counting.ledger()).found;
      };
      const cycles = expected.map(({ vertices }) => vertices);
      expect(pairsOf((await count("count")).counts)).toEqual(countByLength(cycles));

      const nameOf = (ends) => String(directed ? ends : ends.toSorted());
      const edgesOf = (cycle) => cycle.map((v, i) => nameOf([cycle.at(i - 1), v]));
      const [goal, subjectsOf] =
        seed % 4 < 2 ? ["count-per-vertex", (c) => c.map(String)] : ["count-per-edge", edgesOf];
      const ranking = (await count(goal)).map((one) => [
        one.vertex ?? nameOf([one.source, one.target]),
        pairsOf(one.counts),
      ]);
      const subjects = [...new Set(cycles.flatMap(subjectsOf))];
      const through = (subject) => countByLength(cycles.filter((cycle) => subjectsOf(cycle).includes(subject)));
      expect(new Map(ranking)).toEqual(new Map(subjects.map((subject) => [subject, through(subject)])));
    }),
    50,
  ));

/** Enough vertices and rows to outgrow the first arrays of a search. */
function busyQuestion(seed) {
  const random = new Random(seed);
  const rows = Array.from({ length: 2500 }, () => [random.below(60), random.below(60), 0, random.below(3000)]);
  const rule = [{ increasing: true, maxLength: 3 }, { increasing: true, window: 150 }, { window: 40 }][random.below(3)];
  return { graph: timed(rows, random.next() < 0.5), query: { multigraph: true, maxLength: 6, ...rule } };
}

test("the search finds the same as JavaScript and as WebAssembly", () =>
  holds(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const { graph, query } = seed % 8 === 0 ? busyQuestion(seed) : crowdedQuestion(seed);
      const job = await cutAnyhow((await begin(graph, query, "count")).problem, seed);
      for (const stage of job.stages.filter(({ method }) => method === "bundle-count")) {
        const assignment = assignmentOf(job, stage);
        const [plain, compiled] = [PLAIN_ENGINE, compiledEngine()].map((engine) => {
          expect(engine).toBeDefined();
          const tables = makeTimetable(assignment, engine);
          const finder = new CycleFinder({ ...assignment, tables, threads: 1 }, engine);
          const { path, first, end } = finder.cycle;
          let found = "";
          for (let unit = 0; unit < stage.units.costs.length; unit++) {
            finder.start(shareOf(unitAt(stage.units, unit)));
            for (let length = PAUSED; length !== DONE; length = finder.advance(0)) {
              found += `${[path, first, end].map((numbers) => numbers.subarray(0, length))};`;
            }
          }
          return found;
        });
        expect(plain === compiled).toBe(true);
      }
    }),
    24,
  ));

/** A ring whose every arc has a row at each of the times `0..times`. */
const everyTime = (size, times) =>
  ring(size).flatMap((arc) => Array.from({ length: times }, (_, time) => [...arc, 0, time]));

test("increasing cycles are counted exactly past 2^53", async () => {
  // Any 20 different times, starting at any of the 20 arcs.
  const graph = timed(everyTime(20, 90));
  expect((await countCycles(graph, { increasing: true })).total).toBe(20n * binomial(90, 20));
  let within = 0n;
  for (let first = 0; first < 90; first++) within += 20n * binomial(Math.min(80, 89 - first), 19);
  const ranking = await countCyclesPerVertex(graph, { increasing: true, window: 80 });
  expect(within).toBeGreaterThan(2n ** 60n);
  expect(ranking.map(({ total }) => total)).toEqual(new Array(20).fill(within));
});

test.each([
  [3, 4000, 1500],
  [10, 500, 250],
])("a ring of %i arcs with %i rows each is counted as a window of %i slides over it", async (size, times, window) => {
  let within = 0n;
  for (let first = 0; first < times; first++) within += binomial(Math.min(window, times - 1 - first), size - 1);
  const { total } = await countCycles(timed(everyTime(size, times)), { increasing: true, window, threads: 1 });
  expect(total).toBe(BigInt(size) * within);
});

test("cycles within a window are counted exactly past 2^53, with and without a baseline", async () => {
  const rows = everyTime(20, 30);
  const within = (times) => BigInt(times - 10) * (11n ** 20n - 10n ** 20n) + 10n ** 20n;
  expect((await countCycles(timed(rows), { window: 10 })).total).toBe(within(30));
  expect((await countCycles(timed(rows, false), { window: 10, minLength: 3 })).total).toBe(within(30));
  const baseline = timed(rows.filter((row) => row[3] < 27));
  expect((await countCycles(timed(rows), { window: 10, baseline })).total).toBe(within(30) - within(27));
});

test.each([true, false])("a long ring is one cycle, whichever rule is asked (directed: %s)", async (directed) => {
  const size = 15_000;
  const graph = timed(
    ring(size).map((arc, i) => [...arc, 0, (i + 777) % size]),
    directed,
  );
  expect((await countCycles(graph, { window: size - 1 })).counts).toEqual([{ length: size, count: 1n }]);
  expect((await countCycles(graph, { window: size - 2, increasing: true })).total).toBe(0n);
  const [{ vertices }, ...others] = await collect(listCycles(graph, { increasing: true }));
  expect([vertices[0], vertices.length, others]).toEqual([String(size - 777), size, []]);
});

test.each([{ increasing: true }, { window: 1000 }])("a dead end of 2^60 paths is left: %o", async (rule) => {
  // The only way on from the ladder is through vertex 1, which is on the path.
  const rungs = Array.from({ length: 60 }, (_, i) => [10 + 2 * i, 11 + 2 * i]);
  const levels = [[0], [1], ...rungs, [1], [2], [0]];
  const rows = levels.slice(1).flatMap((tos, i) => levels[i].flatMap((from) => tos.map((to) => [from, to, 0, i])));
  rows.push([2, 10, 0, -5000], [11, 0, 0, 5000]);
  const { counts } = await countCycles(timed(rows), { ...rule, through: [0], maxLength: 70, window: 1000 });
  expect(counts).toEqual([{ length: 3, count: 1n }]);
});

test("2^60 paths that would need two different rows out of the root are left", async () => {
  // The ladder can follow only the row at 0, and the way home from it can come only before the row at 100.
  const levels = [[1], ...Array.from({ length: 60 }, (_, i) => [10 + 2 * i, 11 + 2 * i]), [2]];
  const rows = levels.slice(1).flatMap((tos, i) => levels[i].flatMap((from) => tos.map((to) => [from, to, 0, i + 1])));
  rows.push([0, 1, 0, 0], [0, 1, 0, 100], [2, 0, 0, 5], [1, 0, 0, 50]);
  const elsewhere = Array.from({ length: 2000 }, (_, i) => [9, 9, 0, 1000 + i]);
  const { counts } = await countCycles(timed([...rows, ...elsewhere]), { increasing: true, through: [0] });
  expect(counts).toEqual([{ length: 2, count: 2n }]);
});

test("a hopeless batch is probed no deeper than it takes to see that", async () => {
  const { problem } = await begin(timed(completeDigraph(60).map((arc) => [...arc, 0, 0])), { window: 0 }, "count");
  const job = await planJob(problem);
  const assignment = assignmentOf(job, job.stages[0]);
  const { searchNanos, widths } = new Probe(assignment, timetableOf(assignment)).estimate(0);
  expect([searchNanos >= 1e15, widths.length < 12]).toEqual([true, true]);
});

test("a heavy root is cut into parts, which lose nothing", async () => {
  const graph = timed(completeDigraph(9).map((arc) => [...arc, 0, 0]));
  const { problem } = await begin(graph, { window: 0 }, "count");
  const [{ method, units }] = (await planJob(problem)).stages;
  const total = units.costs.reduce((sum, cost) => sum + cost);
  expect(method).toBe("bundle-count");
  expect(shareOf(unitAt(units, 0)).parts).toBeGreaterThan(4);
  expect(Math.max(...units.costs)).toBeLessThan(total / 8);
  const expected = await countCycles(fromPairs(completeDigraph(9)));
  expect((await countCycles(graph, { window: 0, threads: 1 })).counts).toEqual(expected.counts);
});
