// The flags of every command, and what they parse to.
import { Option } from "commander";
import { ALGORITHMS, type Algorithm } from "../enumerate/registry.js";
import { type Column, INPUT_FORMATS, type InputFormat } from "../input/options.js";
import { REPORT_FORMATS } from "../output/counts.js";
import { LIST_FORMATS } from "../output/listing/format.js";
import type { Shard } from "../run/plan/shards.js";
import * as value from "./values.js";

export type CommandName = "enum" | "count" | "estimate" | "stats" | "merge" | "worker";

export interface Flags {
  maxLen?: number;
  minLen?: number;
  through?: string[];
  avoid?: string[];
  chordless?: boolean;
  multigraph?: boolean;
  weight?: Column;
  maxWeight?: number;
  time?: Column;
  window?: number;
  increasing?: boolean;

  method?: "sample" | "bethe";
  seed?: number;
  samples?: number;
  precision?: number;

  format?: string;
  output?: string;
  limit?: number;
  shortestFirst?: boolean;
  canonical?: boolean;
  edges?: boolean;
  total?: boolean;
  perVertex?: boolean;
  plot?: string;
  failIfAny?: boolean;

  directed?: boolean;
  undirected?: boolean;
  inputFormat?: InputFormat;
  source?: Column;
  target?: Column;
  delimiter?: string;
  header?: boolean;
  encoding?: string;
  decimal?: "point" | "comma";
  dateOrder?: "dmy" | "mdy";

  algorithm?: Algorithm;
  threads?: number;
  sort?: boolean;
  maxMemory?: number;
  timeout?: number;
  checkpoint?: string;
  shard?: Shard;
  cluster?: string;
  quiet?: boolean;
  verbose?: boolean;
}

// biome-ignore lint/suspicious/noExplicitAny: each flag parses to its own type
type Reader = ((text: string, earlier: any) => unknown) | readonly string[];
type Declaration = [commands: CommandName[], flags: string, description: string, reader?: Reader];

const EXACT: CommandName[] = ["enum", "count"];
const SEARCHING: CommandName[] = [...EXACT, "estimate"];
const READING: CommandName[] = [...SEARCHING, "stats"];
const TOTALLING: CommandName[] = ["count", "estimate", "merge"];
const ALL: CommandName[] = [...READING, "merge", "worker"];

const GROUPS: Record<string, Declaration[]> = {
  "Which cycles:": [
    [SEARCHING, "-k, --max-len <N>", "at most N edges (default: no bound)", value.wholeFrom(1)],
    [SEARCHING, "--min-len <N>", "at least N edges (default: 1)", value.wholeFrom(1)],
    [SEARCHING, "--through <V>", "through vertex V; repeat for any of several", value.repeated],
    [SEARCHING, "--avoid <V>", "not through vertex V; repeatable", value.repeated],
    [EXACT, "--chordless", "no other edge joins two of the cycle's vertices"],
    [EXACT, "--multigraph", "parallel edges make different cycles"],
    [EXACT, "--weight <COL>", "the column of edge weights", value.column],
    [EXACT, "--max-weight <W>", "a total weight of at most W", value.number],
    [EXACT, "--time <COL>", "the column of edge times; each row is its own edge", value.column],
    [EXACT, "--window <DURATION>", "times at most this far apart: 100, 90m, 1h, 2d", value.duration],
    [EXACT, "--increasing", "times rise along the cycle from its earliest edge"],
  ],
  "Method:": [
    [["estimate"], "--method <NAME>", "by default sample", ["sample", "bethe"]],
    [["estimate"], "--seed <N>", "of the random walks (default: 1)", value.wholeFrom(0)],
    [["estimate"], "--samples <N>", "how many to take; each is a few random walks", value.wholeFrom(1)],
    [["estimate"], "--precision <SHARE>", "sample until the intervals are this tight: 2%", value.share],
  ],
  "Output:": [
    [["enum"], "-f, --format <NAME>", "by default text", LIST_FORMATS],
    [[...TOTALLING, "stats"], "-f, --format <NAME>", "by default text", REPORT_FORMATS],
    [[...READING, "merge"], "-o, --output <FILE>", "write here instead of to standard output"],
    [["worker"], "-o, --output <DIR>", "write listings under DIR (default: the current one)"],
    [["enum"], "--limit <N>", "stop after N cycles", value.wholeFrom(0)],
    [["enum"], "--shortest-first", "by ascending length"],
    [["enum"], "--canonical", "start each cycle at its smallest label"],
    [["enum"], "--edges", "show each cycle's input rows and their line numbers"],
    [TOTALLING, "--total", "print only the sum"],
    [["count"], "--per-vertex", "the cycles through each vertex, most first"],
    [TOTALLING, "--plot <FILE.svg>", "also draw the distribution"],
    [[...EXACT, "merge"], "--fail-if-any", "exit with status 1 if there is a cycle"],
  ],
  "Input (detected unless given):": [
    [READING, "--directed", "edges run from source to target"],
    [READING, "--undirected", "edges run both ways"],
    [READING, "--input-format <NAME>", "the file's format", INPUT_FORMATS],
    [READING, "--source <COL>", "a column's name, or its position from 1", value.column],
    [READING, "--target <COL>", "likewise", value.column],
    [READING, "--delimiter <CHAR>", "between cells; also tab or space", value.delimiter],
    [READING, "--header", "the first row names the columns"],
    [READING, "--no-header", "the first row is an edge"],
    [READING, "--encoding <NAME>", "such as utf-8, utf-16le or windows-1252"],
    [EXACT, "--decimal <MARK>", "how to read 1,200", ["point", "comma"]],
    [EXACT, "--date-order <ORDER>", "how to read 01/02/2026", ["dmy", "mdy"]],
  ],
  "Running:": [
    [EXACT, "-a, --algorithm <NAME>", "by default auto, the fastest", ALGORITHMS],
    [[...READING, "worker"], "-j, --threads <N>", "at most N threads (default: every core)", value.wholeFrom(1)],
    [EXACT, "--no-sort", "skip the ordering by degree"],
    [EXACT, "--max-memory <SIZE>", "for a method's tables or queues (default: 4GB)", value.size],
    [[...READING, "worker"], "--timeout <DURATION>", "stop after this long: 30s, 5m, 2h", value.duration],
    [EXACT, "--checkpoint <FILE>", "save progress here, and resume from it"],
    [EXACT, "--shard <I/N>", "do the I-th of N shares of the work", value.shard],
    [EXACT, "--cluster <URL>", "hand the work to the workers of redis://HOST:PORT"],
    [["worker"], "--cluster <URL>", "the Redis server to serve: redis://HOST:PORT"],
    [ALL, "-q, --quiet", "no notes or progress"],
    [ALL, "-v, --verbose", "phase timings and the method chosen"],
  ],
};

export function optionsOf(command: CommandName): Option[] {
  return Object.entries(GROUPS).flatMap(([group, declarations]) =>
    declarations
      .filter(([commands]) => commands.includes(command))
      .map(([, flags, description, reader]) => {
        const option = new Option(flags, description).helpGroup(group);
        if (typeof reader === "function") return option.argParser(reader);
        return reader ? option.choices(reader) : option;
      }),
  );
}

/** The commands that take a flag such as `--limit`. */
export function commandsTaking(flag: string): CommandName[] {
  return ALL.filter((command) => optionsOf(command).some(({ long, short }) => flag === long || flag === short));
}
