// Every way of making a listing's lines, against lines put together here from the library's cycles.
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { begin } from "../src/api/begin.js";
import { Listing } from "../src/api/listing.js";
import { Random } from "../src/graph/random.js";
import { fromPairs, listCycles } from "../src/index.js";
import { KernelMemory } from "../src/output/kernel-memory.js";
import { linesOf } from "../src/output/listing/encoding.js";
import { allUnits } from "../src/plan/job.js";
import { listContextOf, listPieces } from "../src/run/listing.js";
import { Lane } from "../src/run/threads/lane.js";
import { openPerformer } from "../src/run/threads/open-performer.js";
import { completeDigraph, holds, ring, smallGraph } from "./support/graphs.js";
import { collect, listJob, planFinely } from "./support/split.js";

async function listed(graph, options, venue) {
  const pieces = [];
  for await (const piece of (await Listing.begin(graph, options, venue)).output(false)) pieces.push(Buffer.from(piece));
  return String(Buffer.concat(pieces));
}

const byCodePoint = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));

function canonicalOf(vertices, directed) {
  const start = vertices.indexOf(vertices.reduce((a, b) => (byCodePoint(a, b) < 0 ? a : b)));
  const rest = [...vertices.slice(start + 1), ...vertices.slice(0, start)];
  const isBackward = !directed && rest.length > 1 && byCodePoint(rest.at(-1), rest[0]) < 0;
  return [vertices[start], ...(isBackward ? rest.reverse() : rest)];
}

const quoted = (label, by) => (/["\n]/.test(label) ? by(label) : label);
const LINES_OF = {
  text: ({ vertices }) => `${vertices.map((label) => quoted(label, JSON.stringify)).join(" ")}\n`,
  jsonl: ({ vertices, weight }) => `${JSON.stringify({ vertices, length: vertices.length, weight })}\n`,
  csv: ({ vertices, weight = [] }, i) =>
    vertices
      .map((label) => quoted(label, (text) => `"${text.replaceAll('"', '""')}"`))
      .map((cell, position) => `${[i + 1, position + 1, cell, weight].flat()}\n`)
      .join(""),
};

async function expectLines(graph, options, format, hasKernels = true) {
  const found = await collect(listCycles(graph, { ...options, canonical: false, threads: 1 }));
  const cycles = found.map((cycle) =>
    options.canonical ? { ...cycle, vertices: canonicalOf(cycle.vertices, graph.directed) } : cycle,
  );
  const open = vi.spyOn(KernelMemory, "open");
  if (!hasKernels) open.mockReturnValue(undefined);
  const output = await listed(graph, { threads: 1, ...options }, { format });
  expect(open.mock.results.every(({ value }) => (value !== undefined) === hasKernels)).toBe(true);
  open.mockRestore();
  const lines = format === "csv" ? output.slice(output.indexOf("\n") + 1) : output;
  const expected = cycles.map(LINES_OF[format]).join("");
  if (expected.length < 10_000) expect(lines).toBe(expected);
  else expect(lines === expected, `${format} with ${JSON.stringify(options)}`).toBe(true);
}

function labelled(edges, random, longest, { directed = true, hasWeights = false } = {}) {
  const labels = [];
  const labelOf = (v) => {
    const start = ["", "", "é", "\u{1f600}", "\uffee", '"', "\n1,1,"][random.below(7)];
    labels[v] ??= `${start}${v}${"é".repeat(random.below(longest >> 1))}`;
    return labels[v];
  };
  const rows = edges.map((edge) => [...edge.map(labelOf), hasWeights ? { weight: random.below(40) / 4 } : {}]);
  return fromPairs(rows, { directed });
}

test.each(Object.keys(LINES_OF))("%s has the library's cycles in their order, under any options", (format) => {
  const agrees = (seed) => {
    const random = new Random(seed);
    const sometimes = (share) => random.next() < share;
    const kind = { directed: sometimes(0.5), hasWeights: sometimes(0.15) };
    const graph = labelled(smallGraph(seed, 8, 26), random, [3, 20, 90][random.below(3)], kind);
    const options = {
      canonical: sometimes(0.5),
      multigraph: sometimes(0.1),
      shortestFirst: sometimes(0.1),
      maxLength: 3 + random.below(4),
      minLength: 1 + random.below(3),
      limit: sometimes(0.3) || undefined,
    };
    return expectLines(graph, { ...options, limit: options.limit && random.below(30) }, format, sometimes(0.8));
  };
  return holds(fc.asyncProperty(fc.nat(), agrees), 20);
});

test.each([
  ["text", {}],
  ["jsonl", { directed: false }],
  ["csv", {}],
  ["csv", { hasWeights: true }],
])("%s survives labels too long for a chunk to hold a vertex's cycles, with %j", (format, kind) => {
  const graph = labelled(completeDigraph(5), new Random(1), 65_000, kind);
  return expectLines(graph, { maxLength: 4, canonical: !graph.directed }, format);
});

test("a cycle may be larger than a chunk", async () => {
  for (const hasWeights of [false, true]) {
    await expectLines(labelled(ring(70), new Random(1), 65_000, { hasWeights }), {}, "jsonl");
  }
});

test.each(Object.keys(LINES_OF))("%s puts a long cycle of many labels in canonical form", (format) =>
  expectLines(labelled(ring(1200), new Random(2), 4, { directed: false }), { canonical: true }, format),
);

/** Stands in for a pool: three lanes on this thread, which take their steps in a random order. */
async function* inAnyOrder(random, setup, items, { numbering }) {
  const numbers = { ...numbering, totals: new BigInt64Array(items.length) };
  const round = { id: 1, items, control: new Int32Array(2), numbers };
  const lanes = [];
  while (lanes.length < 3) lanes.push(new Lane(await openPerformer(setup)).run(round));
  const pieces = [];
  while (lanes.length > 0) {
    const lane = random.below(lanes.length);
    const { value, done } = lanes[lane].next();
    if (done) lanes.splice(lane, 1);
    else if (typeof value === "object") pieces.push(value);
  }
  yield* pieces.sort((a, b) => a.index - b.index);
}

test("cycles are numbered in the order written, whichever thread finds them", () => {
  const agrees = async (seed) => {
    const graph = fromPairs(smallGraph(seed, 7, 24));
    const { problem, session } = await begin(graph, { threads: 1 }, "list");
    const job = await planFinely(problem, seed);
    const expected = (await listJob(problem, session, job)).map(LINES_OF.csv);
    session.cycles = 0;
    session.pool.run = (...round) => inAnyOrder(new Random(seed), ...round);
    const lines = linesOf("csv", { ...listContextOf(problem), atTerminal: false });
    const pieces = await collect(listPieces(problem, session, lines, { job, units: allUnits(job) }));
    expect(String(Buffer.concat(pieces.flatMap(({ bytes }) => bytes ?? [])))).toBe(expected.join(""));
  };
  return holds(fc.asyncProperty(fc.nat(), agrees), 15);
});

test("shards share out the cycles, and no number", async () => {
  const graph = fromPairs([[0, 0], ...completeDigraph(9)]);
  const options = { maxLength: 6, threads: 1 };
  let cycles = 0;
  for (const number of [1, 2, 3]) {
    const rows = parse(await listed(graph, options, { format: "csv", shard: { number, of: 3 } }), { from: 2 });
    const numbers = rows.filter(([, position]) => position === "1").map(([cycle]) => Number(cycle));
    expect(numbers).toEqual(numbers.map((_, i) => number + 3 * i));
    cycles += numbers.length;
  }
  expect(cycles).toBe(1 + 36 + 168 + 756 + 3024 + 10_080);
});
