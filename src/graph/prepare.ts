import { type Adjacency, transpose } from "./adjacency.js";
import { assemble, type Selection } from "./assemble.js";
import { type Blocks, findBlocks } from "./blocks.js";
import { areScattered, outgrowsCache } from "./cache.js";
import type { EdgeTable } from "./edge-table.js";
import { strongComponentsGiantFirst } from "./giant-component.js";
import { findLargeBlocks } from "./large-blocks.js";
import { mergeEdges } from "./merge-edges.js";
import type { PreparedGraph } from "./prepared-graph.js";
import { strongComponents } from "./strong-components.js";
import { Trimmer } from "./trim.js";

export interface PrepareOptions {
  /** Order each component by decreasing degree (the default) rather than as in the input. */
  sort?: boolean;
  /** Input vertices; only cycles through one of them are wanted. */
  through?: readonly number[];
  /** Input vertices to leave out. */
  avoid?: readonly number[];
  /** Keep the leaves and bridges of an undirected graph: with parallel edges they hold 2-cycles. */
  keepBridges?: boolean;
}

export interface Preparation {
  graph: PreparedGraph;
  /** The wanted input vertices that have a loop. */
  loops: Int32Array;
}

/** What the steps found, in terms of input vertices. */
export interface Steps {
  out: Adjacency;
  /** The same object as `out` in an undirected graph. */
  into: Adjacency;
  hasLoop: Uint8Array;
  trimmed: Uint8Array;
  /** The strong component of each vertex, or -1; in an undirected graph, 0 for every vertex not trimmed. */
  groupOf: Int32Array;
  groupCount: number;
}

/** Reduces a table to the parts that can hold a cycle. `observe` sees the intermediate results before they go. */
export function prepare(table: EdgeTable, options: PrepareOptions = {}, observe?: (steps: Steps) => void): Preparation {
  const { directed } = table;
  const { sort = true, avoid = [], keepBridges = false } = options;
  const { out, hasLoop } = mergeEdges(table);
  const into = directed ? transpose(out) : out;
  const pairsHoldCycles = directed || keepBridges;

  const trimmer = new Trimmer(out, into, pairsHoldCycles ? 1 : 2);
  for (const vertex of avoid) trimmer.remove(vertex);
  trimmer.trim();
  const arcCount = out.neighbours.length;
  const missesCache = outgrowsCache(hasLoop.length, arcCount) && areScattered(out.neighbours, arcCount);
  const { componentOf: groupOf, count: groupCount } = !directed
    ? oneGroup(trimmer.removed)
    : missesCache
      ? strongComponentsGiantFirst(out, into, trimmer.removed)
      : strongComponents(out, trimmer.removed);
  const blocks = (missesCache ? findLargeBlocks : findBlocks)(out, into, groupOf);
  observe?.({ out, into, hasLoop, trimmed: trimmer.removed, groupOf, groupCount });

  const through = options.through && new Uint8Array(hasLoop.length);
  if (through) for (const vertex of options.through ?? []) through[vertex] = 1;
  const chosen = chooseBlocks(blocks, pairsHoldCycles ? 1 : 2, through);
  const graph = assemble(out, into, blocks, { directed, sort, through, ...chosen });

  for (const vertex of avoid) hasLoop[vertex] = 0;
  const loops: number[] = [];
  for (let v = hasLoop.indexOf(1); v >= 0; v = hasLoop.indexOf(1, v + 1)) if (!through || through[v]) loops.push(v);
  return { graph, loops: Int32Array.from(loops) };
}

function oneGroup(removed: Uint8Array): { componentOf: Int32Array; count: number } {
  const componentOf = new Int32Array(removed.length);
  for (let v = 0; v < removed.length; v++) componentOf[v] = -removed[v];
  return { componentOf, count: 1 };
}

function chooseBlocks(
  { blockOf, heads }: Blocks,
  fewestMembers: number,
  through: Uint8Array | undefined,
): Pick<Selection, "kept" | "largest"> {
  const members = new Int32Array(heads.length);
  const kept = new Uint8Array(heads.length);
  for (let v = 0; v < blockOf.length; v++) {
    if (blockOf[v] < 0) continue;
    members[blockOf[v]]++;
    if (!through || through[v]) kept[blockOf[v]] = 1;
  }
  let largest = -1;
  for (let block = 0; block < heads.length; block++) {
    if (through?.[heads[block]]) kept[block] = 1;
    if (members[block] < fewestMembers) kept[block] = 0;
    if (kept[block] && (largest < 0 || members[block] > members[largest])) largest = block;
  }
  return { kept, largest };
}
