import { Counting, emptyResult } from "../../api/counting.js";
import { AbortError } from "../../errors.js";
import { deliver } from "../destination.js";
import type { Invocation } from "../invocation.js";
import { reportCounts } from "../report.js";
import { EXIT } from "../stopping.js";

export async function run(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  const { shard, checkpoint } = flags;
  const goal = flags.perEdge ? "count-per-edge" : flags.perVertex ? "count-per-vertex" : "count";
  const cluster = await invocation.joinCluster();
  const graph = await invocation.readInput();
  const totalOnly = flags.total && flags.plot === undefined;
  const options = { ...invocation.options, baseline: await invocation.readBaseline(), totalOnly };

  let counting: Counting | undefined;
  try {
    counting = await Counting.begin(graph, options, goal, { shard, checkpoint, cluster });
    const { patience, quickBound } = counting;
    if (patience !== undefined) invocation.expectSearch(quickBound, patience);
    await counting.run();
  } catch (error) {
    if (error instanceof AbortError && flags.format === "json" && !shard) {
      await reportCounts(counting?.result() ?? emptyResult(goal), flags, { complete: false });
    }
    throw error;
  }
  if (!shard)
    return invocation.conclude(await reportCounts(counting.result(), flags, { file: invocation.files[0] }), graph);
  const part = await counting.part(shard);
  await deliver(flags.output, () => part);
  return EXIT.done;
}
