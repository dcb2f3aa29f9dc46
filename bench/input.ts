import { closeSync, existsSync, openSync, renameSync, writeSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { fileWriter, ParquetWriter } from "hyparquet-writer";
import { Random, scramble } from "../src/graph/random.js";
import { type Comparison, cached, cycles, measure, measureInTurn, release, verify, withinTimes } from "./harness.js";

const VERTICES = 1_000_000;
const OUT_DEGREE = 10;
const ROWS = VERTICES * OUT_DEGREE;
const GROUP_ROWS = 125_000;

const LABELS = {
  text: (vertex: number): string => `account-${scramble(vertex).toString(16).padStart(8, "0")}`,
  integer: (vertex: number): bigint => BigInt(vertex),
};
const KINDS = ["text", "integer"] as const;
type Kind = (typeof KINDS)[number];

/**
 * The sources and the targets, a group of rows at a time. Each vertex points to the same distances round a ring, so that
 * no edge repeats. The rows are in no order.
 */
function* groups(kind: Kind): Generator<(string | bigint)[][]> {
  const random = new Random(1);
  const order = Int32Array.from({ length: ROWS }, (_, row) => row);
  for (let row = ROWS - 1; row > 0; row--) {
    const other = random.below(row + 1);
    [order[row], order[other]] = [order[other], order[row]];
  }
  const labels = Array.from({ length: VERTICES }, (_, vertex) => LABELS[kind](vertex));
  for (let first = 0; first < ROWS; first += GROUP_ROWS) {
    const edges = [...order.subarray(first, first + GROUP_ROWS)];
    yield [
      edges.map((edge) => labels[edge % VERTICES]),
      edges.map((edge) => labels[(edge + 4 ** Math.floor(edge / VERTICES)) % VERTICES]),
    ];
  }
}

const WRITERS = {
  csv(path: string, kind: Kind): void {
    const file = openSync(path, "w");
    writeSync(file, "source,target\n");
    for (const [from, to] of groups(kind))
      writeSync(file, from.map((source, row) => `${source},${to[row]}\n`).join(""));
    closeSync(file);
  },
  /** With Snappy and optional columns, as pandas and DuckDB write it. */
  parquet(path: string, kind: Kind): void {
    const names = ["source", "target"];
    const type =
      kind === "text" ? ({ type: "BYTE_ARRAY", converted_type: "UTF8" } as const) : ({ type: "INT64" } as const);
    const columns = names.map((name) => ({ name, repetition_type: "OPTIONAL" as const, ...type }));
    const schema = [{ name: "root", num_children: 2 }, ...columns];
    const writer = new ParquetWriter({ writer: fileWriter(path), schema, statistics: false });
    for (const ends of groups(kind)) {
      const columnData = names.map((name, end) => ({ name, data: ends[end], encoding: "PLAIN" as const }));
      writer.write({ columnData, rowGroupSize: GROUP_ROWS });
    }
    writer.finish();
  },
};

function table(kind: Kind, format: keyof typeof WRITERS): string {
  const path = cached(`${kind}-labels-${ROWS}.${format}`);
  if (existsSync(path)) return path;
  WRITERS[format](`${path}.${process.pid}`, kind);
  renameSync(`${path}.${process.pid}`, path);
  return path;
}

/** A process that only reads the file, with the library of the same build as `command`. */
function load([node, command]: string[], file: string, threads?: number): string[] {
  const library = JSON.stringify(pathToFileURL(join(dirname(command), "../dist/index.js")));
  const script = `const options = { onWarning: console.log, threads: ${threads} };
    const graph = await (await import(${library})).readGraph(process.argv[1], options);
    console.log(graph.vertexCount, graph.edgeCount);`;
  return [node, "--input-type=module", "--eval", script, file];
}

export const inputComparisons: Comparison[] = [
  {
    name: "load text labels",
    run() {
      const commands = KINDS.map((kind) => cycles("stats", "--format", "json", table(kind, "csv")));
      const [text, integers] = measureInTurn(commands, { runs: 3 });
      const { vertices, edges, loops } = JSON.parse(text.output);
      verify("vertices, edges and loops", [vertices, edges, loops], [VERTICES, ROWS, 0]);
      verify("the statistics with integer labels", integers.output, text.output);
      return [withinTimes("load 10 million rows of CSV with text labels", text, "integer labels", integers, 3)];
    },
  },
  ...KINDS.map((kind) => ({
    name: `read Parquet and CSV with ${kind} labels`,
    run() {
      const files = [table(kind, "csv"), table(kind, "parquet")];
      const commands = [
        ...files.map((file) => load(cycles(), file)),
        load(cycles(), files[0], 1),
        load(release(), files[0]),
      ];
      const measured = measureInTurn(commands, { runs: kind === "text" ? 3 : 5 });
      const [csv, parquet, csvAlone, released] = measured;
      for (const { output } of measured) verify("vertices and edges", output, `${VERTICES} ${ROWS}\n`);
      const stats = JSON.parse(measure(cycles("stats", "--format", "json", files[1]), { runs: 1 }).output);
      verify("distinct edges, loops and components", [stats.edges, stats.loops, stats.components], [ROWS, 0, 1]);
      return [
        withinTimes(`read 10 million rows of Parquet with ${kind} labels`, parquet, "CSV", csv, 1),
        withinTimes(`read 10 million rows of Parquet with ${kind} labels`, parquet, "CSV on one thread", csvAlone, 1),
        withinTimes(`read 10 million rows of CSV with ${kind} labels`, csv, "release 1.0.0", released, 1),
      ];
    },
  })),
];
