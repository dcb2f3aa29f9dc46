// Scores, parallel edges and signs, on graphs larger than those of the conformance test and of the kinds that the
// frontier is built for. Plain search, which that test checks against brute force, is the reference.
import { expect, test } from "vitest";
import { begin } from "../../src/api/begin.js";
import { resultOf } from "../../src/count/summary.js";
import { Random } from "../../src/graph/random.js";
import { fromPairs } from "../../src/index.js";
import { allUnits } from "../../src/plan/job.js";
import { unitTableOf } from "../../src/plan/units.js";
import { Count } from "../../src/run/counting.js";
import { completeDigraph, runsOf } from "../support/graphs.js";
import { slowTest } from "../support/slow.js";
import { planFinely } from "../support/split.js";
import {
  bothWays,
  cliqueChain,
  completeCounts,
  grid,
  randomGraph,
  relabelled,
  subdivided,
  withTwins,
} from "./families.js";

const GOALS = ["count", "count-per-vertex", "count-per-edge"];

async function countBy(name, { rows, directed, query, goal, totalOnly }, littleMemory) {
  const { problem, session } = await begin(fromPairs(rows, { directed }), { ...query, threads: 1 }, goal, totalOnly);
  const found = await run(problem, await planFinely(problem, 1, name, 6), session, littleMemory);
  return totalOnly ? found.total : found;
}

/** Every other unit has only `littleMemory`, as when a count is resumed with another limit. */
async function run(problem, job, session, littleMemory) {
  const count = await Count.open(problem, job, session);
  if (littleMemory !== undefined) {
    const poor = await Count.open(problem, { ...job, memoryLimit: littleMemory }, session);
    await poor.run(allUnits(job).filter((unit) => unit % 2 === 0));
    count.isDone.set(poor.isDone);
    for (const [stage, tally] of poor.tallies.entries()) count.tallies[stage].addPacked(tally.pack());
  }
  await count.run();
  return resultOf(count.ledger()).found;
}

function questionOn(edges, random, mayDirect) {
  const chance = (share) => random.next() < share;
  const goal = GOALS[chance(0.4) ? 0 : random.below(3)];
  const query = { multigraph: chance(0.25) };
  if (chance(0.25)) query.sign = chance(0.5) ? "positive" : "negative";
  if (chance(0.3)) query.minLength = 1 + random.below(7);
  if (chance(0.6)) query.maxLength = (query.minLength ?? 3) + random.below(new Set(edges.flat()).size);
  if (chance(0.5))
    query.through = Array.from({ length: chance(0.6) ? 1 : 4 }, () => edges[random.below(edges.length)][0]);
  const directed = mayDirect(query) && chance(0.3);
  const rows = (directed ? bothWays(edges) : edges)
    .flatMap((ends) => (chance(0.15) ? [ends, ends] : [ends]))
    .map((ends) => [...ends, { weight: chance(0.2) ? -1 : 1 }]);
  return { rows, directed, query, goal, totalOnly: goal === "count" && chance(0.5) };
}

const FAMILIES = {
  "twins and chains": (seed) => withTwins(seed, 9),
  "grids with holes": (seed, random) => grid(4, 4 + (seed % 2)).filter(() => random.next() < 0.92),
  "chains of cliques": (seed) => cliqueChain(3, 4, 2 + (seed % 3)),
  "sparse graphs": (seed) => randomGraph(16, 26, seed),
};

test.each(Object.keys(FAMILIES))("the frontier answers as search does on %s", async (family) => {
  for (let seed = 0; seed < runsOf(20); seed++) {
    const random = new Random(seed);
    const edges = relabelled(FAMILIES[family](seed, random), seed);
    const question = questionOn(edges, random, ({ multigraph, sign }) => !multigraph && !sign);
    const littleMemory = seed % 4 === 0 ? random.below(60_000) : undefined;
    expect(await countBy("frontier", question, littleMemory), `seed ${seed}`).toEqual(await countBy("auto", question));
  }
});

test("the subset table answers as search does, even if only some units have the memory for it", async () => {
  for (let seed = 0; seed < runsOf(40); seed++) {
    const random = new Random(seed);
    const question = questionOn(withTwins(seed, 8), random, () => true);
    question.rows = question.rows.filter((_, row) => row === 0 || question.query.through || random.next() < 0.9);
    const found = await countBy("subset table", question, seed % 2 === 0 ? 100 : undefined);
    expect(found, `seed ${seed}`).toEqual(await countBy("auto", question));
  }
});

test.each(GOALS.slice(1))("the parts of a %s add up, whether they are swept or searched", async (goal) => {
  const [rows, query] = [bothWays(subdivided(grid(4, 4), 3, 1)), { through: [5, 6] }];
  const { problem, session } = await begin(fromPairs(rows), { ...query, threads: 1 }, goal);
  const job = await planFinely(problem, 1, "frontier");
  const parts = [0, 1].flatMap((root) =>
    [0, 1, 2].map((part) => ({ unit: { firstRoot: root, endRoot: root + 1, detail: [part, 3] }, nanos: 1 })),
  );
  const stages = job.stages.map((stage) => ({ ...stage, units: unitTableOf(parts) }));
  const expected = await countBy("auto", { rows, directed: true, query, goal });
  for (const littleMemory of [undefined, 100]) {
    expect(await run(problem, { ...job, stages }, session, littleMemory)).toEqual(expected);
  }
});

test.each(["frontier", "subset table"])("%s gives exact scores far past 2^53 with parallel edges", async (name) => {
  const [size, copies] = [9, 100];
  const rows = cliqueChain(1, size, 0).flatMap((ends) => Array(copies).fill(ends));
  const query = { multigraph: true, minLength: 3 };
  const scores = await countBy(name, { rows, directed: false, query, goal: "count-per-vertex" });
  const expected = completeCounts(size, false).map(([length, count]) => [
    length,
    (count * BigInt(copies) ** BigInt(length) * BigInt(length)) / BigInt(size),
  ]);
  expect(scores).toHaveLength(size);
  for (const { counts } of scores) expect(counts.map(({ length, count }) => [length, count])).toEqual(expected);
});

slowTest("the subset table gives exact scores past 2^64", async () => {
  const question = { rows: completeDigraph(22), directed: true, query: { through: [0] }, goal: "count-per-vertex" };
  const scores = await countBy("subset table", question);
  const throughOne = completeCounts(22).map(([length, count]) => [length, (count * BigInt(length)) / 22n]);
  const throughTwo = throughOne.map(([length, count]) => [length, (count * BigInt(length - 1)) / 21n]);
  expect(throughTwo.at(-1)[1]).toBeGreaterThan(2n ** 64n);
  const found = scores.map(({ counts }) => counts.map(({ length, count }) => [length, count]));
  expect(found).toEqual([throughOne, ...Array(21).fill(throughTwo)]);
});
