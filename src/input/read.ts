import { OptionError, throwIfAborted } from "../errors.js";
import { type ReadTable, TableBuilder } from "./build/table-builder.js";
import { readBytes } from "./bytes/source.js";
import { TextInput } from "./bytes/text-input.js";
import { checkOptions } from "./check-options.js";
import { detectFormat } from "./detect.js";
import type { InputFormat, ReadOptions } from "./options.js";
import { Reporter } from "./reporter.js";
import { readTable } from "./table/read-table.js";

export type { ReadTable };

type Reader = (input: TextInput, builder: TableBuilder) => Promise<void>;

const GRAPH_READERS: Record<Exclude<InputFormat, "edges" | "csv">, () => Promise<{ read: Reader }>> = {
  mtx: () => import("./formats/matrix-market.js"),
  konect: () => import("./formats/konect.js"),
  dimacs: () => import("./formats/dimacs.js"),
  pajek: () => import("./formats/pajek.js"),
  gml: () => import("./formats/gml.js"),
  dot: () => import("./formats/dot.js"),
  graphml: () => import("./formats/graphml.js"),
  gexf: () => import("./formats/gexf.js"),
  graphology: () => import("./formats/graphology-json.js"),
};

/** Reads a path or a stream, in any format, compression and encoding. */
export async function readEdgeTable(
  source: string | AsyncIterable<Uint8Array>,
  options: ReadOptions & { name?: string } = {},
): Promise<ReadTable> {
  if (typeof source !== "string" && !(Symbol.asyncIterator in Object(source))) {
    throw new OptionError("a graph is read from a path, or from a stream of bytes");
  }
  checkOptions(options);
  throwIfAborted(options.signal);
  const reporter = new Reporter(options.name ?? (typeof source === "string" ? source : "input"));
  const builder = new TableBuilder(options, reporter);
  if (options.weight !== undefined || options.time !== undefined) {
    const { ValueColumn } = await import("./values/value-column.js");
    if (options.weight !== undefined) builder.weights = new ValueColumn("weight", options, reporter);
    if (options.time !== undefined) builder.times = new ValueColumn("time", options, reporter);
  }

  const input = new TextInput(readBytes(source, reporter, options.signal), options, reporter);
  try {
    const format = options.format ?? (await input.examineHead((head, last) => detectFormat(head, last, reporter)));
    if (format === "edges" || format === "csv") await readTable(input, builder);
    else {
      const misfit = (["source", "target", "delimiter", "header"] as const).find((name) => options[name] !== undefined);
      if (misfit) {
        const flag = misfit === "header" && !options.header ? "--no-header" : `--${misfit}`;
        throw reporter.optionError(
          `${flag} is for tables, but this is ${format}; drop it, or give --input-format edges`,
        );
      }
      for (const values of [builder.weights, builder.times]) if (values) values.pointIsStandard = true;
      await (await GRAPH_READERS[format]()).read(input, builder);
    }
  } catch (error) {
    // V8's own limits: the entries of a Map, and the length of a string.
    throw error instanceof RangeError
      ? reporter.error("the graph is too large for this format; use an edge list")
      : error;
  } finally {
    await input.close();
  }
  const table = builder.finish();
  for (const warning of reporter.warnings) options.onWarning?.(warning);
  return table;
}
