// A list of nodes and a list of edges, as graphology, networkx, d3 and Cytoscape write them. An edge is a record or a
// pair, and refers to a node by its id or, as d3 may, by its place in the list.
import { admitAttributes, refusePositions } from "../../build/attributes.js";
import type { TableBuilder } from "../../build/table-builder.js";
import { quote } from "../../reporter.js";
import { endFields } from "../../table/records.js";
import { DeclaredNodes } from "../declared-nodes.js";
import { type Fields, fieldsOf, isRecord, labelOf } from "./values.js";

interface NodeLink {
  nodes: unknown[];
  edges: unknown[];
  directed: unknown;
}

export function* readNodeLink({ nodes, edges: given, directed }: NodeLink, builder: TableBuilder): Iterable<void> {
  const { reporter, options } = builder;
  refusePositions(builder);
  const isGraphology = nodes.length > 0 && nodes.every((node) => isRecord(node) && "key" in node && !("id" in node));
  const edges = given.map(asRecord);
  const ownEnds = options.source === undefined && options.target === undefined;
  const isUsual = edges.length === 0 || (ownEnds && "source" in edges[0] && "target" in edges[0]);
  const ends = isUsual ? ["source", "target"] : endFields(Object.keys(edges[0]), builder);
  builder.labelsAreCells = false;

  const idOf = (node: unknown): string | undefined => {
    const { id, key, name, label } = isRecord(node)
      ? isRecord(node.data)
        ? { ...node.data, ...node }
        : node
      : { id: node };
    return labelOf(id ?? key ?? name ?? label, reporter);
  };
  const ids = nodes.map(idOf);
  const isPlace = (end: unknown): boolean => Number.isInteger(end) && (end as number) in nodes;
  const known = new Set(ids);
  const byPlace =
    !isGraphology &&
    edges.every((edge) => ends.every((end) => isPlace(edge[end]))) &&
    edges.some((edge) => ends.some((end) => !known.has(String(edge[end]))));

  const declared = new DeclaredNodes(builder, !isGraphology);
  for (const [place, node] of nodes.entries()) {
    const id = byPlace ? String(place) : ids[place];
    if (id === undefined) throw reporter.error(`node ${place + 1} has no id`);
    const name = byPlace ? ids[place] : isRecord(node) && !isGraphology ? (node.label ?? node.name) : undefined;
    declared.declare(id, typeof name === "string" ? name : undefined);
  }
  const isMixed = edges.some((edge) => edge.undirected === true || typeof edge.directed === "boolean");
  for (const edge of edges) {
    reporter.line++;
    const own = directed !== undefined || edge.undirected !== true ? undefined : false;
    const isDirected = (typeof edge.directed === "boolean" && !isGraphology ? edge.directed : own) ?? directed;
    if (isDirected !== undefined || isMixed) builder.declare(isDirected === false ? "undirected" : "directed");
    if (builder.wantsValues && !admitAttributes(builder, fieldsOf(edge))) continue;
    const [source, target] = ends.map((end) => {
      const id = idOf(edge[end]);
      if (id === undefined) throw reporter.error(`the edge has no ${quote(end)}`);
      return declared.refer(id);
    });
    yield builder.addEdge(source, target);
  }
  declared.checkAllDeclared(isGraphology ? "error" : "warning");
}

function asRecord(edge: unknown): Fields {
  if (!Array.isArray(edge)) return isRecord(edge) && isRecord(edge.data) ? { ...edge.data, ...edge } : Object(edge);
  const [source, target, ...rest] = edge;
  const last = rest.at(-1);
  return { ...(isRecord(last) ? last : rest.length > 0 && { weight: rest[0] }), source, target };
}
