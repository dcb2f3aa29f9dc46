import { expect, test } from "vitest";
import { listCycles, readGraph } from "../../src/index.js";
import { run, scratch } from "../support/processes.js";
import { collect } from "../support/split.js";

const ROWS = ["a,b,2026-03-02", "b,a,2026-03-03 10:00", "b,a,2026-03-04"];
const payments = scratch().file("payments.csv", ["from,to,date", ...ROWS, ""].join("\n"));
const list = (flags) => run(`enum --time date --increasing ${flags} ${payments}`);

test("with its rows, a listing shows each edge's time as it was written", async () => {
  const edges = [
    { line: 2, row: ROWS[0], time: "2026-03-02" },
    { line: 3, row: ROWS[1], time: "2026-03-03 10:00" },
  ];
  const { stdout, stderr } = list("--window 2d --edges -f jsonl");
  const expected = { vertices: ["a", "b"], length: 2, edges };
  expect([stdout.split("\n"), stderr]).toEqual([expect.arrayContaining([JSON.stringify(expected)]), ""]);
  const graph = await readGraph(payments, { time: "date", keepRows: true });
  expect(await collect(listCycles(graph, { increasing: true, edges: true }))).toContainEqual({
    vertices: ["a", "b"],
    edges,
  });
});

test("without them, a note says why lines look the same", () => {
  const { stdout, stderr } = list("-f text");
  expect(stdout).toBe("a b\na b\n");
  expect(stderr).toMatch(/differ only in their rows.*--edges/);
});
