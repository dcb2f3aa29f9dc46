// The entry point of a worker thread: runs its lane in each round that the pool sends.
import { type MessagePort, workerData } from "node:worker_threads";
import { ResourceError } from "../../errors.js";
import { Lane } from "./lane.js";
import { openPerformer } from "./open-performer.js";
import type { Failure, Orders } from "./workers.js";

const port: MessagePort = workerData;
let lane: Lane | undefined;
let queue = Promise.resolve();

async function serve({ setup, round }: Orders): Promise<void> {
  if (setup) lane = new Lane(await openPerformer(setup));
  for (const step of lane?.run(round) ?? []) {
    if (typeof step === "function") step();
    else if (step !== "pause") port.postMessage(step);
  }
}

function report(error: unknown): void {
  port.postMessage({ failure: error, isResourceError: error instanceof ResourceError } satisfies Failure);
}

port.on("message", (orders: Orders) => {
  queue = queue.then(() => serve(orders)).catch(report);
});
