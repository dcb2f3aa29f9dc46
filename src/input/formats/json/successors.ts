// A map from each vertex to its successors: a list of them, of pairs with a weight or of records; or a map to the
// weight or the attributes of each edge.
import { admitAttributes, refusePositions } from "../../build/attributes.js";
import type { TableBuilder } from "../../build/table-builder.js";
import { quoteAll } from "../../reporter.js";
import { type Fields, fieldsOf, isRecord, labelOf } from "./values.js";

type Successor = [target: unknown, attributes: unknown];

export function* readSuccessors(map: Fields, builder: TableBuilder): Iterable<void> {
  const { labels, reporter, options } = builder;
  refusePositions(builder);
  if (options.source !== undefined || options.target !== undefined) {
    throw reporter.optionError("--source and --target name no field here, in a map from each vertex to its successors");
  }
  builder.listsBothWays = true;
  const sources = Object.keys(map);
  const hasTupleVertices = sources.some((source) => source.startsWith("("));
  // With an entry for every pair it is a matrix, in which zero is no edge.
  const isMatrix = Object.values(map).every((row) => isRecord(row) && sources.every((column) => column in row));
  let leadsOn = false;
  for (const source of sources) {
    const vertex = labels.idOfText(source);
    for (const [end, data] of successorsIn(map[source], hasTupleVertices)) {
      reporter.line++;
      const target = labelOf(end, reporter);
      if (target === undefined) throw reporter.error("a successor has no name");
      leadsOn ||= Object.hasOwn(map, target);
      if (data === false || (isMatrix && !data)) continue;
      const attributes = isRecord(data) || data === undefined ? data : { weight: data };
      if (!builder.wantsValues || admitAttributes(builder, fieldsOf(attributes))) {
        yield builder.addEdge(vertex, labels.idOfText(target));
      }
    }
  }
  if (leadsOn || reporter.line === 0) return;
  reporter.doubt(
    `${quoteAll(sources.slice(0, 5))} were read as vertices, but none is a successor; if they are columns, give --source and --target`,
  );
}

function successorsIn(value: unknown, hasTupleVertices: boolean): Successor[] {
  if (isRecord(value)) return Object.entries(value);
  return (Array.isArray(value) ? value : value === null ? [] : [value]).map((item): Successor => {
    if (isRecord(item)) return [item.target ?? item.to ?? item.id ?? item.node ?? item.name, item];
    const isPair = Array.isArray(item) && item.length === 2 && (!hasTupleVertices || Array.isArray(item[0]));
    return isPair ? [item[0], item[1]] : [item, undefined];
  });
}
