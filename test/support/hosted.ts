import { randomUUID } from "node:crypto";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

const MOST_MILLIS = 100_000;
let host = null;

function startHost() {
  const { port1: port, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: port2, answered, outputPath: join(tmpdir(), `cycles-${randomUUID()}`) };
  const worker = new Worker(new URL("host.cjs", import.meta.url), { workerData, transferList: [port2], execArgv: [] });
  worker.unref();
  return { worker, port, answered };
}

/** Runs the command on the thread of host.cjs, and waits for it. */
export function runHosted(args, input) {
  host ??= startHost();
  const { worker, port, answered } = host;
  answered[0] = 0;
  port.postMessage({ args, input });
  if (Atomics.wait(answered, 0, 0, MOST_MILLIS) !== "timed-out") return receiveMessageOnPort(port).message;
  worker.terminate();
  host = null;
  throw new Error(`cycles ${args.join(" ")} did not end`);
}
