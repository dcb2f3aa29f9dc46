// A cut as the library gives it.
import type { EdgeTable } from "../../graph/edge-table.js";
import { textAt } from "../../graph/text-column.js";
import { describeRows } from "../rows.js";
import type { FoundCut } from "./index.js";

export interface CutEdge {
  source: string;
  target: string;
  /** If the graph has weights: the total of the rows between these ends. */
  weight?: number;
  /** With the `edges` option: those rows. */
  rows?: { line: number; row: string }[];
}

export interface Cut {
  /** In input order. Without them there is no cycle, and with any one of them back there is. */
  edges: CutEdge[];
  size: number;
  /** The cost of the edges: their total weight, or their number if the graph has no weights. */
  weight: number;
  /** No cut costs less. */
  lowerBound: number;
  /** Whether the cost meets the bound. */
  optimal: boolean;
  /** False if the timeout ended the search before it had proved the cut or spent its effort. */
  complete: boolean;
}

/** @internal */
export function describeCut(table: EdgeTable, found: FoundCut): Cut {
  const { labels, sources, targets, weights, origins } = table;
  const edges = found.edges.map(({ rows, cost }) => {
    const edge: CutEdge = { source: textAt(labels, sources[rows[0]]), target: textAt(labels, targets[rows[0]]) };
    if (weights) edge.weight = cost;
    if (origins) edge.rows = describeRows(origins, rows);
    return edge;
  });
  const { cost, lowerBound, optimal, wasHurried } = found;
  return { edges, size: edges.length, weight: cost, lowerBound, optimal, complete: optimal || !wasHurried };
}
