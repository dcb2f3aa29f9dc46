import { OptionError } from "../errors.js";
import type { EdgeTable } from "../graph/edge-table.js";
import { admitAttributes } from "./build/attributes.js";
import { objectBuilder } from "./build/object-builder.js";

/** The part of a graphology graph that is read, so that the package need not depend on it. */
export interface GraphologyGraph {
  readonly type: string;
  nodes(): string[];
  edgeEntries(): Iterable<{ source: string; target: string; attributes: object; undirected: boolean }>;
}

export function tableFromGraphology(
  graph: GraphologyGraph,
  { directed, weight, time }: { directed?: boolean; weight?: string; time?: string },
): EdgeTable {
  if (typeof graph?.edgeEntries !== "function") throw new OptionError("expected a graphology graph");
  const builder = objectBuilder("the graphology graph", { directed, weight, time });
  const { labels, reporter } = builder;
  builder.declare(graph.type === "undirected" ? "undirected" : "directed");
  for (const node of graph.nodes()) labels.idOfText(node);
  for (const { source, target, attributes, undirected } of graph.edgeEntries()) {
    reporter.line++;
    builder.declare(undirected ? "undirected" : "directed");
    if (builder.wantsValues) admitAttributes(builder, new Map(Object.entries(attributes)));
    builder.addEdge(labels.idOfText(source), labels.idOfText(target));
  }
  return builder.finish();
}
