import { spawnSync } from "node:child_process";
import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import Graphology from "graphology";
import { expect, test } from "vitest";
import * as library from "../src/index.js";
import { completeDigraph } from "./support/graphs.js";
import { PROJECT } from "./support/processes.js";
import { collect } from "./support/split.js";

const { AbortError, CyclesError, InputError, OptionError } = library;
const { countCycles, estimateCycles, fromGraphology, fromPairs, graphStats, listCycles, readGraph } = library;
const endless = fromPairs(completeDigraph(40));

test("what has been exported stays exported", () => {
  expect(Object.keys(library).sort()).toEqual([
    ...["AbortError", "CyclesError", "InputError", "OptionError", "ResourceError"],
    ...["countCycles", "countCyclesInTotal", "countCyclesPerEdge", "countCyclesPerVertex", "cutCycles", "cycleBasis"],
    ...["estimateCycles", "findComponents", "fromGraphology", "fromPairs", "graphStats", "listCycles", "readGraph"],
  ]);
});

test("a graph comes from a path, a stream, pairs or graphology alike", async () => {
  const fromPath = await readGraph("fixtures/friends.txt");
  const pairs = [
    "ann bob",
    "bob ann",
    "bob cy",
    "cy ann",
    "cy dee",
    "dee bob",
    "dee eve",
    "eve ann",
    "eve fay",
    "fay gus",
  ];
  const network = new Graphology({ type: "directed" });
  for (const pair of pairs) network.mergeEdge(...pair.split(" "));
  const others = [
    await readGraph(createReadStream("fixtures/friends.txt")),
    fromPairs(pairs.map((pair) => pair.split(" "))),
    fromGraphology(network),
  ];
  expect(fromPath).toEqual({ directed: true, vertexCount: 7, edgeCount: 10 });
  for (const graph of others) {
    expect(await collect(listCycles(graph))).toEqual(await collect(listCycles(fromPath)));
    expect(graphStats(graph)).toEqual(graphStats(fromPath));
  }
});

test("one graph answers many questions at once", async () => {
  const graph = fromPairs(completeDigraph(9));
  const totals = await Promise.all([2, 3, 9].map(async (maxLength) => (await countCycles(graph, { maxLength })).total));
  expect(totals).toEqual([36n, 204n, 125_664n]);
});

test.each([
  ["leaves the loop", "for await (const cycle of listCycles(graph, { threads: 3 })) if (++seen === 1e5) break;"],
  [
    "drops the iterator",
    "const cycles = listCycles(graph, { threads: 3 }); for (; seen < 1e5; seen++) await cycles.next();",
  ],
])("a program that %s ends by itself, having printed nothing", (_, use) => {
  const input = `import { fromPairs, listCycles } from "cycles";
    const graph = fromPairs(${JSON.stringify(completeDigraph(40))});
    let seen = 0;
    ${use}
    process.exitCode = seen === 1e5 ? 7 : 1;`;
  const options = { input, cwd: PROJECT, encoding: "utf8", timeout: 60_000 };
  expect(spawnSync(process.execPath, ["--input-type=module"], options)).toMatchObject({
    status: 7,
    stdout: "",
    stderr: "",
  });
});

test.each([
  [
    "reading",
    (signal) =>
      readGraph(
        (async function* () {
          for (;;) yield Buffer.from("1 2\n".repeat(1000));
        })(),
        { signal },
      ),
  ],
  ["listing", (signal) => collect(listCycles(endless, { signal, minLength: 40 }))],
  ["counting", (signal) => countCycles(endless, { signal })],
  ["estimating", (signal) => estimateCycles(endless, { signal, samples: 1e12 })],
])("a signal cancels %s", async (_, work) => {
  await expect(work(AbortSignal.timeout(150))).rejects.toThrow(AbortError);
  await expect(work(AbortSignal.abort("enough"))).rejects.toMatchObject({ name: "AbortError", cause: "enough" });
});

test("progress rises to 1", async () => {
  const reports = [];
  const { total } = await countCycles(fromPairs(completeDigraph(12)), {
    algorithm: "lc-cycles",
    maxLength: 10,
    onProgress: (report) => reports.push(report),
  });
  const fractions = reports.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions[0]).toBeLessThan(1);
  expect(reports.at(-1)).toMatchObject({ fraction: 1, cycles: Number(total) });
});

test("errors are typed", async () => {
  const failure = await readGraph(Readable.from(["1 2\n2 1\n3\n"]), { name: "upload" }).catch((error) => error);
  expect([failure instanceof InputError, failure instanceof CyclesError, failure.file, failure.line]).toEqual([
    true,
    true,
    "upload",
    3,
  ]);
  for (const options of [
    { maxLength: 2.5 },
    { minLength: 4, maxLength: 3 },
    { threads: 0 },
    { algorithm: "x" },
    { window: 1 },
    { through: "1" },
  ]) {
    await expect(countCycles(endless, options)).rejects.toThrow(OptionError);
  }
  await expect(countCycles([[1, 2]])).rejects.toThrow(OptionError);
  await expect(collect(listCycles(endless, { edges: true }))).rejects.toThrow(/keepRows/);
  await expect(estimateCycles(endless, { chordless: true })).rejects.toThrow(/chordless/);
  await expect(countCycles(endless, { limit: 5 })).rejects.toThrow(/limit/);
});
