// The rings of an undirected table: its loops, each of which is in every basis, and then those of its blocks.
import { OptionError } from "../../errors.js";
import { scaleToIntegers } from "../../graph/decimals.js";
import type { EdgeTable } from "../../graph/edge-table.js";
import { prepare } from "../../graph/prepare.js";
import { largestComponentSize } from "../../graph/prepared-graph.js";
import { bundleBetween, indexRows } from "../../graph/row-index.js";
import { bundlesOfArcs, tailsOf } from "../network.js";
import { RingFinder } from "./rings.js";

export interface Ring {
  /** Input vertices. */
  vertices: number[];
  /** The row that leaves each vertex: of parallel ones, the lightest. */
  rows: number[];
}

/** Gives a minimum basis or all relevant cycles, with `undefined` for a pause. No weight may be negative. */
export function* findRings(table: EdgeTable, relevant: boolean): Generator<Ring | undefined, void, void> {
  const { graph, loops } = prepare(table);
  const index = indexRows(table, false);
  const rowOfArc = bundlesOfArcs(graph, index).map((bundle) => index.rows[bundle]);
  const { weights } = table;
  const ofArcs = weights && Float64Array.from(rowOfArc, (row) => weights[row]);
  const finder = new RingFinder(graph, ofArcs && wholeWeights(ofArcs, largestComponentSize(graph)));
  const vertexOfArc = tailsOf(graph.out).map((v) => graph.inputVertex[v]);

  for (const v of loops) yield { vertices: [v], rows: [index.rows[bundleBetween(index, v, v)]] };
  for (const arcs of finder.rings(relevant)) {
    yield arcs && { vertices: arcs.map((arc) => vertexOfArc[arc]), rows: arcs.map((arc) => rowOfArc[arc]) };
  }
}

/** Ties decide what is relevant, so sums must be exact: weights with too many digits are rounded to a fine grid. */
function wholeWeights(weights: Float64Array, longestCycle: number): Float64Array {
  const { values, exact } = scaleToIntegers(weights, 0, longestCycle + 1);
  if (exact) return values;
  const largest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  const units = 2 ** 52 / weights.reduce((sum, weight) => sum + weight / largest / 2, 0);
  const lost = weights.find((weight) => weight > 0 && (weight / largest) * units < 1);
  if (lost) throw new OptionError(`--weight runs from ${lost} to ${largest}, too wide a range to add up exactly`);
  return weights.map((weight) => Math.round((weight / largest) * units));
}
