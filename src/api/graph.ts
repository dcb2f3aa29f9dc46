import { OptionError } from "../errors.js";
import type { EdgeTable } from "../graph/edge-table.js";
import { type GraphStats, statsOf } from "../graph/stats.js";
import { textCount } from "../graph/text-column.js";
import type { Reading } from "../input/build/table-builder.js";
import { looksUndirected } from "../input/detect/direction.js";
import type { ReadOptions } from "../input/options.js";
import { type ReadTable, readEdgeTable } from "../input/read.js";
import { checkWhole } from "../query/query.js";

/** @internal */
export {
  type Column,
  INPUT_FORMATS,
  type InputFormat,
  type ReadOptions,
  TIME_UNITS,
  type TimeUnit,
} from "../input/options.js";
/** @internal */
export { secondsIn } from "../input/values/clock.js";

/** A graph that has been read. It never changes, and can be asked any number of questions. */
export interface Graph {
  readonly directed: boolean;
  readonly vertexCount: number;
  /** The edges as they were given, loops and repeats included. */
  readonly edgeCount: number;
}

const tables = new WeakMap<Graph, ReadTable>();

/** Reads a file, or a stream of its bytes. `name` is what errors call a stream. */
export async function readGraph(
  source: string | AsyncIterable<Uint8Array>,
  options: ReadOptions & { name?: string } = {},
): Promise<Graph> {
  checkWhole("--threads", options.threads, 1);
  const countThreads = async (): Promise<number> => options.threads ?? (await import("../run/cores.js")).usableCores();
  return graphOf(await readEdgeTable(source, options, countThreads));
}

export function graphStats(graph: Graph): GraphStats {
  return statsOf(tableOf(graph));
}

/** @internal */
export function graphOf(table: EdgeTable): Graph {
  const { directed, labels, sources } = table;
  const graph = Object.freeze({ directed, vertexCount: textCount(labels), edgeCount: sources.length });
  tables.set(graph, table);
  return graph;
}

/** @internal */
export function tableOf(graph: Graph): ReadTable {
  const table = tables.get(graph);
  if (!table) throw new OptionError("expected a graph made by readGraph, fromPairs or fromGraphology");
  return table;
}

/** @internal */
export function readingOf(graph: Graph): Reading {
  return tableOf(graph).reading ?? { format: "a graph" };
}

/** @internal Whether the graph has no cycles only because an undirected list was taken for directed. */
export function wouldHaveCyclesUndirected(graph: Graph): boolean {
  return looksUndirected(tableOf(graph));
}
