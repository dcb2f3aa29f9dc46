// The entry point of a thread that scans slices, oldest first, until it is stopped.
import { workerData } from "node:worker_threads";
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

for (;;) {
  const seen = Atomics.load(offered, 0);
  const hasScanned = slices.some((_, age) => slices[(seen + age) % slices.length].tryToScan(rules));
  if (!hasScanned) Atomics.wait(offered, 0, seen);
}
