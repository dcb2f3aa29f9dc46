import { readFileSync } from "node:fs";
import { textAt } from "../../src/graph/text-column.js";
import { readEdgeTable } from "../../src/input/read.js";

export function fixture(name) {
  return readFileSync(new URL(`../../fixtures/input/${name}`, import.meta.url));
}

export async function* chunksOf(content, size = Infinity) {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Edges as "a>b" or, in an undirected graph, "a-b". */
export function edgesOf({ directed, labels, sources, targets }) {
  return Array.from(sources, (v, row) => `${textAt(labels, v)}${directed ? ">" : "-"}${textAt(labels, targets[row])}`);
}

/** Reads text or bytes as a stream, and gives the table in plain arrays with the warnings. */
export async function read(content, { chunkSize, ...options } = {}) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const table = await readEdgeTable(chunksOf(content, chunkSize), { name: "in", onWarning, ...options });
  const [weights, times] = [table.weights, table.times].map((values) => values && [...values]);
  return { table, edges: edgesOf(table), weights, times, warnings };
}
