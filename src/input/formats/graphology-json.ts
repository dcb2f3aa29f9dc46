// What graphology's `export()` gives: `{ options: { type }, nodes: [{ key }], edges: [{ source, target, undirected }] }`.

import { escapeControls } from "../../text.js";
import { addAttributes, refusePositions } from "../build/attributes.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { quote } from "../reporter.js";
import { DeclaredNodes } from "./declared-nodes.js";

type Fields = Record<string, unknown>;

const ADVICE = "save its edges as CSV, or give --input-format edges if it is a list of them";

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter } = builder;
  refusePositions(builder);
  const text = await input.whole();
  if (text.trim() === "") return;
  const graph = fieldsOf(parse(text, input));
  const { nodes = [], edges = [] } = graph;
  if ("links" in graph || "directed" in graph)
    throw reporter.error(`this is node-link JSON, not graphology's; ${ADVICE}`);
  if (!("nodes" in graph || "edges" in graph) || !Array.isArray(nodes) || !Array.isArray(edges)) {
    throw reporter.error(`this is JSON, but not a graphology export with "nodes" and "edges"; ${ADVICE}`);
  }
  const { type = "mixed" } = fieldsOf(graph.options);
  if (type !== "mixed" && type !== "directed" && type !== "undirected")
    throw reporter.error("options.type is none of directed, undirected and mixed");

  const keyIn = (item: unknown, field: string): string => {
    const key = fieldsOf(item)[field];
    // A larger number has been rounded already, and might pass for another.
    if (typeof key === "string" || (typeof key === "number" && Math.abs(key) <= Number.MAX_SAFE_INTEGER))
      return String(key);
    throw reporter.error(`expected a string for ${quote(field)}, as in a graphology export`);
  };
  const declared = new DeclaredNodes(builder);
  for (const node of nodes) declared.declare(keyIn(node, "key"));
  reporter.unit = "edge";
  for (const edge of edges) {
    if (++reporter.line % 4096 === 0) await input.pause();
    const { undirected, attributes } = fieldsOf(edge);
    builder.declare(type !== "mixed" ? type : undirected === true ? "undirected" : "directed");
    if (builder.weights || builder.times) addAttributes(builder, new Map(Object.entries(fieldsOf(attributes))));
    builder.addEdge(declared.refer(keyIn(edge, "source")), declared.refer(keyIn(edge, "target")));
  }
  declared.checkAllDeclared();
}

function parse(text: string, { reporter }: TextInput): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    if (/after JSON/.test(message)) throw reporter.error(`this is JSON lines, not a graphology export; ${ADVICE}`);
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position ? text.slice(0, Number(position)).split("\n").length : 0;
    throw reporter.error(
      `the JSON is not valid: ${escapeControls(message.replace(/ in JSON at .*|, (\.\.\.)?".*/s, ""))}`,
      line,
    );
  }
}

function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? (value as Fields) : {};
}
