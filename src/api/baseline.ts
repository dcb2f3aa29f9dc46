import { OptionError } from "../errors.js";
import { exactTimeOf } from "../input/values/clock.js";
import { type Graph, tableOf } from "./graph.js";

/** @internal 1 for each row of `graph` that `baseline` lacks. */
export async function newRowsOf(graph: Graph, baseline: Graph): Promise<Uint8Array> {
  const [table, earlier] = [tableOf(graph), tableOf(baseline)];
  if (table.directed !== earlier.directed && baseline.edgeCount > 0) {
    throw new OptionError("--baseline and the graph differ in direction; give --directed or --undirected");
  }
  if (table.times && !earlier.times && baseline.edgeCount > 0) {
    throw new OptionError("--baseline has no times, but the graph has");
  }
  return (await import("../graph/baseline.js")).markNewRows(table, earlier, exactTimeOf);
}
