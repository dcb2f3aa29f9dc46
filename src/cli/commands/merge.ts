import { mergeCounts } from "../../api/counting.js";
import { OptionError } from "../../errors.js";
import type { Invocation } from "../invocation.js";
import { reportCounts } from "../report.js";

export async function run(invocation: Invocation): Promise<number> {
  const { files, flags, messages } = invocation;
  invocation.checkOutputs();
  const result = await mergeCounts(files);
  messages.phase(`read ${files.length} parts`);
  if (result.per !== "length" && flags.plot !== undefined) {
    throw new OptionError(`--plot does not go with parts made with --per-${result.per}: the plot is of lengths alone`);
  }
  return invocation.conclude(await reportCounts(result, flags, {}));
}
