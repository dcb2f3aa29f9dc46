// The flags of every command, and what they parse to.
import { Option } from "commander";
import type { ListOptions } from "../api/list.js";
import { ALGORITHMS, COMBINATIONS, type Shard } from "../api/options.js";
import { REPORT_FORMATS } from "../output/counts.js";
import { LIST_FORMATS } from "../output/listing/format.js";
import { ALL, type CommandName, type Declaration, EXACT, READING, SEARCHING, TOTALLING } from "./declaration.js";
import { INPUT_FLAGS, type InputFlags, TIME_FLAGS, WEIGHT_FLAG } from "./input-flags.js";
import { REPAIR_FLAGS, REPAIR_OUTPUT_FLAGS, type RepairFlags } from "./repair-flags.js";
import * as value from "./values.js";

/** The flags that are options of the library as they stand. */
export const SAME_AS_OPTIONS = [
  ...(["through", "avoid", "chordless", "multigraph", "increasing"] as const),
  ...(["combine", "minWeight", "maxWeight", "carry", "sign"] as const),
  ...(["limit", "shortestFirst", "lightestFirst", "heaviestFirst", "canonical", "edges"] as const),
  ...(["algorithm", "threads", "sort", "maxMemory"] as const),
];

export interface Flags extends InputFlags, RepairFlags, Pick<ListOptions, (typeof SAME_AS_OPTIONS)[number]> {
  maxLen?: number;
  minLen?: number;
  baseline?: string;

  method?: "sample" | "bethe";
  seed?: number;
  samples?: number;
  precision?: number;

  format?: string;
  output?: string;
  total?: boolean;
  perVertex?: boolean;
  perEdge?: boolean;
  plot?: string;
  failIfAny?: boolean;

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
    [[...EXACT, "components"], "--baseline <FILE>", "with an edge that this earlier graph lacks"],
    ...REPAIR_FLAGS,
  ],
  "Amounts:": [
    WEIGHT_FLAG,
    [EXACT, "--combine <HOW>", "a cycle's value; by default sum", COMBINATIONS],
    [EXACT, "--min-weight <W>", "a value of at least W", value.number],
    [EXACT, "--max-weight <W>", "a value of at most W", value.number],
    [EXACT, "--carry <LOW:HIGH>", "each weight is LOW to HIGH times the one before", value.carry],
    [EXACT, "--sign <SIGN>", "of the product of the weights", ["positive", "negative"]],
  ],
  "Times:": [...TIME_FLAGS, [EXACT, "--increasing", "times rise along the cycle from its earliest edge"]],
  "Method:": [
    [["estimate"], "--method <NAME>", "by default sample", ["sample", "bethe"]],
    [["estimate", "cut"], "--seed <N>", "of the random choices (default: 1)", value.wholeFrom(0)],
    [["estimate"], "--samples <N>", "how many to take; each is a few random walks", value.wholeFrom(1)],
    [["estimate"], "--precision <SHARE>", "sample until the intervals are this tight: 2%", value.share],
  ],
  "Output:": [
    [["enum"], "-f, --format <NAME>", "by default text", LIST_FORMATS],
    [[...TOTALLING, "stats"], "-f, --format <NAME>", "by default text", REPORT_FORMATS],
    ...REPAIR_OUTPUT_FLAGS,
    [[...READING, "merge"], "-o, --output <FILE>", "write here instead of to standard output"],
    [["worker"], "-o, --output <DIR>", "write listings under DIR (default: the current one)"],
    [["enum"], "--limit <N>", "stop after N cycles", value.wholeFrom(0)],
    [["enum"], "--shortest-first", "by ascending length"],
    [["enum"], "--lightest-first", "by ascending value"],
    [["enum"], "--heaviest-first", "by descending value"],
    [["enum", "basis"], "--canonical", "start each cycle at its smallest label"],
    [["enum", "basis"], "--edges", "show each cycle's input rows and their line numbers"],
    [TOTALLING, "--total", "print only the sum"],
    [["count"], "--per-vertex", "the cycles through each vertex, most first"],
    [["count"], "--per-edge", "the cycles through each edge, most first"],
    [TOTALLING, "--plot <FILE.svg>", "also draw the distribution"],
    [[...EXACT, "components", "merge"], "--fail-if-any", "exit with status 1 if there is a cycle"],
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
