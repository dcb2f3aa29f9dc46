// GEXF 1.0 to 1.3. A graph is undirected, and an edge has the weight 1, unless the file says otherwise.
import { admitAttributes, refusePositions, wantedAttributes } from "../build/attributes.js";
import { directionNamed } from "../build/direction.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { quote } from "../reporter.js";
import { DeclaredNodes } from "./declared-nodes.js";
import { type Element, readXml, required } from "./xml.js";

/** The edge types of GEXF 1.0. */
const OLD_TYPES = new Map(
  Object.entries({
    dir: "directed",
    sim: "undirected",
    simple: "undirected",
    und: "undirected",
    dou: "mutual",
    double: "mutual",
  }),
);

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter } = builder;
  refusePositions(builder);
  const nodes = new DeclaredNodes(builder, true);
  const wanted = wantedAttributes(builder);
  const titleOf = new Map<string, string>();
  const defaults = new Map([["weight", "1"]]);
  const values = new Map<string, string>();
  let defaultType: string | undefined;

  const open = (element: Element): void => {
    const { name, attributes, parent } = element;
    if (name === "graph") {
      if (defaultType !== undefined) throw reporter.error("a second graph begins here; save each in a file of its own");
      defaultType = attributes.defaultedgetype ?? "undirected";
    } else if (name === "attribute" && parent?.attributes.class === "edge") {
      titleOf.set(required(element, "id", input), attributes.title ?? attributes.id ?? "");
      builder.sieve?.meetAttributes([attributes.title ?? attributes.id ?? ""]);
    } else if (name === "default") element.text = "";
    else if (name === "node") nodes.declare(required(element, "id", input), attributes.label);
    else if (name === "edge") values.clear();
    else if (name === "attvalue" && parent?.parent?.name === "edge") {
      const id = attributes.for ?? required(element, "id", input);
      const title = titleOf.get(id) ?? id;
      const isWanted = wanted.includes(title.toLowerCase());
      if (isWanted && values.has(title)) throw reporter.error(`the edge's ${quote(title)} changes over time`);
      values.set(title, required(element, "value", input));
    }
  };
  const close = (element: Element): void => {
    const { name, attributes, parent, text = "" } = element;
    if (name === "default" && parent?.parent?.attributes.class === "edge") {
      defaults.set(titleOf.get(parent.attributes.id ?? "") ?? "", text.trim());
    }
    if (name !== "edge") return;
    const type = attributes.type ?? defaultType ?? "undirected";
    const direction = directionNamed(OLD_TYPES.get(type.toLowerCase()) ?? type);
    if (!direction) throw reporter.error(`the edge type ${quote(type)} is none of directed, undirected and mutual`);
    builder.declare(direction);
    if (
      builder.wantsValues &&
      !admitAttributes(builder, new Map([...defaults, ...Object.entries(attributes), ...values]))
    )
      return;
    builder.addEdge(nodes.refer(required(element, "source", input)), nodes.refer(required(element, "target", input)));
  };
  await readXml(input, "gexf", { open, close });
  nodes.checkAllDeclared("warning");
}
