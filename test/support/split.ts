import { tableOf } from "../../src/api/graph.js";
import { ENUMERATORS } from "../../src/enumerate/registry.js";
import { Random } from "../../src/graph/random.js";
import { textAt } from "../../src/graph/text-column.js";
import { RecordReader } from "../../src/output/records.js";
import { listPieces, planListing } from "../../src/run/listing.js";
import { allUnits, CONSTRAINED } from "../../src/run/plan/job.js";
import { cutIntoUnits } from "../../src/run/plan/units.js";
import { poseProblem } from "../../src/run/problem.js";
import { Session } from "../../src/run/session.js";

/** Cuts a job's searches as finely as a large graph's would be, by costs drawn at random. */
export function splitFinely(job, seed) {
  const random = new Random(seed);
  for (const stage of job.stages) {
    const takesBranches = stage.method === CONSTRAINED || ENUMERATORS[stage.method]?.splitsRoots;
    const costs = Float64Array.from({ length: stage.graph.vertexCount }, () => 1 + random.below(1000));
    stage.units = cutIntoUnits(stage.graph, costs, {
      splitsInto: takesBranches ? "branches" : "roots",
      longestPrefix: stage.bounds.maxLength - 3,
      unitsFor: () => 1 + random.below(200),
      hedgeUnits: 0,
    });
  }
  return job;
}

/** The `{ vertices, rows }` of each cycle, or its line of text, from a finely cut listing. */
export async function listSplit(graph, query, seed, asText = false) {
  const session = await Session.open({ threads: 1 });
  const problem = await poseProblem(tableOf(graph), query, "list");
  const job = splitFinely(planListing(problem, session), seed);
  const cycles = [];
  for await (const { bytes } of listPieces(problem, session, asText, { job, units: allUnits(job) })) {
    if (!bytes) continue;
    if (asText) {
      cycles.push(...Buffer.from(bytes).toString().split("\n").slice(0, -1));
      continue;
    }
    for (const reader = new RecordReader(bytes, problem.index !== undefined); reader.next(); ) {
      const { words, vertices, rows, end } = reader;
      const labels = Array.from(words.subarray(vertices, rows), (v) => textAt(problem.table.labels, v));
      cycles.push({ vertices: labels, rows: [...words.subarray(rows, end)] });
    }
  }
  return cycles;
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}
