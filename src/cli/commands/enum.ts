import { existsSync, statSync } from "node:fs";
import { Listing } from "../../api/listing.js";
import { OptionError } from "../../errors.js";
import type { ListFormatName } from "../../output/listing/format.js";
import { Destination } from "../destination.js";
import type { Flags } from "../flags.js";
import type { Invocation } from "../invocation.js";

export async function run(invocation: Invocation): Promise<number> {
  const { flags, messages, signal } = invocation;
  const { shard, checkpoint, output } = flags;
  const format = (flags.format ?? "text") as ListFormatName;
  if (checkpoint && output && existsSync(output) && !statSync(output).isFile()) {
    throw new OptionError("--checkpoint needs --output to be a regular file");
  }
  const cluster = await invocation.joinCluster();
  const graph = await invocation.readInput();
  const options = { ...invocation.options, baseline: await invocation.readBaseline() };
  for (const note of notesOnFormat(flags, format)) messages.note(note);
  invocation.expectSearch();

  const listing = await Listing.begin(graph, options, { format, shard, checkpoint, output, cluster });
  if (flags.time !== undefined && !flags.edges && format !== "dot" && listing.hasParallelEdges) {
    messages.note("cycles that differ only in their rows look the same; --edges shows each one's rows and times");
  }
  const destination = new Destination(output, signal, listing.keptBytes);
  messages.showsBar = !destination.isTerminal || cluster !== undefined;
  const wasRead = await destination.writeAll(listing.output(destination.isTerminal));
  return invocation.conclude(listing.cycles > 0, wasRead ? graph : undefined);
}

function* notesOnFormat(flags: Flags, format: ListFormatName): Generator<string> {
  const { maxWeight, minWeight, carry, sign, lightestFirst, heaviestFirst } = flags;
  const usesWeights = (maxWeight ?? minWeight ?? carry ?? sign ?? lightestFirst ?? heaviestFirst) !== undefined;
  if (flags.weight !== undefined && !usesWeights && (format === "text" || format === "dot")) {
    yield `--weight shows in --format csv or jsonl; in ${format} it only picks among parallel edges`;
  }
}
