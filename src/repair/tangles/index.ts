// The tangles of a graph: its strong components that hold a cycle or, if it is undirected, its blocks that do. Every
// cycle lies in exactly one. A loop belongs to its vertex's strong component, but is a block by itself.
import type { EdgeTable } from "../../graph/edge-table.js";
import { prepare } from "../../graph/prepare.js";
import { componentArcCount, componentCount, type PreparedGraph } from "../../graph/prepared-graph.js";
import { indexRows } from "../../graph/row-index.js";
import type { Work } from "../../graph/work-unit.js";
import { bundlesOfArcs } from "../network.js";
import { shortenCycles } from "./shortest-cycles.js";

/** All in input vertices. */
export interface Tangle {
  /** In input order. */
  vertices: number[];
  /** Different edges, loops included. */
  edgeCount: number;
  cycle: number[];
  loops: number[];
  /** Its components in the prepared graph. */
  blocks: number[];
}

export interface Tangles {
  graph: PreparedGraph;
  /** Most vertices first, then most edges, then in input order. */
  tangles: Tangle[];
}

/** With `isNewRow`, only cycles through a row marked 1 count, and each is given from such a row. */
export function* findTangles(table: EdgeTable, isNewRow?: Uint8Array, patience?: number): Work<Tangles> {
  let groupOf!: Int32Array;
  const { graph, loops } = prepare(table, {}, (steps) => {
    groupOf = steps.groupOf;
  });
  yield;
  const { directed, componentStarts, inputVertex } = graph;
  const tangles: Tangle[] = [];
  const begin = (vertices: number[]): Tangle => {
    tangles.push({ vertices, edgeCount: 0, cycle: [], loops: [], blocks: [] });
    return tangles[tangles.length - 1];
  };

  const ofGroup: Tangle[] = [];
  for (let v = 0; directed && v < groupOf.length; v++) {
    if (groupOf[v] < 0) continue;
    ofGroup[groupOf[v]] ??= begin([]);
    ofGroup[groupOf[v]].vertices.push(v);
  }
  const ofBlock = Array.from({ length: componentCount(graph) }, (_, block) => {
    const [first, end] = [componentStarts[block], componentStarts[block + 1]];
    const tangle = directed ? ofGroup[groupOf[inputVertex[first]]] : begin([...inputVertex.slice(first, end).sort()]);
    tangle.blocks.push(block);
    tangle.edgeCount += componentArcCount(graph, block) / (directed ? 1 : 2);
    return tangle;
  });
  const hasNewLoop = isNewRow && verticesWithNewLoops(table, isNewRow);
  for (const v of loops) {
    const tangle = directed && groupOf[v] >= 0 ? ofGroup[groupOf[v]] : begin([v]);
    tangle.loops.push(v);
    tangle.edgeCount++;
    if (tangle.cycle.length === 0 && (!hasNewLoop || hasNewLoop.has(v))) tangle.cycle = [v];
  }

  const wanted = isNewRow && newArcs(table, graph, isNewRow);
  yield* shortenCycles({ graph, wanted, holderOf: (block) => ofBlock[block] }, patience);
  return { graph, tangles: tangles.filter(({ cycle }) => cycle.length > 0).sort(largestFirst) };
}

function largestFirst({ vertices: a, edgeCount }: Tangle, { vertices: b, edgeCount: otherCount }: Tangle): number {
  return b.length - a.length || otherCount - edgeCount || a[0] - b[0] || a[1] - b[1];
}

function verticesWithNewLoops({ sources, targets }: EdgeTable, isNewRow: Uint8Array): Set<number> {
  return new Set(sources.filter((source, row) => isNewRow[row] && source === targets[row]));
}

function newArcs(table: EdgeTable, graph: PreparedGraph, isNewRow: Uint8Array): Uint8Array {
  const index = indexRows(table, true);
  const { starts, rows } = index;
  const isNew = (bundle: number): number => {
    for (let i = starts[bundle]; i < starts[bundle + 1]; i++) if (isNewRow[rows[i]]) return 1;
    return 0;
  };
  return new Uint8Array(bundlesOfArcs(graph, index).map(isNew));
}
