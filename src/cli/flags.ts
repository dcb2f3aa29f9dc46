// The flags of every command, and what they parse to.
import { Option } from "commander";
import { ALGORITHMS, type Algorithm } from "../enumerate/registry.js";
import { REPORT_FORMATS } from "../output/counts.js";
import { LIST_FORMATS } from "../output/listing/format.js";
import type { Shard } from "../run/plan/shards.js";
import { ALL, type CommandName, type Declaration, EXACT, READING, SEARCHING, TOTALLING } from "./declaration.js";
import { INPUT_FLAGS, type InputFlags, TIME_FLAGS, WEIGHT_FLAG } from "./input-flags.js";
import * as value from "./values.js";

export interface Flags extends InputFlags {
  maxLen?: number;
  minLen?: number;
  through?: string[];
  avoid?: string[];
  chordless?: boolean;
  multigraph?: boolean;
  maxWeight?: number;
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

const GROUPS: Record<string, Declaration[]> = {
  "Which cycles:": [
    [SEARCHING, "-k, --max-len <N>", "at most N edges (default: no bound)", value.wholeFrom(1)],
    [SEARCHING, "--min-len <N>", "at least N edges (default: 1)", value.wholeFrom(1)],
    [SEARCHING, "--through <V>", "through vertex V; repeat for any of several", value.repeated],
    [SEARCHING, "--avoid <V>", "not through vertex V; repeatable", value.repeated],
    [EXACT, "--chordless", "no other edge joins two of the cycle's vertices"],
    [EXACT, "--multigraph", "parallel edges make different cycles"],
    WEIGHT_FLAG,
    [EXACT, "--max-weight <W>", "a total weight of at most W", value.number],
    ...TIME_FLAGS,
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
  "Input (detected unless given):": INPUT_FLAGS,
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
