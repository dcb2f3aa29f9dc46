// Files that released versions wrote. They must keep opening, so never make these fixtures afresh: see
// docs/file-formats.md.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run, scratch } from "../support/processes.js";
import { expectPartlyDone } from "../support/resuming.js";

const { file } = scratch();
/** It has the graphs of every version. */
const V1 = "fixtures/stored/v1";
const pathOf = (version, name) => `fixtures/stored/v${version}/${name}`;
const copyOf = (version, name) => file(`v${version}-${name}`, readFileSync(pathOf(version, name)));

test.each([
  [1, "search", "-a lc-cycles -k 6", "dense.txt"],
  [1, "closed-forms", "-k 7", "denser.txt"],
  [1, "tail-tables", "-k 8", "dense.txt"],
  [1, "per-vertex", "--per-vertex -k 7", "dense.txt"],
  [1, "subsets-and-frontier", "--undirected", "mixed.txt"],
  [1, "timed", "--time 3 --window 60 --increasing -k 9", "dense.txt"],
  [2, "search", "-a lc-cycles -k 6", "dense.txt"],
  [2, "closed-forms", "-k 7", "denser.txt"],
  [2, "pattern-sums", "-k 8", "denser.txt"],
  [2, "per-vertex", "--per-vertex -k 8", "denser.txt"],
  [2, "subsets-and-frontier", "--undirected", "mixed.txt"],
  [2, "timed", "--time 3 --increasing -k 8", "dense.txt"],
])("a version %i checkpoint of a count resumes: %s", (version, name, flags, graph) => {
  const checkpoint = copyOf(version, `${name}.json`);
  const { status, stdout, stderr } = run(`count -v ${flags} --checkpoint ${checkpoint} ${V1}/${graph}`);
  expect({ status, stdout }).toEqual({ status: 0, stdout: run(`count ${flags} ${V1}/${graph}`).stdout });
  expectPartlyDone(stderr);
});

test("a version 1 checkpoint of a listing resumes", () => {
  const whole = run(`enum -k 5 ${V1}/dense.txt`).stdout;
  const checkpoint = copyOf(1, "listing.json");
  const { bytes } = JSON.parse(readFileSync(checkpoint, "utf8")).flushed;
  const output = file("listing.txt", `${whole.slice(0, bytes)}a torn li`);
  expect(run(`enum -k 5 -o ${output} --checkpoint ${checkpoint} ${V1}/dense.txt`).status).toBe(0);
  expect([bytes > 0 && bytes < whole.length, readFileSync(output, "utf8") === whole]).toEqual([true, true]);
});

test("a version 2 checkpoint of a listing resumes", () => {
  const args = `enum --time 3 --increasing -k 4 ${V1}/dense.txt`;
  const output = file("v2-listing.txt", `${readFileSync(pathOf(2, "listing.txt"))}a torn li`);
  const { status, stderr } = run(`${args} -v -o ${output} --checkpoint ${copyOf(2, "listing.json")}`);
  expect(status).toBe(0);
  expectPartlyDone(stderr);
  expect(readFileSync(output, "utf8").split("\n").sort()).toEqual(run(args).stdout.split("\n").sort());
});

test.each([
  [1, "count", "-k 7", "denser.txt"],
  [1, "per-vertex", "--per-vertex -k 3", "dense.txt"],
  [2, "count", "-k 8", "denser.txt"],
  [2, "per-edge", "--per-edge -k 2", "dense.txt"],
])("version %i part files merge: %s", (version, name, flags, graph) => {
  const parts = [1, 2].map((shard) => pathOf(version, `${name}-${shard}.part`));
  expect(run(["merge", ...parts])).toEqual(run(`count ${flags} ${V1}/${graph}`));
});
