// Checkpoints and part files made now by a build of release 1.0.0, for every method that it has.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { release } from "../../bench/harness.js";
import { Random } from "../../src/graph/random.js";
import { completeDigraph, ring } from "../support/graphs.js";
import { edgeList, PROJECT, run, scratch } from "../support/processes.js";
import { expectPartlyDone } from "../support/resuming.js";

const { file } = scratch();
const [, OLD] = release();
const runOld = (args, preload = []) =>
  spawnSync(process.execPath, [...preload, OLD, ...args.split(" ")], { encoding: "utf8", maxBuffer: 2 ** 29 });

/** Rows of `from to weight time`, with hubs, loops and repeats. */
function skewed(vertices, rows, seed = 1) {
  const random = new Random(seed);
  const end = () => Math.floor(vertices * random.next() ** 2);
  return Array.from({ length: rows }, () => [end(), end(), 1 + random.below(9), random.below(1000)]);
}

function grid(width, height) {
  const across = (v) => (v % width < width - 1 ? [[v, v + 1]] : []);
  const down = (v) => (v + width < width * height ? [[v, v + width]] : []);
  return Array.from({ length: width * height }, (_, v) => [...across(v), ...down(v)]).flat();
}

const copies = (edges, count, name) =>
  Array.from({ length: count }, (_, i) => edges.map((ends) => ends.map((v) => `${name}${i}-${v}`))).flat();

const GRAPHS = {
  hubs: skewed(400, 5000),
  large: skewed(5000, 40_000),
  dense: completeDigraph(11),
  cliques: copies(completeDigraph(17), 12, "c"),
  grids: copies(grid(7, 8), 20, "g"),
  mixed: [
    ["x", "x"],
    ...copies(completeDigraph(17), 3, "c"),
    ...copies(grid(7, 8), 9, "g"),
    ...copies(ring(40), 5, "r"),
  ],
};
const pathOf = Object.fromEntries(Object.entries(GRAPHS).map(([name, rows]) => [name, file(name, edgeList(rows))]));

/** Returns what the old release said before it was interrupted. */
function interruptOld(args, checkpoint) {
  const preload = ["--require", join(PROJECT, "test/release/interrupt.cjs")];
  const { status, stderr } = runOld(`${args} -j 1 -v --checkpoint ${checkpoint}`, preload);
  expect([status, JSON.parse(readFileSync(checkpoint, "utf8")).version], stderr).toEqual([130, 1]);
  return stderr;
}

test.each([
  ["depth-first search", "--per-vertex -k 6", "hubs"],
  ["depth-first search", "--multigraph -k 5", "hubs"],
  ["parallel-pairs", "--multigraph --undirected -k 4", "hubs"],
  ["johnson", "-a johnson --min-len 3", "dense"],
  ["lc-cycles", "-a lc-cycles -k 6 --through 0 --through 7", "hubs"],
  ["liu-wang", "-a liu-wang -k 6", "hubs"],
  ["eia", "-a eia -k 6 --no-sort", "hubs"],
  ["constrained-search", "--chordless -k 6", "hubs"],
  ["constrained-search", "--weight 3 --max-weight 11", "hubs"],
  ["constrained-search", "--time 4 --window 400 --increasing", "hubs"],
  ["constrained-search", "--time 4 --window 100 --undirected -k 6", "hubs"],
  ["closed-forms", "-k 7", "large"],
  ["closed-forms", "-k 6 --undirected --min-len 4", "large"],
  ["tail-tables", "-k 8", "hubs"],
  ["subset table", "--min-len 1", "cliques"],
  ["frontier", "--undirected", "grids"],
  ["frontier", "--undirected --max-memory 1GB", "mixed"],
])("a count by %s resumes, finished or not: %s", (method, flags, graph) => {
  const args = `count ${flags} ${pathOf[graph]}`;
  const [half, whole] = ["half", "whole"].map((name) => file(`${name}${flags.replaceAll(" ", "")}${graph}`));
  const { stdout } = runOld(`${args} --checkpoint ${whole}`);
  expect(interruptOld(args, half)).toContain(`method ${method}`);

  const resumed = run(`${args} -v --checkpoint ${half}`);
  expect([resumed.status, resumed.stdout], resumed.stderr).toEqual([0, stdout]);
  expectPartlyDone(resumed.stderr, 5);
  for (const finished of [whole, half]) {
    expect(run(`${args} -v --checkpoint ${finished}`)).toEqual({
      ...{ status: 0, stdout },
      stderr: expect.stringMatching(/resumed with (\d+) of \1 /),
    });
  }
});

test.each([
  ["-k 6", "hubs"],
  ["-f csv --canonical -k 5", "hubs"],
  ["-f jsonl --time 4 --window 250 --increasing --weight 3", "hubs"],
  ["-f csv --time 4 --window 250 --increasing --edges -k 6", "hubs"],
  ["--shard 2/3 --limit 3000000", "dense"],
])("a listing resumes with no cycle lost or repeated: %s", (flags, graph) => {
  const [checkpoint, output, whole] = ["json", "out", "whole"].map((end) => file(`${flags.replace(/\W/g, "")}.${end}`));
  const args = `enum ${flags} ${pathOf[graph]} -o`;
  interruptOld(`${args} ${output}`, checkpoint);
  const { status, stderr } = run(`${args} ${output} -v --checkpoint ${checkpoint}`);
  expect(status, stderr).toBe(0);
  expectPartlyDone(stderr, 5);
  runOld(`${args} ${whole}`);
  const [found, expected] = [output, whole].map((path) => {
    const sorted = spawnSync("sort", [path], { env: { ...process.env, LC_ALL: "C" }, maxBuffer: 2 ** 30 }).stdout;
    return [sorted.length > 0, createHash("sha256").update(sorted).digest("hex")];
  });
  expect(found).toEqual([true, expected[1]]);
});

test.each([
  ["-k 7", "large"],
  ["-k 8", "hubs"],
  ["--per-vertex -k 6", "hubs"],
  ["--undirected", "mixed"],
])("old parts merge, also with one that this release finished from an old checkpoint: %s", (flags, graph) => {
  const args = `count ${flags} ${pathOf[graph]}`;
  const [first, second, finished, checkpoint] = [1, 2, 3, 4].map((i) => file(`${flags.replace(/\W/g, "")}-${i}`));
  runOld(`${args} --shard 1/2 -o ${first}`);
  runOld(`${args} --shard 2/2 -o ${second}`);
  interruptOld(`${args} --shard 2/2`, checkpoint);
  expect(run(`${args} --shard 2/2 -o ${finished} --checkpoint ${checkpoint}`).status).toBe(0);
  const expected = { status: 0, stdout: runOld(`merge ${first} ${second}`).stdout, stderr: "" };
  expect([run(`merge ${first} ${second}`), run(`merge ${first} ${finished}`)]).toEqual([expected, expected]);
  expect(run(args).stdout).toBe(expected.stdout);
});
