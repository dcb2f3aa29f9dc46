import { readFileSync } from "node:fs";
import { InputError } from "../errors.js";
import type { EdgeTable } from "../graph/edge-table.js";
import type { ReadOptions } from "./options.js";
import { tableFromPairs } from "./pairs.js";

export interface ReadTable extends EdgeTable {
  /** Direction was neither declared nor given, and the rows look like an undirected list with each edge once. */
  looksUndirected?: boolean;
}

/** Reads an edge list or a simple CSV table from a path or a stream, gzipped or not. */
export async function readEdgeTable(
  source: string | AsyncIterable<Uint8Array>,
  options: ReadOptions & { name?: string } = {},
): Promise<ReadTable> {
  const chunks: Uint8Array[] = [];
  try {
    if (typeof source === "string") chunks.push(readFileSync(source));
    else for await (const chunk of source) chunks.push(chunk);
  } catch (error) {
    throw new InputError(options.name ?? String(source), undefined, (error as Error).message);
  }
  let bytes: Buffer = Buffer.concat(chunks);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = (await import("node:zlib")).gunzipSync(bytes);
  const lines = bytes.toString().split(/\r?\n/);
  const rows = lines.filter((line) => /^\s*[^#%\s]/.test(line)).map((line) => line.trim().split(/[\s,]+/));
  if (/^(source|from|src)/i.test(rows[0]?.[0] ?? "")) rows.shift();
  return tableFromPairs(
    rows.map(([from, to]) => [from, to]),
    options.directed ?? true,
  );
}
