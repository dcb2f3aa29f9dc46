// Weights, times and conditions in formats whose edges have named attributes.
import { quote, quoteAll } from "../reporter.js";
import type { ValueColumn } from "../values/value-column.js";
import type { TableBuilder } from "./table-builder.js";

export type Attributes = ReadonlyMap<string, unknown>;

export function refusePositions({ options, reporter, sieve }: TableBuilder): void {
  const columns = [
    ["weight", options.weight],
    ["time", options.time],
    ...(sieve?.columns.map((c) => ["where", c]) ?? []),
  ];
  const [flag] = columns.find(([, column]) => typeof column === "number") ?? [];
  if (flag) throw reporter.optionError(`--${flag} takes an attribute's name here, not a position`);
}

/** The names of the attributes that are asked for, in lower case. */
export function wantedAttributes({ options, sieve }: TableBuilder): string[] {
  const columns = [options.weight, options.time, ...(sieve?.columns ?? [])];
  return columns.flatMap((column) => (column === undefined ? [] : [String(column).toLowerCase()]));
}

/** Whether the edge is wanted; if so, its weight and time have been added, and the edge must follow. */
export function admitAttributes(builder: TableBuilder, attributes: Attributes): boolean {
  const { weights, times, options, sieve } = builder;
  const weight = weights && attributeNamed(attributes, String(options.weight));
  const time = times && attributeNamed(attributes, String(options.time));
  if (sieve) {
    sieve.meetAttributes(attributes.keys());
    const cells = sieve.columns.map((column) => attributeNamed(attributes, String(column)));
    if (!sieve.keeps(cells, weights && (weight ?? ""), times && (time ?? ""))) return false;
  }
  if (weights) addValue(weights, weight, attributes, builder);
  if (times) addValue(times, time, attributes, builder);
  return true;
}

/** The case of a name matters only between names that share it. */
function attributeNamed(attributes: Attributes, wanted: string): unknown {
  if (attributes.has(wanted)) return attributes.get(wanted);
  for (const [name, value] of attributes) if (name.toLowerCase() === wanted.toLowerCase()) return value;
  return undefined;
}

function addValue(values: ValueColumn, value: unknown, attributes: Attributes, builder: TableBuilder): void {
  const { options, reporter } = builder;
  const wanted = String(options[values.role]);
  if (typeof value === "number") values.addNumber(value);
  else if (typeof value === "string" || typeof value === "bigint" || value === null) values.addText(`${value ?? ""}`);
  else if (value instanceof Date && values.role === "time" && !Number.isNaN(+value)) values.addDate(+value / 1000);
  else if (value !== undefined) throw reporter.error(`the attribute ${quote(wanted)} is not a ${values.role}`);
  else {
    const others = attributes.size > 0 ? `only ${quoteAll([...attributes.keys()])}` : "nor any other";
    throw reporter.error(`the edge has no attribute ${quote(wanted)} for --${values.role}, ${others}`);
  }
}
