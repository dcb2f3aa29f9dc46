import { OptionError, throwIfAborted } from "../errors.js";
import { type ReadTable, TableBuilder } from "./build/table-builder.js";
import { readBytes } from "./bytes/source.js";
import { TextInput } from "./bytes/text-input.js";
import { checkOptions } from "./check-options.js";
import { detect } from "./detect/formats.js";
import type { LineLayout } from "./detect/layouts.js";
import type { InputFormat, ReadOptions } from "./options.js";
import { Reporter } from "./reporter.js";
import * as table from "./table/read-table.js";

export type { ReadTable };

/** `path` is given if the input is a file that can be read at any place. */
type Reader = (input: TextInput, builder: TableBuilder, path?: string) => Promise<void>;

type TableOption = "source" | "target" | "delimiter" | "header" | "sheet";

interface Format {
  /** In messages. A reader may be more exact. */
  name: string;
  load(): Promise<{ read: Reader }>;
  takes?: TableOption[];
  /** Numbers are as people write them, so that 1.200 is in doubt. */
  isTyped?: boolean;
}

const CELLS: TableOption[] = ["source", "target", "header"];
const TABLE: Format = { name: "a text table", load: async () => table, takes: [...CELLS, "delimiter"], isTyped: true };
const JSON_FORMAT: Format = { name: "JSON", load: () => import("./formats/json/read.js"), takes: CELLS };

const FORMATS: Record<InputFormat | LineLayout, Format> = {
  edges: TABLE,
  csv: TABLE,
  adjacency: TABLE,
  matrix: TABLE,
  printed: { ...TABLE, load: () => import("./layouts/printed.js") },
  aligned: { ...TABLE, name: "a table of aligned columns", load: () => import("./layouts/aligned.js") },
  blocks: {
    ...TABLE,
    name: "a list of records",
    takes: ["source", "target"],
    load: () => import("./layouts/blocks.js"),
  },
  arrows: { name: "a list of arrows", isTyped: true, load: () => import("./layouts/arrows.js") },
  outline: { name: "an adjacency list", load: () => import("./layouts/outline.js") },
  networkx: { name: "networkx's edge list", takes: ["delimiter"], load: () => import("./layouts/networkx.js") },
  python: { ...JSON_FORMAT, name: "Python" },
  json: JSON_FORMAT,
  graphology: JSON_FORMAT,
  mtx: { name: "Matrix Market", load: () => import("./formats/matrix-market.js") },
  konect: { name: "KONECT", load: () => import("./formats/konect.js") },
  dimacs: { name: "DIMACS", load: () => import("./formats/dimacs.js") },
  pajek: { name: "Pajek", load: () => import("./formats/pajek.js") },
  gml: { name: "GML", load: () => import("./formats/gml.js") },
  dot: { name: "DOT", load: () => import("./formats/dot.js") },
  graphml: { name: "GraphML", load: () => import("./formats/graphml.js") },
  gexf: { name: "GEXF", load: () => import("./formats/gexf.js") },
  sif: { name: "SIF", load: () => import("./formats/sif.js") },
  alist: { name: "alist", load: () => import("./formats/alist.js") },
  metis: { name: "METIS", load: () => import("./formats/metis.js") },
  xlsx: { name: "a workbook", takes: [...CELLS, "sheet"], load: () => import("./formats/xlsx.js") },
  parquet: { name: "Parquet", takes: ["source", "target"], load: () => import("./formats/parquet/read.js") },
};

/** Reads a path or a stream, in any format, compression and encoding. */
export async function readEdgeTable(
  source: string | AsyncIterable<Uint8Array>,
  given: ReadOptions & { name?: string } = {},
  countThreads = async (): Promise<number> => given.threads ?? 1,
): Promise<ReadTable> {
  if (typeof source !== "string" && !(Symbol.asyncIterator in Object(source))) {
    throw new OptionError("a graph is read from a path, or from a stream of bytes");
  }
  checkOptions(given);
  throwIfAborted(given.signal);
  const options = { ...given };
  const reporter = new Reporter(options.name ?? (typeof source === "string" ? source : "input"));
  const builder = await builderFor(options, reporter);
  const origin = { path: typeof source === "string" ? source : undefined, countThreads };
  const input = new TextInput(readBytes(source, reporter, options.signal), options, reporter, origin);
  try {
    const kind = await kindOf(input);
    // A suffix may have told the format, and the readers of tables go by it.
    if (kind === "adjacency") options.format = kind;
    const { name, load, takes = [], isTyped } = FORMATS[kind];
    const misfit = [...CELLS, "delimiter" as const, "sheet" as const].find(
      (option) => options[option] !== undefined && !takes.includes(option),
    );
    if (misfit) {
      const flag = misfit === "header" && !options.header ? "--no-header" : `--${misfit}`;
      throw reporter.optionError(`${flag} does not apply, since this is ${name}; drop it`);
    }
    if (!isTyped) builder.standardisePoint();
    builder.reading.format = name;
    await (await load()).read(input, builder, typeof source === "string" && !input.isGzipped ? source : undefined);
  } catch (error) {
    // V8's own limits: the entries of a Map, and the length of a string.
    throw error instanceof RangeError
      ? reporter.error("the graph is too large for this format; use an edge list")
      : error;
  } finally {
    await input.close();
  }
  const result = builder.finish();
  for (const warning of reporter.warnings()) options.onWarning?.(warning);
  return result;
}

async function builderFor(options: ReadOptions, reporter: Reporter): Promise<TableBuilder> {
  const builder = new TableBuilder(options, reporter);
  if (options.weight !== undefined || options.time !== undefined) {
    const { ValueColumn } = await import("./values/value-column.js");
    if (options.weight !== undefined) builder.weights = new ValueColumn("weight", options, reporter);
    if (options.time !== undefined) builder.times = new ValueColumn("time", options, reporter);
  }
  if (options.where?.length || options.missing?.length || options.group !== undefined) {
    builder.sieve = new (await import("./select/sieve.js")).Sieve(builder);
  }
  return builder;
}

async function kindOf(input: TextInput): Promise<InputFormat | LineLayout> {
  const { options, reporter } = input;
  const binary = await input.binaryFormat();
  const fits = [undefined, binary, "edges", "adjacency", binary === "xlsx" && "matrix"].includes(options.format);
  if (binary && fits) return binary;
  if (binary)
    throw reporter.optionError(`this is not ${options.format}, but ${FORMATS[binary].name}; drop --input-format`);
  if (options.format === "xlsx" || options.format === "parquet") {
    throw reporter.optionError(`this is not ${FORMATS[options.format].name}; drop --input-format`);
  }
  return input.examineHead((head, last) => detect(head, last, options, reporter));
}
