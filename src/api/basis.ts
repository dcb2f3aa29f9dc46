import { OptionError, throwIfAborted } from "../errors.js";
import { textAt } from "../graph/text-column.js";
import type { ListContext } from "../output/listing/format.js";
import { RecordReader } from "../output/records.js";
import { bindAmounts } from "../query/amounts.js";
import { refuseOptions } from "../query/query.js";
import { makeCanonical } from "../repair/canonical.js";
import { describeRows, originsOf, refuseWeights } from "../repair/rows.js";
import { CHOOSING_OPTIONS } from "./components.js";
import { type Graph, tableOf } from "./graph.js";
import type { Cycle } from "./list.js";
import { pause } from "./pausing.js";

export interface BasisOptions {
  /** Give every cycle that is in some minimum basis. Unlike a basis, that set is unique; it can be vast. */
  relevant?: boolean;
  /** Start each cycle at its smallest label, and go on to the smaller neighbour. */
  canonical?: boolean;
  /** Give each cycle's input rows. The graph must have been read with `keepRows`. */
  edges?: boolean;
  signal?: AbortSignal;
}

const WORDS_PER_BATCH = 1 << 15;

/** A minimum cycle basis of an undirected graph, by weight if it has weights: loops first, then the lightest. */
export async function* cycleBasis(graph: Graph, options: BasisOptions = {}): AsyncGenerator<Cycle, void, void> {
  const { context, batches } = beginBasis(graph, options);
  const { labels, weights, origins } = context;
  for await (const batch of batches) {
    for (const reader = new RecordReader(batch, true); reader.next(); ) {
      throwIfAborted(options.signal);
      const { words, vertices, rows, end } = reader;
      yield {
        vertices: Array.from(words.subarray(vertices, rows), (v) => textAt(labels, v)),
        ...(weights && { weight: reader.weight(weights) }),
        ...(origins && { edges: describeRows(origins, words.subarray(rows, end)) }),
      };
    }
  }
}

/** @internal The cycles as batches of records, and what a format needs to know of them. */
export function beginBasis(
  graph: Graph,
  options: BasisOptions,
): { context: Omit<ListContext, "atTerminal">; batches: AsyncGenerator<Uint8Array> } {
  refuseOptions(options, [...CHOOSING_OPTIONS, "baseline"], "cycleBasis");
  const table = tableOf(graph);
  const { labels, directed, weights } = table;
  if (directed) throw new OptionError("a basis needs an undirected graph, but this one is directed; add --undirected");
  const origins = originsOf(table, options.edges);
  refuseWeights(table, (weight) => weight < 0, "a basis needs weights of 0 or more");
  if (options.relevant) refuseWeights(table, (weight) => weight === 0, "--relevant needs weights above 0");
  const amounts =
    weights && bindAmounts({ ...table, weights }, {}, { maxLength: graph.vertexCount, multigraph: false, warn() {} });
  return {
    context: { labels, directed, hasRows: true, weights: amounts, origins },
    batches: recordsOf(graph, options),
  };
}

async function* recordsOf(
  graph: Graph,
  { relevant = false, canonical, signal }: BasisOptions,
): AsyncGenerator<Uint8Array> {
  const table = tableOf(graph);
  const { findRings } = await import("../repair/basis/index.js");
  const words: number[] = [];
  const take = (): Uint8Array => new Uint8Array(Int32Array.from(words.splice(0)).buffer);
  throwIfAborted(signal);
  for (const ring of findRings(table, relevant)) {
    if (ring) {
      if (canonical) makeCanonical(table.labels, false, ring.vertices, ring.rows);
      words.push(ring.vertices.length);
      for (const list of [ring.vertices, ring.rows]) for (const word of list) words.push(word);
      if (words.length < WORDS_PER_BATCH) continue;
    }
    if (words.length > 0) yield take();
    await pause(signal);
  }
  if (words.length > 0) yield take();
}
