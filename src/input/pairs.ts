import { OptionError } from "../errors.js";
import type { EdgeTable } from "../graph/edge-table.js";
import { admitAttributes } from "./build/attributes.js";
import { objectBuilder } from "./build/object-builder.js";
import type { TableBuilder } from "./build/table-builder.js";

export type Label = string | number | bigint;
export type Pair = readonly [source: Label, target: Label, values?: { weight?: number; time?: number | Date }];

/** The first pair shows whether all have a weight, and a time. */
export function tableFromPairs(edges: Iterable<Pair>, directed: boolean): EdgeTable {
  if (typeof edges !== "object" || !(Symbol.iterator in Object(edges)))
    throw new OptionError("expected an iterable of pairs");
  let made: TableBuilder | undefined;
  for (const pair of edges) {
    const values = (Array.isArray(pair) && pair[2]) || {};
    const [weight, time] = (["weight", "time"] as const).map((role) => (values[role] === undefined ? undefined : role));
    made ??= objectBuilder("the pairs", { directed, weight, time });
    const { reporter, labels, options } = made;
    reporter.line++;
    if (!Array.isArray(pair) || !isLabel(pair[0]) || !isLabel(pair[1]) || typeof values !== "object") {
      throw reporter.error("expected [source, target] or [source, target, { weight, time }], with strings or numbers");
    }
    if (weight !== options.weight || time !== options.time)
      throw reporter.error("every edge must have the same values as the first");
    if (weight || time) admitAttributes(made, new Map(Object.entries(values)));
    made.addEdge(labels.idOfText(String(pair[0])), labels.idOfText(String(pair[1])));
  }
  return (made ?? objectBuilder("the pairs", { directed })).finish();
}

function isLabel(value: unknown): boolean {
  return typeof value === "string" || typeof value === "bigint" || Number.isFinite(value);
}
