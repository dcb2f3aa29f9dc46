// The entry point of a thread that scans slices, oldest first, until it is stopped.
import { workerData } from "node:worker_threads";
import { slicesIn } from "./slice.js";
import type { ScanMemory } from "./slice-scanner.js";

export interface ScanOrders {
  memory: ScanMemory;
  /** How many slices have been offered. They are filled in turn. */
  offered: Int32Array;
}

const { memory, offered }: ScanOrders = workerData;
const slices = slicesIn(memory);

for (;;) {
  const seen = Atomics.load(offered, 0);
  const hasScanned = slices.some((_, age) => slices[(seen + age) % slices.length].tryToScan());
  if (!hasScanned) Atomics.wait(offered, 0, seen);
}
