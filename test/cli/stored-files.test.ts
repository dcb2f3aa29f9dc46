// Files that released versions wrote. They must keep opening, so never make these fixtures afresh: see
// docs/file-formats.md.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run, scratch } from "../support/processes.js";

const { file } = scratch();
const V1 = "fixtures/stored/v1";
const copyOf = (name) => file(name, readFileSync(`${V1}/${name}`));

test.each([
  ["search", "-a lc-cycles -k 6", "dense.txt"],
  ["closed-forms", "-k 7", "denser.txt"],
  ["tail-tables", "-k 8", "dense.txt"],
  ["per-vertex", "--per-vertex -k 7", "dense.txt"],
  ["subsets-and-frontier", "--undirected", "mixed.txt"],
  ["timed", "--time 3 --window 60 --increasing -k 9", "dense.txt"],
])("a version 1 checkpoint of a count resumes: %s", (name, flags, graph) => {
  const { status, stdout, stderr } = run(`count -v ${flags} --checkpoint ${copyOf(`${name}.json`)} ${V1}/${graph}`);
  expect({ status, stdout }).toEqual({ status: 0, stdout: run(`count ${flags} ${V1}/${graph}`).stdout });
  const [done, all] = /resumed with (\d+) of (\d+)/.exec(stderr).slice(1).map(Number);
  expect(done > 0 && done < all).toBe(true);
});

test("a version 1 checkpoint of a listing resumes", () => {
  const whole = run(`enum -k 5 ${V1}/dense.txt`).stdout;
  const checkpoint = copyOf("listing.json");
  const { bytes } = JSON.parse(readFileSync(checkpoint, "utf8")).flushed;
  const output = file("listing.txt", `${whole.slice(0, bytes)}a torn li`);
  expect(run(`enum -k 5 -o ${output} --checkpoint ${checkpoint} ${V1}/dense.txt`).status).toBe(0);
  expect([bytes > 0 && bytes < whole.length, readFileSync(output, "utf8") === whole]).toEqual([true, true]);
});

test.each([
  ["count", "-k 7", "denser.txt"],
  ["per-vertex", "--per-vertex -k 3", "dense.txt"],
])("version 1 part files merge: %s", (name, flags, graph) => {
  expect(run(`merge ${V1}/${name}-1.part ${V1}/${name}-2.part`)).toEqual(run(`count ${flags} ${V1}/${graph}`));
});
