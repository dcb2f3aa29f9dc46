import { begin } from "../../src/api/begin.js";
import { Random } from "../../src/graph/random.js";
import { textAt } from "../../src/graph/text-column.js";
import { linesOf } from "../../src/output/listing/encoding.js";
import { RecordReader } from "../../src/output/records.js";
import { allUnits } from "../../src/plan/job.js";
import { Planner } from "../../src/plan/planner.js";
import { DEFAULT_MAX_MEMORY } from "../../src/query/query.js";
import { candidatesFor, loadMethod } from "../../src/registry.js";
import { listContextOf, listPieces } from "../../src/run/listing.js";

/** The method, cutting a small graph as finely as it would a large one, by costs drawn at random. */
function cuttingFinely(method, random, units = 1 + random.below(random.next() < 0.5 ? 6 : 200)) {
  return {
    ...method,
    rootCosts: ({ graph }) => Float64Array.from({ length: graph.vertexCount }, () => 1 + random.below(1000)),
    grain: (assignment, usual) => ({
      ...(method.grain?.(assignment, usual) ?? usual),
      unitsFor: () => units,
      hedgeUnits: 0,
    }),
  };
}

export function serves(method, { graph, bounds, question }) {
  return method.serves({ graph, bounds, question, memoryLimit: DEFAULT_MAX_MEMORY });
}

/** A finely cut job. With `name`, that method gets every component whatever it would cost. */
export async function planFinely(problem, seed, name, units) {
  const random = new Random(seed);
  const usual = [...(await candidatesFor(problem.question.goal, problem.query.algorithm ?? "auto"))];
  const forced = name && (await loadMethod(name));
  const methods =
    forced && !forced.finds
      ? [...usual.filter(([, { finds }]) => finds), [name, { ...forced, offer: undefined }]]
      : usual;
  const candidates = new Map(methods.map(([key, method]) => [key, cuttingFinely(method, random, units)]));
  return new Planner(problem, candidates).plan(problem.bounds);
}

/** The `{ vertices, rows }` of each cycle of a job, or its line of text. */
export async function listJob(problem, session, job, asText = false) {
  const cycles = [];
  const lines = asText ? linesOf("text", { ...listContextOf(problem), atTerminal: false }) : undefined;
  for await (const { bytes } of listPieces(problem, session, lines, { job, units: allUnits(job) })) {
    if (!bytes) continue;
    if (asText) {
      cycles.push(...Buffer.from(bytes).toString().split("\n").slice(0, -1));
      continue;
    }
    for (const reader = new RecordReader(bytes, problem.question.index !== undefined); reader.next(); ) {
      const { words, vertices, rows, end } = reader;
      const labels = Array.from(words.subarray(vertices, rows), (v) => textAt(problem.table.labels, v));
      cycles.push({ vertices: labels, rows: [...words.subarray(rows, end)] });
    }
  }
  return cycles;
}

/** The cycles of a finely cut listing, by the method of that name or by the planner's choice. */
export async function listSplit(graph, query, seed, asText = false, name = undefined) {
  const { problem, session } = await begin(graph, { ...query, threads: 1 }, "list");
  return listJob(problem, session, await planFinely(problem, seed, name), asText);
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}
