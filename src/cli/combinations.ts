// Refuses flags that do not go together, before any input is read.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { OptionError } from "../errors.js";
import type { Clash, CommandName } from "./declaration.js";
import type { Flags } from "./flags.js";
import { INPUT_NEEDS } from "./input-flags.js";

const CLASHES: Clash[] = [
  ["--directed", "--undirected", "a graph is one or the other"],
  ["--header", "--no-header", "the first row is one or the other"],
  ["--quiet", "--verbose", "they ask for opposite things"],
  ["--total", "--format csv", "the total is a bare number"],
  ["--total", "--format json", "the total is a bare number, and JSON has it anyway"],
  ["--per-vertex", "--plot", "the plot is of lengths alone"],
  ["--per-edge", "--plot", "the plot is of lengths alone"],
  ["--per-edge", "--per-vertex", "a count is by one or the other"],
  ["--edges", "--format dot", "the drawing has no place for rows"],
  ["--checkpoint", "--format dot", "the drawing cannot be resumed"],
  ["--cluster", "--format dot", "the drawing is made in one place"],
  ...["--checkpoint", "--shard", "--cluster"].flatMap((flag): Clash[] => [
    ["--shortest-first", flag, "it divides the work afresh for each length"],
    ["--lightest-first", flag, "the cycles are put in order in one place"],
    ["--heaviest-first", flag, "the cycles are put in order in one place"],
  ]),
  ["--cluster", "--checkpoint", "the queue already keeps the progress"],
  ["--cluster", "--shard", "the queue already divides the work"],
  ["--cluster", "--limit", "workers do not know of each other's cycles"],
  ["--cluster", "--threads", "each worker has its own --threads", "enum"],
  ["--cluster", "--threads", "each worker has its own --threads", "count"],
  ["--fail-if-any", "--limit 0", "no cycle would be looked for"],
  ...["--format text", "--format csv", "--total", "--plot", "--fail-if-any"].map(
    (flag): Clash => ["--shard", flag, "a shard writes a part file, so give that flag to cycles merge", "count"],
  ),
];

/** A flag, the flags of which it needs one, and the command in which it does, if not in all. */
const NEEDS: [string, string[], CommandName?][] = [
  ...INPUT_NEEDS,
  ["--weight", ["--max-weight", "--min-weight", "--carry", "--sign"], "count"],
  ["--checkpoint", ["--output"], "enum"],
  ["--time", ["--baseline"], "components"],
];

/** `given` has each flag on the command line, both alone and followed by its value. */
export function checkCombination(command: CommandName, given: ReadonlySet<string>): void {
  for (const [one, other, reason, only = command] of CLASHES) {
    if (only !== command || !given.has(one) || !given.has(other)) continue;
    throw new OptionError(`${one} does not go with ${other}: ${reason}`);
  }
  for (const [flag, needed, only = command] of NEEDS) {
    if (only !== command || !given.has(flag) || needed.some((other) => given.has(other))) continue;
    throw new OptionError(`${command} ${flag} needs ${needed.join(" or ")}`);
  }
}

/** No file that is written may be an input, or be written twice. */
export function checkFilesDiffer(inputs: readonly string[], { output, plot, checkpoint, baseline }: Flags): void {
  const written = Object.entries({ "--output": output, "--plot": plot, "--checkpoint": checkpoint });
  if (written.every(([, path]) => path === undefined)) return;
  const roleOf = new Map(inputs.map((path) => [identityOf(path === "-" ? "/dev/stdin" : path), "the input"]));
  if (baseline !== undefined) roleOf.set(identityOf(baseline === "-" ? "/dev/stdin" : baseline), "--baseline");
  for (const [flag, path] of written) {
    const identity = path === undefined ? undefined : identityOf(path);
    if (identity === undefined) continue;
    if (roleOf.has(identity)) throw new OptionError(`${flag} and ${roleOf.get(identity)} are the same file, ${path}`);
    roleOf.set(identity, flag);
  }
}

/** Undefined for a device or a pipe, which holds nothing that could be lost. */
function identityOf(path: string): string | undefined {
  try {
    const file = statSync(path, { bigint: true });
    return file.isFile() ? `${file.dev} ${file.ino}` : undefined;
  } catch {
    return resolve(path);
  }
}
