// A file's name does not choose its format, which a user may expect it to.
import { extname } from "node:path";
import type { CommandName } from "./declaration.js";
import { type Flags, optionsOf } from "./flags.js";

const FORMAT_OF: Record<string, string> = {
  ...{ ".csv": "csv", ".json": "json", ".jsonl": "jsonl", ".ndjson": "jsonl" },
  ...{ ".dot": "dot", ".gv": "dot", ".mmd": "mermaid" },
};
const COMPRESSED = /^\.(gz|bz2|xz|zst|zip)$/;
const NEVER_WRITTEN = /^\.(xlsx?|parquet|xml|graphml|gexf|gml|html?|svg|png|jpe?g|gif|webp|pdf|eps)$/;

export function* warningsOnSuffixes(command: CommandName, flags: Flags): Generator<string> {
  const { output, plot, shard, cluster, total } = flags;
  const isStored = command === "count" ? shard !== undefined : cluster !== undefined;
  const format = isStored ? "json" : (flags.format ?? "text");
  const suffix = extname(output ?? "").toLowerCase();
  const named = FORMAT_OF[suffix];
  const mismatch = `--output ${output} is written as ${format}, which its suffix does not match`;
  if (COMPRESSED.test(suffix)) yield `${mismatch}: it is not compressed; pipe the output through a compressor instead`;
  else if (NEVER_WRITTEN.test(suffix)) yield mismatch;
  else if (named && named !== format) {
    const choices = optionsOf(command).find(({ long }) => long === "--format")?.argChoices;
    yield mismatch + (choices?.includes(named) && !isStored && !total ? `; give --format ${named}` : "");
  }
  if (plot !== undefined && !["", ".svg"].includes(extname(plot).toLowerCase())) {
    yield `--plot ${plot} is written as SVG, which its suffix does not match`;
  }
}
