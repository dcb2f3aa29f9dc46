// The shapes in which programs save a graph as JSON. There is one rule for each, and the first that fits counts.
// Each reader yields after an edge, so that a long one can be cancelled.
import type { TableBuilder } from "../../build/table-builder.js";
import type { ReadOptions } from "../../options.js";
import { quoteAll } from "../../reporter.js";
import { endsByUsualNames } from "../../table/end-names.js";
import { ItemList } from "./items.js";
import { readNodeLink } from "./node-link.js";
import { readSuccessors } from "./successors.js";
import { type Fields, isRecord, isScalar } from "./values.js";

type Steps = Iterable<void>;
type Rule = [name: string, read: (value: Fields, builder: TableBuilder) => Steps | undefined];

/** Fields that dependency-cruiser leaves out where they are false. */
const FALSE_IF_ABSENT = { typeOnly: false, preCompilationOnly: false, dynamic: false, circular: false };

const RULES: Rule[] = [
  ["dependency-cruiser's report", dependencyCruiser],
  ["Cytoscape's JSON", ({ elements, directed }, builder) => cytoscape(elements, directed, builder)],
  ["JSON with nodes and edges", nodeLink],
  ["networkx's adjacency data", adjacencyData],
  ["a JSON table", table],
  ["a map from pairs to their weights", weightedPairs],
  ["a map from each vertex to its successors", successors],
];

export function readShape(value: unknown, builder: TableBuilder): Steps {
  const { reading, reporter } = builder;
  if (Array.isArray(value)) {
    if (areListsByPlace(value, builder.options)) {
      reading.format = "a list of each vertex's successors, from vertex 0";
      return readSuccessors(Object.fromEntries(value.entries()), builder);
    }
    reading.format = value.some(isRecord) ? "a list of records" : "a list of pairs";
    return cytoscape(value, undefined, builder) ?? readItems(value, builder);
  }
  if (!isRecord(value)) throw reporter.error("this is one JSON value, not a graph");
  for (const [name, read] of RULES) {
    reading.format = name;
    const steps = read(value, builder);
    if (steps) return steps;
  }
  throw reporter.error(
    `this JSON has the fields ${quoteAll(Object.keys(value))}, but no edges that can be told; save them as a list of records`,
  );
}

function* readItems(items: Iterable<unknown>, builder: TableBuilder): Steps {
  const list = new ItemList(builder);
  for (const item of items) {
    builder.reporter.line++;
    yield list.add(item);
  }
  list.finish();
}

/** `[[1, 2], [2], [0], []]`. Lists that are all as long as an edge is are edges, unless a flag says otherwise. */
function areListsByPlace(lists: unknown[], { format }: ReadOptions): boolean {
  const isPlace = (item: unknown): boolean => Number.isInteger(item) && (item as number) in lists;
  if (lists.length < 2 || !lists.every((list) => Array.isArray(list) && list.every(isPlace))) return false;
  const rows = lists as number[][];
  if (format === "matrix" || rows.every((row, place) => row[0] === place)) return false;
  const lengths = new Set(rows.map(({ length }) => length));
  return format === "adjacency" || lengths.has(0) || lengths.has(1) || lengths.size > 2;
}

function areRecords(value: unknown): value is Fields[] {
  return Array.isArray(value) && value.every(isRecord);
}

function dependencyCruiser({ modules }: Fields, builder: TableBuilder): Steps | undefined {
  if (!areRecords(modules) || !modules.every((each) => "source" in each && areRecords(each.dependencies))) return;
  const edges = modules.flatMap(({ source, dependencies }) =>
    (dependencies as Fields[]).map((fields) => ({ ...FALSE_IF_ABSENT, ...fields, source, target: fields.resolved })),
  );
  // A module that was not followed has no entry.
  const nodes = [...modules.map(({ source }) => source), ...edges.map(({ target }) => target)];
  return readNodeLink({ nodes, edges, directed: true }, builder);
}

function cytoscape(elements: unknown, directed: unknown, builder: TableBuilder): Steps | undefined {
  const all = isRecord(elements) ? [elements.nodes ?? [], elements.edges ?? []].flat() : elements;
  if (!areRecords(all) || (Array.isArray(elements) && all.length === 0)) return undefined;
  const items = all.map(({ data }) => data);
  if (!areRecords(items) || !items.every((data) => "id" in data || "source" in data)) return undefined;
  const isEdge = (data: Fields): boolean => "source" in data && "target" in data;
  const edges = items.filter(isEdge);
  if (edges.length === 0 && Array.isArray(elements)) return undefined;
  builder.reading.format = "Cytoscape's JSON";
  return readNodeLink({ nodes: items.filter((data) => !isEdge(data)), edges, directed }, builder);
}

/** graphology's, networkx's and d3's, and the JSON Graph Format, which wraps the same in `graph` or `graphs`. */
function nodeLink(value: Fields, builder: TableBuilder): Steps | undefined {
  const given = value.nodes ?? value.vertices;
  const nodes = isRecord(given) ? Object.entries(given).map(([id, node]) => ({ ...Object(node), id })) : given;
  const lists = [value.edges, value.links, value.arcs].filter(Array.isArray);
  const edges = lists.find((list) => list.length > 0) ?? lists[0];
  const isBare = edges === undefined && !("adjacency" in value) && areRecords(given) && given.length > 0;
  if (isBare || (edges && !edges.some(isScalar) && (edges.length > 0 || nodes !== undefined || "options" in value))) {
    if (nodes !== undefined && !Array.isArray(nodes) && typeof nodes !== "number") return undefined;
    const { type } = isRecord(value.options) ? value.options : { type: undefined };
    if (type !== undefined && !["mixed", "directed", "undirected"].includes(String(type))) {
      throw builder.reporter.error("options.type is none of directed, undirected and mixed");
    }
    const directed = type === undefined || type === "mixed" ? value.directed : type === "directed";
    return readNodeLink({ nodes: Array.isArray(nodes) ? nodes : [], edges: edges ?? [], directed }, builder);
  }
  if (areRecords(value.graphs) && value.graphs.length > 1) {
    throw builder.reporter.error("there are several graphs in it; save each in a file of its own");
  }
  const inner = areRecords(value.graphs) ? value.graphs[0] : value.graph;
  return isRecord(inner) && !("graph" in inner || "graphs" in inner) ? nodeLink(inner, builder) : undefined;
}

function adjacencyData({ nodes, adjacency, directed }: Fields, builder: TableBuilder): Steps | undefined {
  if (!areRecords(nodes) || !Array.isArray(adjacency) || !adjacency.every(areRecords)) return undefined;
  const edges = adjacency.flatMap((list, at) =>
    list.map((edge) => ({ ...edge, source: nodes[at]?.id, target: edge.id })),
  );
  builder.listsBothWays = true;
  return readNodeLink({ nodes, edges, directed }, builder);
}

/** The orientations of a data frame, one record alone, and a list within a server's reply. */
function table(value: Fields, builder: TableBuilder): Steps | undefined {
  const { columns, index, data } = value;
  const { source, target } = builder.options;
  const namesEnds = (fields: Fields): boolean => {
    const names = Object.keys(fields).slice(0, 200);
    return [source, target].some((name) => names.includes(String(name))) || endsByUsualNames(names) !== undefined;
  };
  const [names, cells] = [Object.keys(value), Object.values(value)];
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    if (!Array.isArray(index) || String(index) !== String(columns) || index.length < 3) {
      return readItems(recordsOf(columns.map(String), data), builder);
    }
    return readItems([["", ...columns], ...data.map((row, at) => [index[at], ...row])], builder);
  }
  if (cells.every(isScalar))
    return namesEnds(value) && !cells.some((cell) => names.includes(String(cell)))
      ? readItems([value], builder)
      : undefined;
  if (areRecords(cells) && cells.every((row) => namesEnds(row) && !Object.keys(row).some((name) => name in value))) {
    return readItems(cells, builder);
  }
  const lists = cells.map((cell) => Object.values(Object(cell)));
  const isRectangle =
    !cells.some(isScalar) && lists.every((list) => list.length === lists[0].length && list.every(isScalar));
  if (isRectangle && namesEnds(value) && (source !== undefined || !lists[0].some((cell) => String(cell) in value))) {
    return readItems(
      recordsOf(
        names,
        lists[0].map((_, row) => lists.map((list) => list[row])),
      ),
      builder,
    );
  }
  const wrapped = names.filter((name) => Array.isArray(value[name]) && value[name].length > 0);
  const list = value[wrapped[0]] as unknown[];
  const isWrapper = wrapped.length === 1 && (areRecords(list) ? namesEnds(list[0]) : WRAPPERS.test(wrapped[0]));
  return isWrapper && !list.some(isScalar) ? readItems(list, builder) : undefined;
}

const WRAPPERS = /^(data|rows|values|results?|matrix|edge_?(list|index))$/i;

function* recordsOf(names: string[], rows: unknown[][]): Iterable<Fields> {
  for (const row of rows) yield Object.fromEntries(names.map((name, column) => [name, row[column]]));
}

/** Python's `{("a", "b"): 3}`. */
function weightedPairs(value: Fields, builder: TableBuilder): Steps | undefined {
  const pairs = Object.entries(value).map(
    ([key, data]) => [/^\(([^,]*), ([^,]*)\)$/.exec(key)?.slice(1), data] as const,
  );
  const isOfAnEdge = (data: unknown): boolean =>
    isScalar(data) || (isRecord(data) && !Object.keys(data).some((key) => key.startsWith("(")));
  if (pairs.length === 0 || !pairs.every(([ends, data]) => ends && isOfAnEdge(data))) return undefined;
  const edges = pairs.map(([ends = [], data]) => [...ends, data]);
  return readNodeLink({ nodes: [], edges, directed: undefined }, builder);
}

/** madge's, and Python's dict of lists or of dicts. */
function successors(value: Fields, builder: TableBuilder): Steps | undefined {
  const lists = Object.values(value).filter((list) => list !== null);
  const [only] = lists;
  if (lists.length === 1 && isRecord(only) && Object.values(only).some(Array.isArray)) return successors(only, builder);
  const isWeighted = (list: unknown): boolean =>
    isRecord(list) && Object.values(list).every((each) => typeof each !== "string" && !Array.isArray(each));
  const isFunction = lists.every(isScalar) && lists.some((next) => Object.hasOwn(value, String(next)));
  const fits = isFunction || lists.every((list) => Array.isArray(list) || isWeighted(list));
  return fits ? readSuccessors(value, builder) : undefined;
}
