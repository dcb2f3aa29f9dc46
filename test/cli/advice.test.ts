// What the command says on standard error besides refusals: progress, hints and warnings.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Counting } from "../../src/api/counting.js";
import { adviserFor } from "../../src/cli/endless.js";
import { looksEndless, ProgressLine } from "../../src/cli/progress.js";
import { warningsOnSuffixes } from "../../src/cli/suffixes.js";
import { fromPairs } from "../../src/index.js";
import { completeDigraph, ring } from "../support/graphs.js";
import { edgeList, run, scratch } from "../support/processes.js";

const { file } = scratch();
const STEADY = { fraction: 0.25, seconds: 60, cycles: 6e9, plannedSeconds: 900 };
const STUCK = { fraction: 0.0001, seconds: 10, cycles: 0, plannedSeconds: 1e9 };

test("progress tells the rate and the time left, and a steady run is not called endless", () => {
  expect(new ProgressLine().describe(STEADY)).toBe("[######------------------] 25%  6.0G cycles  100.0M/s  3 min left");
  expect([looksEndless(STEADY), looksEndless({ ...STEADY, fraction: 0.01 })]).toEqual([false, true]);
});

test("progress drops the figures that have stopped moving, and gives no time left from a sliver of the work", () => {
  const line = new ProgressLine();
  line.describe(STEADY);
  expect(line.describe({ ...STEADY, seconds: 90 })).toBe("[######------------------] 25%  90 s so far");
  expect(new ProgressLine().describe(STUCK)).toBe("[------------------------] 0%  10 s so far");
});

test("an endless gate is sent to components, never to a bound", () => {
  for (const flags of [{ failIfAny: true }, { failIfAny: true, maxLen: 30 }]) {
    const advice = adviserFor(flags)(STUCK);
    expect([advice.includes("cycles components --fail-if-any"), advice.includes("--max-len")]).toEqual([true, false]);
  }
});

test("a count that is out of reach is told the largest quick bound", async () => {
  const { quickBound } = await Counting.begin(fromPairs(completeDigraph(40)), {}, "count");
  expect([quickBound() >= 7, quickBound() <= 11]).toEqual([true, true]);
  for (const flags of [{}, { maxLen: 20 }]) {
    expect(adviserFor(flags, quickBound)(STUCK)).toMatch(
      `--max-len ${quickBound()} would be quick, or cycles estimate`,
    );
    expect(adviserFor(flags, quickBound)(STEADY)).toBeUndefined();
  }
});

test("a count is not called endless while a method that shows no pace may still be at work", async () => {
  const patienceFor = async (edges, options) => (await Counting.begin(fromPairs(edges), options, "count")).patience;
  const withRing = [...completeDigraph(22), ...ring(3).map((edge) => edge.map((v) => `r${v}`))];
  expect(await patienceFor(completeDigraph(22), {})).toBeUndefined();
  expect(await patienceFor(withRing, {})).toBeGreaterThan(0.1);
  expect(await patienceFor(withRing, { algorithm: "johnson" })).toBe(0);
});

test("a gate that passes only because of its bound warns, even under --quiet", () => {
  const gate = (edges) => run("enum --fail-if-any -q -k 4", { input: edgeList(edges) });
  expect(gate(ring(5))).toEqual({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/warning.*longer cycles exist/),
  });
  expect(gate(ring(5).slice(1))).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("cycles hidden by a bound are blamed on the bound", () => {
  const { stderr } = run("count -k 4", { input: edgeList(ring(500)) });
  expect([stderr.includes("--max-len 4 hides"), stderr.includes("--undirected")]).toEqual([true, false]);
});

test.each([
  ["enum", { output: "x.csv" }, /as text.*give --format csv$/],
  ["enum", { output: "x.json", format: "jsonl" }, /as jsonl, which its suffix does not match$/],
  ["count", { output: "x.CSV", total: true }, /does not match$/],
  ["count", { output: "x.txt.gz" }, /not compressed/],
  ["count", { plot: "x.png" }, /--plot x.png is written as SVG/],
  ["count", { output: "x.csv", format: "csv", plot: "x.svg" }, /^$/],
  ["count", { output: "1.json", shard: { number: 1, of: 2 } }, /^$/],
  ["enum", { output: "cycles.txt", format: "csv" }, /^$/],
])("%s %j is checked against its suffixes", (command, flags, expected) => {
  expect(String([...warningsOnSuffixes(command, flags)])).toMatch(expected);
});

test("a suffix does not change what is written", () => {
  const { stderr } = run(`count -o ${file("counts.csv")} fixtures/friends.txt`);
  expect([readFileSync(file("counts.csv"), "utf8"), stderr]).toEqual([
    "2\t1\n3\t2\n5\t1\n",
    expect.stringMatching(/warning/),
  ]);
});

test("time spent on preparing says nothing of the pace", () => {
  const justBegun = { fraction: 0.001, cycles: 0, seconds: 20.1, plannedSeconds: 5, preparingSeconds: 20 };
  expect([looksEndless(justBegun), looksEndless({ ...justBegun, seconds: 30 })]).toEqual([false, true]);
  expect(new ProgressLine().describe({ ...justBegun, fraction: 0.5, seconds: 23 })).toMatch(/ 3 s left$/);
});
