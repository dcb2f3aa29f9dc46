import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { Random } from "../src/graph/random.js";
import { completeDigraph } from "./support/graphs.js";
import { BINARY, edgeList, run } from "./support/processes.js";

test.each([
  ["short", 3, 14],
  ["about one register long", 20, 12],
  ["long", 300, 9],
  ["too long for a chunk to hold a vertex's cycles", 40_000, 6],
])("the SIMD loop writes what the plain sink does, with labels that are %s", (_, longest, size) => {
  const random = new Random(longest);
  const labels = Array.from({ length: size }, (_, v) => `${v}${"é".repeat(random.below(longest >> 1))}`);
  const input = edgeList(completeDigraph(size).map((edge) => edge.map((v) => labels[v])));
  for (const flags of ["-k 5", "-k 5 --min-len 5 --undirected", "-k 3"]) {
    const args = ["--no-expose-wasm", BINARY, "enum", ...flags.split(" ")];
    const plain = spawnSync(process.execPath, args, { input, encoding: "utf8", maxBuffer: 2 ** 29 }).stdout;
    expect(plain.split("\n").length - 1).toBe(Number(run(`count --total ${flags}`, { input }).stdout));
    expect(run(`enum ${flags}`, { input }).stdout === plain).toBe(true);
  }
});
