// The entry point of a thread that scans slices, oldest first, until it is stopped. Its messages are tables of
// the labels that are known.
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { ScanRules } from "./row-scan.js";
import { Slice } from "./slice.js";

export interface ScanOrders {
  rules: ScanRules;
  /** The slices, which are filled in turn. */
  ring: SharedArrayBuffer[];
  /** How many have been offered. */
  offered: Int32Array;
}

const { rules, ring, offered }: ScanOrders = workerData;
const slices = ring.map((memory) => new Slice(memory));
let knownKeys = new Int32Array(0);

for (;;) {
  knownKeys = receiveMessageOnPort(parentPort as MessagePort)?.message ?? knownKeys;
  const seen = Atomics.load(offered, 0);
  const hasScanned = slices.some((_, age) => slices[(seen + age) % slices.length].tryToScan(rules, knownKeys));
  if (!hasScanned) Atomics.wait(offered, 0, seen);
}
