import { OptionError } from "../errors.js";
import { type Scaled, scaleToIntegers } from "../graph/decimals.js";
import type { EdgeTable } from "../graph/edge-table.js";
import { prepare } from "../graph/prepare.js";
import { type LengthBounds, largestComponentSize, type PreparedGraph } from "../graph/prepared-graph.js";
import { indexRows, type RowIndex } from "../graph/row-index.js";
import { buildTimeline, type Timeline } from "../graph/timeline.js";
import { findVertices } from "./find-vertices.js";
import { checkQuery, type Presentation, type Query } from "./query.js";

export type Goal = "list" | "count" | "count-per-vertex";

/** A query bound to its graph, with all that the query needs prepared and nothing else. */
export interface Problem {
  table: EdgeTable;
  query: Query & Presentation;
  goal: Goal;
  graph: PreparedGraph;
  /** The wanted input vertices with a loop. */
  loops: Int32Array;
  bounds: LengthBounds;
  multigraph: boolean;
  /** Present where it matters which rows a cycle runs along. */
  index?: RowIndex;
  weights?: Scaled;
  timeline?: Timeline;
}

export async function poseProblem(table: EdgeTable, query: Query & Presentation, goal: Goal): Promise<Problem> {
  checkQuery(query, { weights: table.weights !== undefined, times: table.times !== undefined });
  if (query.edges && !table.origins) throw new OptionError("edges needs a graph that was read with keepRows");
  const unbounded = Number.POSITIVE_INFINITY;
  const { minLength = 1, maxLength = unbounded, maxWeight, window } = query;
  const multigraph = query.multigraph === true || table.times !== undefined;
  const { graph, loops } = prepare(table, {
    sort: query.sort,
    through: query.through && (await findVertices(table.labels, query.through, "--through")),
    avoid: query.avoid && (await findVertices(table.labels, query.avoid, "--avoid")),
    keepBridges: multigraph,
  });
  const bounds = { minLength, maxLength: Math.min(maxLength, Math.max(1, largestComponentSize(graph))) };

  const usesWeights = maxWeight !== undefined || goal === "list";
  const weights =
    table.weights && usesWeights ? scaleToIntegers(table.weights, maxWeight ?? unbounded, bounds.maxLength) : undefined;
  const usesTimes = window !== undefined || query.increasing;
  const timeline = table.times && usesTimes ? buildTimeline(table.times, window ?? unbounded) : undefined;
  const index = multigraph || weights || query.edges ? indexRows(table, multigraph) : undefined;
  return { table, query, goal, graph, loops, bounds, multigraph, index, weights, timeline };
}
