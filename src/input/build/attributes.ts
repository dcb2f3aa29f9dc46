// Weights and times in formats whose edges have named attributes.
import { quote, quoteAll } from "../reporter.js";
import type { TableBuilder } from "./table-builder.js";

export type Attributes = ReadonlyMap<string, unknown>;

export function refusePositions({ options, reporter }: TableBuilder): void {
  for (const role of ["weight", "time"] as const) {
    if (typeof options[role] === "number")
      throw reporter.optionError(`--${role} takes an attribute's name here, not a position`);
  }
}

/** Adds one edge's weight and time, if they are wanted. The case of a name matters only between names that share it. */
export function addAttributes({ weights, times, options, reporter }: TableBuilder, attributes: Attributes): void {
  for (const values of [weights, times]) {
    if (!values) continue;
    const wanted = String(options[values.role]);
    const name = attributes.has(wanted)
      ? wanted
      : [...attributes.keys()].find((key) => key.toLowerCase() === wanted.toLowerCase());
    const value = attributes.get(name ?? wanted);
    if (typeof value === "number") values.addNumber(value);
    else if (typeof value === "string" || typeof value === "bigint") values.addText(String(value));
    else if (value instanceof Date && values.role === "time" && !Number.isNaN(+value)) values.addDate(+value / 1000);
    else if (value !== undefined) throw reporter.error(`the attribute ${quote(wanted)} is not a ${values.role}`);
    else {
      const others = attributes.size > 0 ? `only ${quoteAll([...attributes.keys()])}` : "nor any other";
      throw reporter.error(`the edge has no attribute ${quote(wanted)} for --${values.role}, ${others}`);
    }
  }
}
