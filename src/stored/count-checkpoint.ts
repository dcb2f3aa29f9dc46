import { type Runs, toRuns } from "../plan/runs.js";
import type { Count } from "../run/counting.js";
import type { CheckpointFile } from "./checkpoint-file.js";

export interface CountState {
  done: Runs;
  /** For each stage. */
  sums: [key: number, sum: string][][];
}

/** Counts the units of the file's plan that it does not have, and keeps it up to date however the count ends. */
export async function countWithCheckpoint(count: Count, file: CheckpointFile<CountState>): Promise<void> {
  const { session, tallies, isDone } = count;
  const { units } = file.plan;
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
