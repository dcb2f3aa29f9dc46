// GraphML 1.0. Nested graphs are flattened, and ports are ignored. An edge may bring a node that is not declared.
import { admitAttributes, refusePositions } from "../build/attributes.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { quote } from "../reporter.js";
import { DeclaredNodes } from "./declared-nodes.js";
import { type Element, readXml, required } from "./xml.js";

const IS_DIRECTED = new Map(
  Object.entries({ directed: true, true: true, 1: true, undirected: false, false: false, 0: false }),
);

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter } = builder;
  refusePositions(builder);
  const nodes = new DeclaredNodes(builder);
  const nameOfKey = new Map<string, string>();
  const defaults = new Map<string, string>();
  /** The data of the nodes and edges that are open, and each node's vertex. */
  const items = new Map<Element | undefined, { data: Map<string, string>; vertex?: number }>();
  let graphs = 0;

  const open = (element: Element): void => {
    const { name, attributes, parent } = element;
    if (name === "key") nameOfKey.set(required(element, "id", input), attributes["attr.name"] ?? attributes.id ?? "");
    else if (name === "data" || name === "default" || name === "desc") element.text = "";
    else if (name === "node")
      items.set(element, { data: new Map(), vertex: nodes.declare(required(element, "id", input)) });
    else if (name === "edge") items.set(element, { data: new Map(builder.wantsValues ? defaults : []) });
    else if (name === "hyperedge") throw reporter.error("a hyperedge is not an edge of a cycle; export plain edges");
    else if (name === "locator") throw reporter.error("part of the graph is in another file, which is not followed");
    else if (name === "graph" && !parent?.parent && ++graphs > 1) {
      throw reporter.error("a second graph begins here; save each in a file of its own");
    }
  };
  const close = (element: Element): void => {
    const { name, attributes, parent, text = "" } = element;
    const item = items.get(element);
    items.delete(element);
    if (name === "data") {
      const key = required(element, "key", input);
      items.get(parent)?.data.set(nameOfKey.get(key) ?? key, text.trim());
    } else if (name === "key" && /^(edge|all)$/.test(attributes.for ?? "all")) {
      builder.sieve?.meetAttributes([nameOfKey.get(attributes.id ?? "") ?? ""]);
    } else if (name === "default" && /^(edge|all)$/.test(parent?.attributes.for ?? "all")) {
      defaults.set(nameOfKey.get(parent?.attributes.id ?? "") ?? "", text.trim());
    } else if (item?.vertex !== undefined)
      builder.nameVertex(item.vertex, item.data.get("label") ?? item.data.get("name") ?? "");
    else if (item) {
      const word = attributes.directed ?? parent?.attributes.edgedefault ?? "directed";
      const isDirected = IS_DIRECTED.get(word.toLowerCase());
      if (isDirected === undefined) throw reporter.error(`the direction ${quote(word)} is not known`);
      builder.declare(isDirected ? "directed" : "undirected");
      if (!admitAttributes(builder, item.data)) return;
      builder.addEdge(nodes.refer(required(element, "source", input)), nodes.refer(required(element, "target", input)));
    }
  };
  await readXml(input, "graphml", { open, close });
  nodes.checkAllDeclared("warning");
}
