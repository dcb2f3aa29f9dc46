import { OptionError, throwIfAborted } from "../errors.js";
import { type ReadTable, TableBuilder } from "./build/table-builder.js";
import { readBytes } from "./bytes/source.js";
import { TextInput } from "./bytes/text-input.js";
import { detectFormat } from "./detect.js";
import { INPUT_FORMATS, type InputFormat, type ReadOptions } from "./options.js";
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
  checkOptions(source, options);
  throwIfAborted(options.signal);
  const reporter = new Reporter(options.name ?? (typeof source === "string" ? source : "input"), options.onWarning);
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
  } finally {
    await input.close();
  }
  return builder.finish();
}

function checkOptions(source: unknown, options: ReadOptions): void {
  if (typeof source !== "string" && !(Symbol.asyncIterator in Object(source))) {
    throw new OptionError("a graph is read from a path, or from a stream of bytes");
  }
  const choices = [
    ["--input-format", options.format, INPUT_FORMATS],
    ["--decimal", options.decimal, ["point", "comma"]],
    ["--date-order", options.dateOrder, ["dmy", "mdy"]],
  ] as const;
  for (const [flag, value, allowed] of choices) {
    if (value === undefined || allowed.some((choice) => choice === value)) continue;
    throw new OptionError(`${flag} must be one of ${allowed.join(", ")}, not ${value}`);
  }
  for (const name of ["source", "target", "weight", "time"] as const) {
    const column = options[name] ?? 1;
    if (typeof column === "string" || (Number.isSafeInteger(column) && column >= 1)) continue;
    throw new OptionError(`--${name} must be a column's name or its position from 1, not ${column}`);
  }
  if (options.delimiter !== undefined && !/^[\t !#-/:-@[-`{-~]$/.test(options.delimiter)) {
    throw new OptionError("--delimiter must be a tab, a space or one ASCII punctuation mark other than the quote");
  }
}
