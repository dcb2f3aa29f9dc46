// What `count` and `merge` print, and the plot that they and `estimate` draw.
import { basename } from "node:path";
import type { CountResult } from "../api/counting.js";
import { formatCountResult, plotDataOf, type ReportStyle } from "../output/counts.js";
import type { Distribution } from "../output/plot.js";
import { deliver } from "./destination.js";
import type { Flags } from "./flags.js";

export function styleOf({ format = "text", total }: Flags, atTerminal: boolean): ReportStyle {
  return { format: format as ReportStyle["format"], atTerminal, totalOnly: total };
}

/** Returns whether there is a cycle. `file` is the input that a plot is named after. */
export async function reportCounts(
  result: CountResult,
  flags: Flags,
  { file, complete = true }: { file?: string; complete?: boolean },
): Promise<boolean> {
  await deliver(flags.output, (atTerminal) => formatCountResult(result, styleOf(flags, atTerminal), complete));
  if (result.per !== "length") return result.ranking.subjects.length > 0;
  if (complete && flags.plot !== undefined) await drawPlot(flags.plot, file, plotDataOf(result.found));
  return result.found.total > 0n;
}

export async function drawPlot(
  path: string,
  file: string | undefined,
  data: Omit<Distribution, "title">,
): Promise<void> {
  const { plotDistribution } = await import("../output/plot.js");
  const subject = file === undefined || file === "-" ? "" : ` in ${basename(file)}`;
  const title = `${data.exact ? "Cycles" : "Estimated cycles"} by length${subject}`;
  await deliver(path, () => plotDistribution({ ...data, title }));
}
