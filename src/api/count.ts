import {
  type CycleCounts,
  type EdgeCounts,
  rankEdges,
  rankVertices,
  summarize,
  type VertexCounts,
} from "../count/summary.js";
import type { ExactOptions } from "./begin.js";
import { Counting } from "./counting.js";
import type { Graph } from "./graph.js";

export interface CountOptions extends ExactOptions {}

/** The exact number of cycles of each length. */
export async function countCycles(graph: Graph, options: CountOptions = {}): Promise<CycleCounts> {
  return summarize(await (await Counting.begin(graph, options, "count")).run());
}

/** The exact number of cycles of all lengths together, which for a grid or the like is much quicker to find. */
export async function countCyclesInTotal(graph: Graph, options: CountOptions = {}): Promise<bigint> {
  return summarize(await (await Counting.begin(graph, { ...options, totalOnly: true }, "count")).run()).total;
}

/** For each vertex on a cycle, the number of cycles of each length through it; most cycles first. */
export async function countCyclesPerVertex(graph: Graph, options: CountOptions = {}): Promise<VertexCounts[]> {
  return rankVertices(await (await Counting.begin(graph, options, "count-per-vertex")).run());
}

/** For each edge on a cycle, the number of cycles of each length through it; most cycles first. */
export async function countCyclesPerEdge(graph: Graph, options: CountOptions = {}): Promise<EdgeCounts[]> {
  return rankEdges(await (await Counting.begin(graph, options, "count-per-edge")).run());
}
