// What `count` and `merge` print, and the plot that they and `estimate` draw.
import { basename } from "node:path";
import { log10Of } from "../count/logarithms.js";
import type { CycleCounts, VertexCounts } from "../count/summary.js";
import type { GaussianFit, LengthEstimate } from "../estimate/types.js";
import { formatCounts, formatVertexCounts, type ReportStyle } from "../output/counts.js";
import { deliver } from "./destination.js";
import type { Flags } from "./flags.js";

export function styleOf({ format = "text", total }: Flags, atTerminal: boolean): ReportStyle {
  return { format: format as ReportStyle["format"], atTerminal, totalOnly: total };
}

/** Returns whether there is a cycle. `file` is the input that a plot is named after. */
export async function reportCounts(
  result: CycleCounts | VertexCounts[],
  flags: Flags,
  { file, complete = true }: { file?: string; complete?: boolean },
): Promise<boolean> {
  if (Array.isArray(result)) {
    await deliver(flags.output, (atTerminal) => formatVertexCounts(result, styleOf(flags, atTerminal), complete));
    return result.length > 0;
  }
  await deliver(flags.output, (atTerminal) => formatCounts(result, styleOf(flags, atTerminal), complete));
  if (complete && flags.plot !== undefined) {
    const lengths = result.counts.map(({ length, count }) => ({ length, log10: log10Of(count), reliable: true }));
    await drawPlot(flags.plot, file, { lengths, exact: true });
  }
  return result.total > 0n;
}

export async function drawPlot(
  path: string,
  file: string | undefined,
  data: { lengths: LengthEstimate[]; fit?: GaussianFit; exact: boolean },
): Promise<void> {
  const { plotDistribution } = await import("../output/plot.js");
  const subject = file === undefined || file === "-" ? "" : ` in ${basename(file)}`;
  const title = `${data.exact ? "Cycles" : "Estimated cycles"} by length${subject}`;
  await deliver(path, () => plotDistribution({ ...data, title }));
}
