// Compares a graph with an earlier one, whose vertices are numbered differently.
import { accumulate } from "./adjacency.js";
import type { EdgeTable } from "./edge-table.js";
import { sharedBytes } from "./shared-arrays.js";
import { type TextColumn, textCount } from "./text-column.js";

/**
 * 1 for each row whose ends, and time if it has one, no row of `baseline` has. Each table's times have an origin of their
 * own, so `timeOf` gives a row's time in a form that is the same in both.
 */
export function markNewRows<Table extends EdgeTable>(
  table: Table,
  baseline: Table,
  timeOf: (table: Table, row: number) => unknown,
): Uint8Array {
  const vertexCount = textCount(table.labels);
  const own = groupRows(table, undefined, vertexCount);
  const earlier = groupRows(baseline, matchLabels(baseline.labels, table.labels), vertexCount);
  const { times } = table;
  const isNew = sharedBytes(table.sources.length);
  const seenFrom = new Int32Array(vertexCount).fill(-1);
  const timesTo: Set<unknown>[] = [];
  for (let v = 0; v < vertexCount; v++) {
    for (let i = earlier.starts[v]; i < earlier.starts[v + 1]; i++) {
      const w = earlier.others[i];
      if (baseline.times) {
        if (seenFrom[w] !== v) timesTo[w] = new Set();
        timesTo[w].add(timeOf(baseline, earlier.rows[i]));
      }
      seenFrom[w] = v;
    }
    for (let i = own.starts[v]; i < own.starts[v + 1]; i++) {
      const w = own.others[i];
      const isOld = seenFrom[w] === v && (!times || timesTo[w].has(timeOf(table, own.rows[i])));
      if (!isOld) isNew[own.rows[i]] = 1;
    }
  }
  return isNew;
}

/** The rows by their source, or undirected by their smaller end, with their other ends. Unknown vertices are dropped. */
function groupRows(
  { sources, targets, directed }: EdgeTable,
  vertexOf: Int32Array | undefined,
  vertexCount: number,
): { starts: Int32Array; rows: Int32Array; others: Int32Array } {
  const from = new Int32Array(sources.length);
  const to = new Int32Array(sources.length);
  const starts = new Int32Array(vertexCount + 1);
  for (let row = 0; row < sources.length; row++) {
    const source = vertexOf ? vertexOf[sources[row]] : sources[row];
    const target = vertexOf ? vertexOf[targets[row]] : targets[row];
    const isTurned = !directed && target < source;
    from[row] = source < 0 || target < 0 ? -1 : isTurned ? target : source;
    to[row] = isTurned ? source : target;
    if (from[row] >= 0) starts[from[row]]++;
  }
  const rows = new Int32Array(accumulate(starts));
  const others = new Int32Array(rows.length);
  for (let row = 0; row < sources.length; row++) {
    if (from[row] < 0) continue;
    const at = --starts[from[row]];
    rows[at] = row;
    others[at] = to[row];
  }
  return { starts, rows, others };
}

/** For each of `labels`, its number among `known`, or -1. */
function matchLabels(labels: TextColumn, known: TextColumn): Int32Array {
  const numberOf = new Map(keysOf(known).map((key, vertex) => [key, vertex]));
  return Int32Array.from(keysOf(labels), (key) => numberOf.get(key) ?? -1);
}

/** A character for each byte, which is all that comparing needs and is quicker than decoding. */
function keysOf({ bytes, offsets }: TextColumn): string[] {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: offsets.length - 1 }, (_, i) => buffer.toString("latin1", offsets[i], offsets[i + 1]));
}
