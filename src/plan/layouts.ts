// Makes a stage's graph from its description. Checkpoints store the description, so what a name stands for is fixed.
import { orderForLongSearch } from "../graph/long-search-order.js";
import type { VertexOrder } from "../graph/method.js";
import type { PreparedGraph } from "../graph/prepared-graph.js";
import { selectComponents } from "../graph/renumber.js";
import { sharedInt32 } from "../graph/shared-arrays.js";
import type { Problem } from "../query/problem.js";
import { fromRuns, type Runs } from "./runs.js";

export interface Layout {
  order: VertexOrder | "loops";
  /** Which of the prepared graph's components; by default, all. */
  components?: Runs;
}

export const LAYOUT_ORDERS: Layout["order"][] = ["prepared", "long-search", "loops"];

/** The graphs of one problem, each made once. */
export class Layouts {
  private readonly made = new Map<string, PreparedGraph>();

  constructor(private readonly problem: Problem) {}

  graphOf(layout: Layout): PreparedGraph {
    const key = `${layout.order} ${layout.components ?? "all"}`;
    const graph = this.made.get(key) ?? this.make(layout);
    this.made.set(key, graph);
    return graph;
  }

  private make({ order, components }: Layout): PreparedGraph {
    const { graph, loops, query } = this.problem;
    if (order === "loops") return graphOfLoops(loops, graph.directed);
    if (order === "prepared") return components ? selectComponents(graph, fromRuns(components)) : graph;
    return orderForLongSearch(this.graphOf({ order: "prepared", components }), query.sort !== false);
  }
}

/** One component without arcs whose vertices stand for the loops at the given input vertices. */
function graphOfLoops(loops: Int32Array, directed: boolean): PreparedGraph {
  const arcs = { offsets: sharedInt32(loops.length + 1), neighbours: sharedInt32(0) };
  const vertexCount = loops.length;
  const rootEnds = Int32Array.of(vertexCount);
  const componentStarts = Int32Array.of(0, vertexCount);
  return { directed, vertexCount, out: arcs, in: arcs, componentStarts, rootEnds, inputVertex: loops };
}
