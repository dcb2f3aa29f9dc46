// Other threads unpack the ends of a large file's row groups, and look up the labels that are known, while the reader is
// still busy with earlier ones. The reader numbers new vertices, in order, and reads whichever group is not plain: so the
// table, the warnings and the errors are those of one thread. It also unpacks the groups that nobody has taken, so no
// thread need start.
import { Worker } from "node:worker_threads";
import type { RowGroup } from "hyparquet";
import { compiledKernel } from "../../../installation.js";
import type { TableBuilder } from "../../build/table-builder.js";
import { MIB } from "../../limits.js";
import { bytesFor, type Ends, GroupSlot } from "./group-slot.js";

const LEAST_ROWS = 1_000_000;
/** The reader cannot keep up with more. */
const MOST_HELPERS = 2;
/** Larger groups are left to the reader, as are larger labels. Pages that are never written take no memory. */
const MOST_SLOT_BYTES = 256 * MIB;
const KNOWN_KEYS = 1 << 26;
/** A helper that keeps a group this long may have died. */
const PATIENCE_MILLIS = 5000;
const PAGE_BYTES = 1 << 16;

// In order, the memory holds the number of groups that have been offered, the known labels, and the slots.
const OFFERED = 1024;
const KNOWN = PAGE_BYTES;
const SLOTS = KNOWN + 4 * KNOWN_KEYS;

const HELPER = `const { kernel, memory, layout } = require("node:worker_threads").workerData;
new WebAssembly.Instance(kernel, { env: { memory } }).exports.serve(...layout);`;

interface Kernel {
  tryToRead(slot: number): number;
}

export class GroupsAhead {
  private readonly kernel: Kernel;
  private readonly offered: Int32Array;
  private readonly slots: GroupSlot[];
  private readonly helpers: Worker[] = [];
  private taken = 0;
  private hasGivenUp = false;

  /** Whether a file of so many rows makes up for the start of the threads. */
  static paysFor(rows: number): boolean {
    return rows >= LEAST_ROWS;
  }

  /** Undefined if no group is for the kernel, or it cannot run here. */
  static start(groups: RowGroup[], ends: Ends, threads: number): GroupsAhead | undefined {
    const needs = groups.map((group) => bytesFor(group, ends)).filter((bytes) => bytes > 0 && bytes <= MOST_SLOT_BYTES);
    const module = needs.length > 0 ? compiledKernel("group-ends") : undefined;
    if (!module) return undefined;
    const helperCount = Math.min(threads - 1, needs.length - 1, MOST_HELPERS);
    const slotCount = helperCount === 0 ? 1 : helperCount + 2;
    const slotBytes = PAGE_BYTES * Math.ceil(needs.reduce((most, bytes) => Math.max(most, bytes)) / PAGE_BYTES);
    const pages = (SLOTS + slotCount * slotBytes) / PAGE_BYTES;
    let memory: WebAssembly.Memory;
    try {
      memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    } catch {
      // A limit on the address space leaves no room for it.
      return undefined;
    }
    const ahead = new GroupsAhead(groups, ends, module, memory, slotBytes);
    ahead.startHelpers(helperCount, { kernel: module, memory, layout: [OFFERED, SLOTS, slotBytes, slotCount] });
    return ahead;
  }

  private constructor(
    private readonly groups: RowGroup[],
    private readonly ends: Ends,
    module: WebAssembly.Module,
    memory: WebAssembly.Memory,
    slotBytes: number,
  ) {
    const bytes = Buffer.from(memory.buffer);
    const known = new Int32Array(memory.buffer, KNOWN, KNOWN_KEYS);
    this.kernel = new WebAssembly.Instance<Kernel>(module, { env: { memory } }).exports;
    this.offered = new Int32Array(memory.buffer, OFFERED, 1);
    this.slots = Array.from(
      { length: (bytes.length - SLOTS) / slotBytes },
      (_, i) => new GroupSlot(bytes, SLOTS + i * slotBytes, SLOTS + (i + 1) * slotBytes, known),
    );
  }

  /** Adds the edges of the next group; or none, and returns false, if the caller must read it. */
  addNext(builder: TableBuilder): boolean {
    const { groups, offered, slots } = this;
    if (this.hasGivenUp) return false;
    while (offered[0] < Math.min(groups.length, this.taken + slots.length)) {
      this.slot(offered[0]).offer(groups[offered[0]], this.ends);
      Atomics.add(offered, 0, 1);
      Atomics.notify(offered, 0, 1);
    }
    const oldest = this.slot(this.taken);
    while (!oldest.isSettled && !this.hasGivenUp) {
      this.hasGivenUp = !(this.kernel.tryToRead(oldest.start) || this.readNewest() || oldest.wait(PATIENCE_MILLIS));
    }
    this.taken++;
    return oldest.addTo(builder);
  }

  stop(): void {
    for (const helper of this.helpers.splice(0)) void helper.terminate();
  }

  private startHelpers(count: number, workerData: object): void {
    // Standard output is left unconnected: connecting it would change the mode of the main thread's own.
    const quiet = { execArgv: [], stdout: true, stderr: true, resourceLimits: { codeRangeSizeMb: 16 } };
    try {
      while (this.helpers.length < count) {
        this.helpers.push(new Worker(HELPER, { ...quiet, eval: true, workerData }).on("error", () => {}));
      }
    } catch {
      // Threads are forbidden here, or there are too many.
    }
  }

  private slot(group: number): GroupSlot {
    return this.slots[group % this.slots.length];
  }

  private readNewest(): boolean {
    for (let group = this.offered[0] - 1; group > this.taken; group--) {
      if (this.kernel.tryToRead(this.slot(group).start)) return true;
    }
    return false;
  }
}
