// Parsed JSON, and parsed Python, as labels and attributes.
import type { Reporter } from "../../reporter.js";

export type Fields = Record<string, unknown>;

/** The arrays that were written in round brackets. */
export const tuples = new WeakSet<object>();

export function isRecord(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isScalar(value: unknown): boolean {
  return typeof value !== "object" || value === null;
}

/** A number in a program's notation. An integer that a double would round stays text, and so stays apart. */
export function numberIn(text: string): number | string | undefined {
  if (!/^[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text)) return undefined;
  const number = Number(text);
  const isRounded = !Number.isFinite(number) || (/^-?\d{16,}$/.test(text) && BigInt(number) !== BigInt(text));
  return isRounded ? text : number;
}

/** Undefined for no value. A tuple or a list is one vertex, as in networkx's grids. */
export function labelOf(value: unknown, reporter: Reporter): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === "number" && Number.isInteger(value) && !Number.isSafeInteger(value))
    return String(BigInt(value));
  if (isScalar(value)) return String(value);
  if (Array.isArray(value) && value.every(isScalar)) return `(${value.join(", ")})`;
  throw reporter.error("expected a string or a number for a vertex, but found an object or a nested list");
}

/** Where formats put an edge's attributes. */
const HOLDERS = ["data", "metadata", "properties", "attributes"];

/** An object's fields. Those of an object within it are `outer.inner`, or just `inner` if it holds attributes. */
export function fieldsOf(record: unknown): Map<string, unknown> {
  const fields = new Map<string, unknown>();
  const entries = Object.entries(isRecord(record) ? record : {});
  for (const [name, value] of entries) if (!isRecord(value)) fields.set(name, value);
  for (const [name, value] of entries) {
    if (!isRecord(value)) continue;
    const prefix = HOLDERS.includes(name) ? "" : `${name}.`;
    for (const [inner, held] of Object.entries(value)) {
      // A record's own ends are not overridden by an attribute of the same name.
      const isEnd = prefix === "" && /^(source|target)$/.test(inner) && fields.has(inner);
      fields.set(isEnd ? `${name}.${inner}` : prefix + inner, held);
    }
  }
  return fields;
}
