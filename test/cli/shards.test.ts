import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { completeDigraph, ring } from "../support/graphs.js";
import { edgeList, run, scratch } from "../support/processes.js";

const { file } = scratch();
const renamed = (edges, prefix) => edges.map((edge) => edge.map((v) => `${prefix}${v}`));
const grid = Array.from({ length: 36 }, (_, v) => [
  ...(v % 6 < 5 ? [[v, v + 1]] : []),
  ...(v < 30 ? [[v, v + 6]] : []),
]);
/** Components that call for different methods. */
const MIXED = file(
  "mixed.txt",
  edgeList([["x", "x"], ...completeDigraph(17), ...renamed(ring(9), "r"), ...renamed(grid.flat(), "g")]),
);
const SMALL = file("small.txt", edgeList([[0, 0], ...completeDigraph(9)]));
const numbers = (count) => Array.from({ length: count }, (_, i) => i + 1);

function parts(name, flags, count) {
  return numbers(count).map((i) => file(`${name}-${i}`, run(`count ${flags} --shard ${i}/${count}`).stdout));
}

test.each([1, 5])("%i shards of a listing are disjoint and complete", (count) => {
  const shards = numbers(count).map((i) => run(`enum --shard ${i}/${count} ${SMALL}`).stdout);
  const sorted = (text) => text.split("\n").sort().join();
  expect(sorted(shards.join("")) === sorted(run(`enum ${SMALL}`).stdout)).toBe(true);
  expect(shards.every((shard) => shard.length > 0)).toBe(true);
});

test("no two shards give a cycle the same number in CSV", () => {
  const firsts = numbers(3).flatMap((i) => run(`enum -f csv --shard ${i}/3 ${SMALL}`).stdout.match(/^\d+,1,/gm));
  expect([firsts.length, new Set(firsts).size]).toEqual([125_665, 125_665]);
});

test.each([
  [MIXED, "-f json"],
  [`--undirected ${MIXED}`, "-f csv"],
  [`-k 6 ${MIXED}`, "--total"],
  [`-k 8 --undirected ${MIXED}`, "-f text"],
  [`--per-vertex -k 5 ${MIXED}`, "-f text"],
  [`-a eia ${SMALL}`, "--fail-if-any"],
])("merge prints what count would have (%#)", (flags, style) => {
  expect(run(["merge", ...style.split(" "), ...parts("part", flags, 4).toReversed()])).toEqual(
    run(`count ${style} ${flags}`),
  );
});

test("merge names missing, repeated, mismatched and damaged parts", () => {
  const [a, b, c, d] = parts("good", SMALL, 4);
  const damaged = file("damaged", readFileSync(d, "utf8").replace('"number":4', '"number":3'));
  for (const [paths, reason] of [
    [[a, c], /parts 2\/4, 4\/4 are missing/],
    [[a, b, c, d, b], /good-2: repeats part 2\/4/],
    [[a, b, c, parts("bound", `-k 3 ${SMALL}`, 4)[3]], /bound-4.*good-1.*another query/],
    [[a, b, c, parts("graph", MIXED, 4)[3]], /graph-4.*another graph/],
    [[a, parts("halves", SMALL, 2)[1]], /halves-2: is one of 2 parts/],
    [[a, b, c, damaged], /damaged: is damaged/],
    [[SMALL], /not a part file/],
    [[file("absent")], /absent: cannot be read/],
  ]) {
    expect(run(["merge", ...paths])).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(reason) });
  }
});
