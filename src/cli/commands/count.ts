import { countCycles, countCyclesPerVertex, countShares } from "../../api/count.js";
import { rankVertices, summarize } from "../../count/summary.js";
import { AbortError } from "../../errors.js";
import type { Count } from "../../run/counting.js";
import { allUnits, LOOPS } from "../../run/plan/job.js";
import { unitsOfShard } from "../../run/plan/shards.js";
import { countMethodOf } from "../../run/threads/stage-performers.js";
import { deliver } from "../destination.js";
import type { Invocation } from "../invocation.js";
import { reportCounts } from "../report.js";
import { EXIT } from "../stopping.js";

export async function run(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  const { shard, checkpoint, perVertex } = flags;
  const cluster = await invocation.joinCluster();
  const graph = await invocation.readInput();

  let begun: Count | undefined;
  const conduct = async (count: Count): Promise<void> => {
    begun = count;
    // Only a search has branches. Other methods are chosen where they will end, and their long units show no pace.
    const methods = await Promise.all(count.job.stages.map(countMethodOf));
    const isSearch = (stage: number): boolean => (methods[stage]?.splitsInto ?? "branches") === "branches";
    if (count.job.stages.some(({ method }, stage) => method !== LOOPS && isSearch(stage))) invocation.expectSearch();
    if (cluster) return cluster.count(count);
    const units = shard ? unitsOfShard(count.job, shard) : allUnits(count.job);
    if (checkpoint === undefined) return count.run(units);
    const { countWithCheckpoint } = await import("../../run/stored/count-checkpoint.js");
    return countWithCheckpoint(count, units, checkpoint, shard);
  };
  const options = { ...invocation.options, conduct };

  if (shard) {
    const { formatPart } = await import("../../run/stored/parts.js");
    const shares = await countShares(graph, options, perVertex ? "count-per-vertex" : "count");
    await deliver(flags.output, () => formatPart(begun as Count, shard, shares));
    return EXIT.done;
  }
  try {
    const result = await (perVertex ? countCyclesPerVertex : countCycles)(graph, options);
    return invocation.conclude(await reportCounts(result, flags, { file: invocation.files[0] }), graph);
  } catch (error) {
    if (error instanceof AbortError && flags.format === "json") {
      const shares = (await begun?.certainShares()) ?? [];
      await reportCounts((perVertex ? rankVertices : summarize)(shares), flags, { complete: false });
    }
    throw error;
  }
}
