// GEXF 1.1 to 1.3. A graph is undirected, and an edge has the weight 1, unless the file says otherwise.
import { addAttributes, refusePositions } from "../build/attributes.js";
import { directionNamed } from "../build/direction.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { quote } from "../reporter.js";
import { DeclaredNodes } from "./declared-nodes.js";
import { type Element, readXml, required } from "./xml.js";

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { reporter } = builder;
  refusePositions(builder);
  const nodes = new DeclaredNodes(builder);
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
    } else if (name === "default") element.text = "";
    else if (name === "node") nodes.declare(required(element, "id", input), attributes.label);
    else if (name === "edge") values.clear();
    else if (name === "attvalue" && parent?.parent?.name === "edge") {
      const id = attributes.for ?? required(element, "id", input);
      const title = titleOf.get(id) ?? id;
      const isWanted = [builder.options.weight, builder.options.time].some(
        (w) => String(w).toLowerCase() === title.toLowerCase(),
      );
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
    const direction = directionNamed(type);
    if (!direction) throw reporter.error(`the edge type ${quote(type)} is none of directed, undirected and mutual`);
    builder.declare(direction);
    if (builder.weights || builder.times)
      addAttributes(builder, new Map([...defaults, ...Object.entries(attributes), ...values]));
    builder.addEdge(nodes.refer(required(element, "source", input)), nodes.refer(required(element, "target", input)));
  };
  await readXml(input, "gexf", { open, close });
  nodes.checkAllDeclared();
}
