import { throwIfAborted } from "../errors.js";
import type { Work } from "../graph/work-unit.js";

/** @internal Lets timers and signals have their turn, and throws if the work has been cancelled. */
export async function pause(signal: AbortSignal | undefined): Promise<void> {
  await new Promise(setImmediate);
  throwIfAborted(signal);
}

/** @internal Does work on the calling thread. */
export async function perform<Result>(work: Work<Result>, signal: AbortSignal | undefined): Promise<Result> {
  throwIfAborted(signal);
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    await pause(signal);
  }
}
