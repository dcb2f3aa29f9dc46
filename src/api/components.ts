import { textAt } from "../graph/text-column.js";
import type { Subject } from "../output/drawings.js";
import { refuseOptions } from "../query/query.js";
import { makeCanonical } from "../repair/canonical.js";
import { newRowsOf } from "./baseline.js";
import { type Graph, tableOf } from "./graph.js";
import { perform } from "./pausing.js";

export interface ComponentOptions {
  /** An earlier graph. Only cycles with an edge that it lacks count, and each is given from such an edge. */
  baseline?: Graph;
  signal?: AbortSignal;
}

/** A strong component that holds a cycle or, in an undirected graph, a block that does. */
export interface Component {
  /** Labels, in input order. */
  vertices: string[];
  /** Different edges, loops included. */
  edgeCount: number;
  /** A shortest cycle. */
  cycle: string[];
}

/** @internal The options of `listCycles` that choose among cycles. Passing over them in silence would mislead. */
export const CHOOSING_OPTIONS = [
  ...["minLength", "maxLength", "through", "avoid", "chordless", "multigraph", "window", "increasing"],
  ...["combine", "minWeight", "maxWeight", "carry", "sign", "limit"],
];

/** The graph's tangles, largest first. Every cycle lies in exactly one. */
export async function findComponents(graph: Graph, options: ComponentOptions = {}): Promise<Component[]> {
  const { tangles, labels } = await surveyComponents(graph, options);
  const spell = (vertices: number[]): string[] => vertices.map((v) => textAt(labels, v));
  return tangles.map(({ vertices, edgeCount, cycle }) => ({
    vertices: spell(vertices),
    edgeCount,
    cycle: spell(cycle),
  }));
}

/** @internal The tangles with their vertices as numbers, and up to `mostDrawn` edges of each on demand. */
export async function surveyComponents(graph: Graph, options: ComponentOptions, mostDrawn = 60): Promise<Subject> {
  refuseOptions(options, CHOOSING_OPTIONS, "findComponents");
  const table = tableOf(graph);
  const { labels, directed } = table;
  const isNewRow = options.baseline && (await newRowsOf(graph, options.baseline));
  const { findTangles } = await import("../repair/tangles/index.js");
  const { excerptOf } = await import("../repair/tangles/excerpt.js");
  const found = await perform(findTangles(table, isNewRow), options.signal);
  if (!isNewRow) for (const { cycle } of found.tangles) makeCanonical(labels, directed, cycle);
  return { tangles: found.tangles, labels, directed, excerptOf: (tangle) => excerptOf(found.graph, tangle, mostDrawn) };
}
