// Runs every method in the registry on random questions of every kind that it claims, however finely they are cut.
import { expect, test } from "vitest";
import { begin } from "../src/api/begin.js";
import { resultOf } from "../src/count/summary.js";
import { Random } from "../src/graph/random.js";
import { loadMethod, METHOD_NAMES } from "../src/registry.js";
import { Count } from "../src/run/counting.js";
import { countByLength, cycleKey } from "./support/brute-force.js";
import { bruteRowCycles } from "./support/brute-rows.js";
import { runsOf, smallGraph } from "./support/graphs.js";
import { ASPECTS, scenario } from "./support/scenarios.js";
import { listJob, planFinely, serves } from "./support/split.js";

const GOALS = ["count", "count-per-vertex", "count-per-edge", "list"];
const MOST_TRIES_PER_RUN = 100;
/** What a method needs that chance would give too seldom. */
const NEEDED_ASPECT = { "new-edge-tails": "baseline", "new-edges": "baseline" };

/** What each cycle counts for, by goal. An undirected edge is named from its smaller end. */
const SUBJECTS = {
  count: () => [""],
  "count-per-vertex": (vertices) => vertices.map(String),
  "count-per-edge": (vertices, directed) => [
    ...new Set(vertices.map((v, i) => edgeName(v, vertices[(i + 1) % vertices.length], directed))),
  ],
};

function edgeName(from, to, directed) {
  return (directed ? [from, to] : [from, to].sort()).join(" ");
}

function expectedCounts(cycles, goal, directed) {
  const through = {};
  for (const { vertices } of cycles) {
    for (const subject of SUBJECTS[goal](vertices, directed))
      through[subject] = [...(through[subject] ?? []), vertices];
  }
  return Object.fromEntries(Object.entries(through).map(([subject, own]) => [subject, countByLength(own)]));
}

function foundCounts({ per, found }, directed) {
  const nameOf = ({ vertex = "", source, target }) => (per === "edge" ? edgeName(source, target, directed) : vertex);
  const scored = [found].flat().filter(({ total }) => total > 0n);
  return Object.fromEntries(scored.map((one) => [nameOf(one), one.counts.map(({ length, count }) => [length, count])]));
}

/** False if the method does not claim the question of this seed. */
async function conforms(name, method, seed) {
  const random = new Random(seed);
  const share = random.next() ** 2 / 2;
  const aspects = ASPECTS.filter(
    (aspect) =>
      aspect === NEEDED_ASPECT[name] || (aspect !== "algorithm" && random.next() < (aspect === "bounds" ? 0.5 : share)),
  );
  const goal = GOALS[random.below(method.kind === "search" ? 4 : 3)];
  const totalOnly = goal === "count" && random.next() < 0.25;
  const { rows, directed, query, graph } = scenario(smallGraph(seed, 7, 12), seed, aspects);
  const { problem, session } = await begin(graph, query, goal, totalOnly);
  if (!serves(method, problem)) return false;

  const job = await planFinely(problem, seed, name);
  const expected = bruteRowCycles(rows, directed, query);
  const about = `seed ${seed}: ${goal}, ${aspects}`;
  if (goal === "list") {
    const describe = (cycle) => `${cycleKey(cycle.vertices, directed)} by ${cycle.rows.toSorted()}`;
    expect((await listJob(problem, session, job)).map(describe).sort(), about).toEqual(expected.map(describe).sort());
    return true;
  }
  const count = await Count.open(problem, job, session);
  await count.run();
  const result = resultOf(count.ledger());
  if (totalOnly) expect(result.found.total, about).toBe(BigInt(expected.length));
  else expect(foundCounts(result, directed), about).toEqual(expectedCounts(expected, goal, directed));
  return true;
}

test.each(METHOD_NAMES)("%s agrees with brute force on whatever it claims", async (name) => {
  const method = await loadMethod(name);
  const wanted = runsOf(50);
  let runs = 0;
  for (let seed = 0; runs < wanted && seed < MOST_TRIES_PER_RUN * wanted; seed++) {
    if (await conforms(name, method, seed)) runs++;
  }
  expect(runs).toBe(wanted);
});
