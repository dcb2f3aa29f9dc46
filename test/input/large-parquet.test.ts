// The kernel and its threads must give what the general reader gives: the same table, warnings and errors.
import { syncBuiltinESMExports } from "node:module";
import threads from "node:worker_threads";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Random } from "../../src/graph/random.js";
import { GroupSlot } from "../../src/input/formats/parquet/group-slot.js";
import { GroupsAhead } from "../../src/input/formats/parquet/groups-ahead.js";
import { runsOf } from "../support/graphs.js";
import { parquet } from "./parquet.js";
import { read } from "./support.js";

// Every file counts as large.
beforeEach(() => void vi.spyOn(GroupsAhead, "paysFor").mockReturnValue(true));
afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

/** Has every thread made by `make`. */
function replaceThreads(make) {
  vi.spyOn(threads, "Worker").mockImplementation(function Replaced(...given) {
    return make(...given);
  });
  syncBuiltinESMExports();
}

const outcome = (bytes, options) =>
  read(bytes, options).then(
    ({ table, edges, warnings }) => ({ edges, ids: [...table.sources, ...table.targets], warnings }),
    ({ message }) => message,
  );

function generalOutcome(bytes) {
  GroupsAhead.paysFor.mockReturnValueOnce(false);
  return outcome(bytes);
}

const KINDS = {
  INT64: (n) => n,
  INT32: (n) => Number(BigInt.asIntN(32, n)),
  STRING: (n) => (n % 3n === 0n ? `${n}` : n % 3n === 1n ? `0${n}` : `é${n}`.repeat(n % 5n ? 1 : 40)),
};

test("plain groups are read by the kernel, in every encoding and size of page", async () => {
  const integer = fc.oneof(
    fc.bigInt(0n, 40n),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    fc.constantFrom(-(2n ** 63n), -1n, 10n ** 9n - 1n, 10n ** 9n, 2n ** 26n, 2n ** 32n, 3_000_000n),
  );
  const column = fc.record({
    type: fc.constantFrom(...Object.keys(KINDS)),
    encoding: fc.constantFrom("PLAIN", "RLE_DICTIONARY"),
    nullable: fc.boolean(),
  });
  const form = fc.record({
    rowGroupSize: fc.integer({ min: 9, max: 700 }),
    pageSize: fc.constantFrom(300, 1 << 20),
    codec: fc.constantFrom("SNAPPY", "UNCOMPRESSED"),
    pageVersion: fc.constantFrom(1, 2),
  });
  const run = fc.tuple(integer, integer, fc.constantFrom(1, 1, 1, 2, 70));
  const runs = fc.array(run, { minLength: 1, maxLength: 40, size: "max" });
  const addTo = vi.spyOn(GroupSlot.prototype, "addTo");
  const property = fc.asyncProperty(runs, column, column, form, async (pairs, one, other, options) => {
    const rows = pairs.flatMap((pair) => Array(pair[2]).fill(pair));
    const [from, to] = [one, other].map((end, place) => ({
      ...end,
      data: rows.map((row) => KINDS[end.type](row[place])),
    }));
    const bytes = parquet({ to, from }, options);
    const found = await outcome(bytes);
    expect(found.edges).toEqual(from.data.map((source, row) => `${source}>${to.data[row]}`));
    expect(found).toEqual(await generalOutcome(bytes));
  });
  await fc.assert(property, { seed: 1, numRuns: runsOf(25) });
  expect(new Set(addTo.mock.results.map(({ value }) => value))).toEqual(new Set([true]));
});

/** Groups of ten rows, some with a cell that the kernel must leave alone. */
function mixed(rows, odd, options) {
  const random = new Random(1);
  const from = Array.from({ length: rows }, (_, row) => odd[row] ?? `v${random.below(30)}`);
  const to = from.map((_, row) => (row === 14 ? null : BigInt(random.below(30))));
  const columns = {
    from: { type: "BYTE_ARRAY", encoding: "PLAIN", data: from.map((cell) => new Uint8Array(Buffer.from(cell))) },
    to: { type: "INT64", encoding: "RLE_DICTIONARY", data: to },
  };
  return parquet(columns, { rowGroupSize: 10, ...options });
}

test("groups that need a closer look keep their place, their warnings and their errors", async () => {
  const bytes = mixed(80, { 31: "", 52: [0xc3], 53: [0xa9] });
  const found = await outcome(bytes);
  expect(found).toEqual(await generalOutcome(bytes));
  expect(found.warnings).toEqual([expect.stringMatching(/2 rows .* on row 15/)]);
  expect(await outcome(mixed(40, { 33: "x".repeat(65_537) }))).toMatch(/at row 34, a label is longer/);
});

test("damage gives what it gives without the kernel", async () => {
  const random = new Random(1);
  for (const [codec, pageVersion] of [
    ["SNAPPY", 1],
    ["UNCOMPRESSED", 1],
    ["UNCOMPRESSED", 2],
  ]) {
    const bytes = mixed(30, {}, { codec, pageVersion, statistics: false });
    for (let round = 0; round < runsOf(25); round++) {
      const damaged = Buffer.from(bytes);
      damaged[4 + random.below(bytes.length - 12 - bytes.readUInt32LE(bytes.length - 8))] = random.below(256);
      expect(await outcome(damaged)).toEqual(await generalOutcome(damaged));
    }
  }
});

/** Makes the reader leave every group to the other threads, by waiting for them before it looks. */
function waitForHelpers() {
  const { get } = Object.getOwnPropertyDescriptor(GroupSlot.prototype, "isSettled");
  const nap = new Int32Array(new SharedArrayBuffer(4));
  vi.spyOn(GroupSlot.prototype, "isSettled", "get").mockImplementation(function () {
    for (let naps = 0; naps < 20_000 && !get.call(this); naps++) Atomics.wait(nap, 0, 0, 1);
    expect(get.call(this)).toBe(true);
    return true;
  });
}

test("threads give the table of one, and end with the reading", async () => {
  const bytes = mixed(300, { 131: "" });
  const { Worker } = threads;
  const started = [];
  replaceThreads((...given) => started[started.push(new Worker(...given)) - 1]);
  const expected = await outcome(bytes, { threads: 1 });
  expect(started).toHaveLength(0);
  waitForHelpers();
  expect(await outcome(bytes, { threads: 3 })).toEqual(expected);
  await vi.waitFor(() => expect(started.map(({ threadId }) => threadId)).toEqual([-1, -1]), 20_000);
});

test("the reader does without threads that cannot start, or that keep a group", async () => {
  const bytes = mixed(60, {});
  const expected = await generalOutcome(bytes);
  replaceThreads(() => {
    throw new Error("no threads");
  });
  expect(await outcome(bytes, { threads: 2 })).toEqual(expected);

  const { offer } = GroupSlot.prototype;
  const offers = vi.spyOn(GroupSlot.prototype, "offer").mockImplementation(function (...given) {
    offer.apply(this, given);
    // The state of a slot that a thread has taken.
    if (offers.mock.calls.length === 4) this.list[0] = 3;
  });
  const wait = vi.spyOn(GroupSlot.prototype, "wait").mockReturnValue(false);
  expect(await outcome(bytes, { threads: 2 })).toEqual(expected);
  expect(wait).toHaveBeenCalledOnce();
});

test("a reading is cancelled between groups", async () => {
  const controller = new AbortController();
  const addTo = vi.spyOn(GroupSlot.prototype, "addTo").mockImplementation(() => controller.abort() ?? true);
  await expect(read(mixed(60, {}), { signal: controller.signal })).rejects.toThrow(/abort|cancel/i);
  expect(addTo).toHaveBeenCalledOnce();
});
