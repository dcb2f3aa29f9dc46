// Stored files name units, and sums from different releases get added up. So what a method adds for a unit may change
// only together with its revision. RECORD_SHARES=1 records what is missing, and never replaces a revision's record.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { begin } from "../src/api/begin.js";
import { Random } from "../src/graph/random.js";
import { fromPairs } from "../src/index.js";
import { allUnits } from "../src/plan/job.js";
import { planOf } from "../src/plan/shards.js";
import { loadMethod, METHOD_NAMES } from "../src/registry.js";
import { Count } from "../src/run/counting.js";
import { describeUnknown, restorePlan, storePlan } from "../src/stored/stored-plan.js";
import { planFinely, serves } from "./support/split.js";

const RECORD = new URL("../fixtures/stored/shares.jsonl", import.meta.url);
const records = readFileSync(RECORD, "utf8")
  .split("\n")
  .filter(Boolean)
  .map((line) => JSON.parse(line));
const isRecording = process.env.RECORD_SHARES === "1";
afterAll(() => isRecording && writeFileSync(RECORD, records.map((record) => `${JSON.stringify(record)}\n`).join("")));

/** Two blocks that share vertex 0, with hubs, loops, and mutual and parallel edges. */
function rowsOf(seed) {
  const random = new Random(seed);
  const block = (size, count, first) =>
    Array.from({ length: count }, () => {
      const ends = [random.below(size), Math.floor(size * random.next() * random.next())].map((v) => v && v + first);
      const choice = random.below(3);
      return choice === 0 ? [ends, ends.toReversed()] : [choice === 1 ? ends : ends.toReversed()];
    }).flat();
  const withValues = (ends) => [
    ...ends,
    { weight: (1 + random.below(5)) * (random.below(4) ? 1 : -1), time: random.below(30) },
  ];
  return [...block(10, 34, 0), ...block(5, 9, 20)].map(withValues);
}

const CASES = {
  "to 7": ["count", { maxLength: 7 }],
  "to 8": ["count", { maxLength: 8 }],
  "every length": ["count", {}],
  through: ["count", { through: [1, 3] }],
  "by vertex": ["count-per-vertex", { maxLength: 7 }],
  "by edge": ["count-per-edge", { maxLength: 6 }],
  multigraph: ["count", { multigraph: true, maxLength: 7 }],
  sign: ["count", { sign: "negative", maxLength: 7 }],
  chordless: ["count", { chordless: true }],
  window: ["count", { window: 8 }],
  increasing: ["count-per-vertex", { increasing: true, window: 20 }],
  baseline: ["count", { maxLength: 6, baseline: true }],
};

async function pose(name, directed) {
  const [goal, query] = CASES[name];
  const pairs = rowsOf(1).map(([from, to, values]) => [from, to, query.window ? values : { weight: values.weight }]);
  const baseline = query.baseline && fromPairs(pairs.slice(8), { directed });
  return begin(fromPairs(pairs, { directed }), { ...query, baseline, threads: 1 }, goal);
}

async function digestOfShares({ problem, session }, plan) {
  const count = await Count.open(problem, restorePlan(plan, problem).job, session);
  const hash = createHash("sha256");
  await count.run(allUnits(count.job), () =>
    hash.update(`${count.tallies.map((tally) => tally.entries()).join(";")}\n`),
  );
  for (const { divisorOf } of count.ledger().tallies) hash.update(String([2, 3, 4, 5, 6, 7, 8].map(divisorOf)));
  return hash.digest("hex").slice(0, 16);
}

/** Enough cases to show every kind of share that a method has, but not all for each of the plain searches. */
const MOST_CASES_OF_A_SEARCH = 6;

test.each(METHOD_NAMES)("the shares of %s are those of its revision", async (method) => {
  const own = await loadMethod(method);
  const { revision } = own;
  let left = own.kind === "search" ? MOST_CASES_OF_A_SEARCH : Infinity;
  for (const name of Object.keys(CASES)) {
    for (const directed of [true, false]) {
      const posed = await pose(name, directed);
      const isIt = (record) => record.method === method && record.revision === revision && record.case === name;
      let record = records.find((one) => isIt(one) && one.directed === directed);
      if (!record && (!serves(own, posed.problem) || left <= 0)) continue;
      left--;
      if (!record && isRecording) {
        const job = await planFinely(posed.problem, 1, method, 7);
        const plan = storePlan(planOf({ ...job, stages: job.stages.filter((stage) => stage.method === method) }));
        record = { method, revision, case: name, directed, shares: await digestOfShares(posed, plan), plan };
        records.push(record);
      }
      expect(record, `no record of "${name}" for revision ${revision}: run with RECORD_SHARES=1`).toBeDefined();
      const advice = `the shares of "${name}" have changed: see "Changing a method" in docs/file-formats.md`;
      expect(await digestOfShares(posed, record.plan), advice).toBe(record.shares);
    }
  }
});

test("every revision that a checkpoint may name can still be run", async () => {
  for (const { plan } of records) expect(await describeUnknown(plan)).toBeUndefined();
});
