import type { Count } from "../counting.js";
import type { Shard } from "../plan/shards.js";
import { CheckpointFile } from "./checkpoint-file.js";
import { toRuns } from "./envelope.js";
import { fingerprintOf } from "./fingerprint.js";

interface CountState {
  done: [first: number, end: number][];
  /** For each stage. */
  sums: [key: number, sum: string][][];
}

/** Counts `units`, resuming from the checkpoint at `path` and keeping it up to date however the count ends. */
export async function countWithCheckpoint(count: Count, units: number[], path: string, shard?: Shard): Promise<void> {
  const { problem, job, session, tallies, isDone } = count;
  const file = new CheckpointFile<CountState>(path, fingerprintOf(problem, job, { shard }));
  const state = (): CountState => ({
    done: toRuns(units.filter((unit) => isDone[unit])),
    sums: tallies.map((tally) => tally.entries().map(([key, sum]) => [key, String(sum)])),
  });

  if (file.earlier) {
    for (const [first, end] of file.earlier.done) isDone.fill(1, first, end);
    for (const [stage, sums] of file.earlier.sums.entries()) {
      for (const [key, sum] of sums) tallies[stage].add(key, BigInt(sum));
    }
    session.phase(`resumed with ${units.filter((unit) => isDone[unit]).length} of ${units.length} work units done`);
  } else await file.create(state());

  try {
    await count.run(units, () => file.saveNowAndThen(state));
  } finally {
    await file.save(state());
  }
}
