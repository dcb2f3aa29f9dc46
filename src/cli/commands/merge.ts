import { rankVertices, summarize } from "../../count/summary.js";
import { OptionError } from "../../errors.js";
import { mergeParts } from "../../run/stored/parts.js";
import type { Invocation } from "../invocation.js";
import { reportCounts } from "../report.js";

export async function run(invocation: Invocation): Promise<number> {
  const { files, flags, messages } = invocation;
  invocation.checkOutputs();
  const { goal, shares } = mergeParts(files);
  messages.phase(`read ${files.length} parts`);
  const isPerVertex = goal === "count-per-vertex";
  if (isPerVertex && flags.plot !== undefined) {
    throw new OptionError("--plot does not go with parts made with --per-vertex: the plot is of lengths alone");
  }
  return invocation.conclude(await reportCounts((isPerVertex ? rankVertices : summarize)(shares), flags, {}));
}
