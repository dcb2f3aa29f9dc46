// A cheap set of edges whose removal leaves no cycle, and none of which can be put back.
//
// An undirected graph keeps a dearest spanning forest, which is exact. In a directed one, any order of the vertices has
// exactly one of two opposite arcs backward. So the cheaper one's cost is paid at once and taken off both; what is left
// falls into blocks, each is cut alone, and an order of all that they keep decides the opposite arcs.
import { findArc } from "../../graph/adjacency.js";
import { gather, sequence } from "../../graph/counting-sort.js";
import { scaleToIntegers } from "../../graph/decimals.js";
import type { EdgeTable } from "../../graph/edge-table.js";
import { prepare } from "../../graph/prepare.js";
import { componentCount } from "../../graph/prepared-graph.js";
import { Random } from "../../graph/random.js";
import { indexRows, type RowIndex } from "../../graph/row-index.js";
import type { Work } from "../../graph/work-unit.js";
import { Meter } from "../meter.js";
import { arcsOfBlock, bareTable, bundlesOfArcs, networkOf, numbersWhere, tailsOf } from "../network.js";
import { BestCut } from "./best-cut.js";
import { beginCut, improveCut, type Means } from "./block-cut.js";
import { backwardArcs, costOf, orderWithout } from "./orders.js";
import { edgesOffForest } from "./spanning-forest.js";

export interface CutSettings {
  seed: number;
  /** Multiplies the steps that the search may take. */
  effort: number;
  isLate(): boolean;
}

export interface FoundCut {
  /** In input order. An edge is all the rows between its ends, in input order too. */
  edges: { rows: Int32Array; cost: number }[];
  cost: number;
  lowerBound: number;
  optimal: boolean;
  /** Whether `isLate` cut the search short. */
  wasHurried: boolean;
}

/** The cut as bundles of rows, and by how much at most it costs more than the best. */
interface Bundles {
  cut: Int32Array;
  gap: number;
}

/** The steps that all blocks share, and those that a block has for each arc in any case. */
const SHARED_STEPS = 6e8;
const STEPS_PER_ARC = 1000;

/** An edge costs the total weight of its rows, which must not be negative, or 1 if the table has no weights. */
export function* findCut(table: EdgeTable, settings: CutSettings): Work<FoundCut> {
  const index = indexRows(table, true);
  const { starts, rows } = index;
  const scaled = table.weights && scaleToIntegers(table.weights, 0, rows.length);
  const costs = new Float64Array(starts.length - 1).fill(scaled ? 0 : 1);
  for (let bundle = 0; scaled && bundle < costs.length; bundle++) {
    for (let i = starts[bundle]; i < starts[bundle + 1]; i++) costs[bundle] += scaled.values[rows[i]];
  }
  yield;
  let wasHurried = false;
  const isLate = (): boolean => (wasHurried ||= settings.isLate());
  const { cut, gap } = table.directed
    ? yield* cutArcs(index, costs, scaled?.exact ?? true, { ...settings, isLate })
    : cutToForest(index, costs);

  const scale = scaled?.scale ?? 1;
  const edges = Array.from(cut, (bundle) => ({
    rows: rows.subarray(starts[bundle], starts[bundle + 1]).sort(),
    cost: costs[bundle] / scale,
  })).sort((a, b) => a.rows[0] - b.rows[0]);
  const cost = costOf(costs, cut);
  return { edges, cost: cost / scale, lowerBound: (cost - gap) / scale, optimal: gap === 0, wasHurried };
}

/** Of edges that cost the same, the later in the input are cut. */
function cutToForest({ pairs, rows, starts }: RowIndex, costs: Float64Array): Bundles {
  const dearestFirst = sequence(costs.length).sort((a, b) => costs[b] - costs[a] || rows[starts[a]] - rows[starts[b]]);
  return { cut: edgesOffForest(pairs.offsets.length - 1, dearestFirst, tailsOf(pairs), pairs.neighbours), gap: 0 };
}

function* cutArcs(index: RowIndex, costs: Float64Array, isWhole: boolean, settings: CutSettings): Work<Bundles> {
  const whole = networkOf(index.pairs);
  const { tails, heads } = whole;
  // A loop is its own opposite, and so drops out here, and is backward in any order.
  const excess = costs.map((cost, arc) => {
    const opposite = findArc(index.pairs, heads[arc], tails[arc]);
    if (opposite < 0) return cost;
    return cost > costs[opposite] ? cost - costs[opposite] : -1;
  });
  const left = numbersWhere(costs.length, (arc) => excess[arc] >= 0);
  const [sources, targets] = [tails, heads].map((ends) => gather(ends, left, new Int32Array(left.length)));
  const { graph } = prepare(bareTable(true, whole.vertexCount, sources, targets));
  const bundles = bundlesOfArcs(graph, index);

  const meter = new Meter();
  const means: Means = { meter, random: new Random(settings.seed), isLate: settings.isLate };
  const blocks: { best: BestCut; bundles: Int32Array }[] = [];
  for (let block = 0; block < componentCount(graph); block++) {
    const [first, end] = [block, block + 1].map((b) => graph.out.offsets[graph.componentStarts[b]]);
    const own = bundles.subarray(first, end);
    const costed = { ...networkOf(arcsOfBlock(graph, block)), costs: Float64Array.from(own, (arc) => excess[arc]) };
    blocks.push({ best: new BestCut(costed, isWhole, meter), bundles: own });
    yield* beginCut(blocks[block].best, means);
  }

  // Small blocks go first: they seldom need what they are offered, and leave it to the large.
  blocks.sort((a, b) => a.bundles.length - b.bundles.length);
  let shared = SHARED_STEPS * settings.effort;
  let gap = 0;
  for (const [i, { best, bundles }] of blocks.entries()) {
    const before = meter.steps;
    const offered = i + 1 < blocks.length ? shared / 2 : shared;
    yield* improveCut(best, Math.max(offered, STEPS_PER_ARC * settings.effort * bundles.length), means);
    shared -= meter.steps - before;
    gap += best.cost - best.lowerBound;
    for (const arc of best.arcs) excess[bundles[arc]] = -1;
  }
  const unordered = numbersWhere(costs.length, (arc) => excess[arc] < 0);
  const keys = orderWithout(whole, unordered);
  if (!keys) throw new Error("a cut left a cycle");
  return { cut: backwardArcs(whole, keys), gap };
}
