import type { ReadOptions } from "../options.js";
import { Reporter } from "../reporter.js";
import { ValueColumn } from "../values/value-column.js";
import { TableBuilder } from "./table-builder.js";

/** A builder for edges that are objects in memory, which errors tell by their number. */
export function objectBuilder(name: string, options: ReadOptions): TableBuilder {
  const reporter = new Reporter(name);
  reporter.unit = "edge";
  const builder = new TableBuilder(options, reporter);
  const withPoints = { ...options, decimal: "point" } as const;
  if (options.weight !== undefined) builder.weights = new ValueColumn("weight", withPoints, reporter);
  if (options.time !== undefined) builder.times = new ValueColumn("time", withPoints, reporter);
  return builder;
}
