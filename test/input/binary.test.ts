import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import { expect, test, vi } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { CyclesError } from "../../src/errors.js";
import { Random } from "../../src/graph/random.js";
import { Snappy } from "../../src/input/formats/parquet/snappy.js";
import { readEdgeTable } from "../../src/input/read.js";
import { runsOf } from "../support/graphs.js";
import { parquet } from "./parquet.js";
import { edgesOf, read } from "./support.js";

const strings = (...data) => ({ data, type: "STRING" });
const AT = [Date.UTC(2026, 2, 1, 14), Date.UTC(2026, 2, 2, 7, 20, 1)];

test("Parquet gives the table that the same rows give in CSV", async () => {
  const integer = fc.oneof(
    fc.bigInt(0n, 20n),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    fc.constantFrom(-(2n ** 63n), 10n ** 9n, 10n ** 15n, -(2n ** 32n)),
  );
  const kinds = fc.constantFrom(
    ["INT64", (n) => n],
    ["INT32", (n) => Number(BigInt.asIntN(32, n))],
    ["STRING", (n) => (n % 2n ? `é${n}` : `${n}`)],
  );
  const rows = fc.array(fc.tuple(integer, fc.option(integer, { freq: 60 })), {
    minLength: 1,
    maxLength: 80,
    size: "max",
  });
  const form = fc.record({
    rowGroupSize: fc.integer({ min: 5, max: 90 }),
    pageSize: fc.constantFrom(64, 1 << 20),
    codec: fc.constantFrom("SNAPPY", "UNCOMPRESSED"),
    pageVersion: fc.constantFrom(1, 2),
  });
  const property = fc.asyncProperty(
    rows,
    kinds,
    kinds,
    form,
    fc.boolean(),
    async (pairs, one, other, options, isPlain) => {
      const [from, to] = [one, other].map(([type, convert], end) => ({
        type,
        encoding: isPlain ? "PLAIN" : "RLE_DICTIONARY",
        data: pairs.map((pair) => (pair[end] === null ? null : convert(pair[end]))),
      }));
      const last = { from: from.data[0], to: other[1](1n) };
      for (const [name, { data }] of Object.entries({ from, to })) data.push(last[name]);
      const amounts = from.data.map((_, row) => (row % 9 === 8 ? "0,5" : row % 3 ? "1.200" : "2000"));
      const flags = pairs.length % 2 ? {} : { weight: "amount", where: ["amount>1000"], decimal: "comma" };
      const found = await read(parquet({ to, from, amount: strings(...amounts) }, options), flags);
      const expected = await read(
        `from;to;amount\n${from.data.map((source, row) => `${source};${to.data[row] ?? ""};${amounts[row]}\n`).join("")}`,
        flags,
      );
      expect([found.edges, found.weights]).toEqual([expected.edges, expected.weights]);
      expect([...found.table.sources, ...found.table.targets]).toEqual([
        ...expected.table.sources,
        ...expected.table.targets,
      ]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: runsOf(20) });
});

test("Snappy gives back what was compressed, and no more than was declared", () => {
  const piece = fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 90, size: "max" }), fc.integer({ min: 1, max: 30 }));
  const property = fc.property(fc.array(piece, { minLength: 1 }), (pieces) => {
    const bytes = Buffer.concat(
      pieces.flatMap(([part, times]) => Array(times).fill(part.subarray(0, times % 2 ? 90 : times / 2))),
    );
    const snappy = new Snappy();
    const pages = [bytes, bytes.subarray(1)].map((page) => snappy.unpack(snappyCompress(page), page.length));
    expect(Buffer.concat(pages).equals(Buffer.concat([bytes, bytes.subarray(1)]))).toBe(true);
    for (const size of [bytes.length - 1, bytes.length + 1])
      expect(() => snappy.unpack(snappyCompress(bytes), size)).toThrow(/compressed page/);
  });
  fc.assert(property, { seed: 1, numRuns: runsOf(20) });
});

test("Snappy's copies are read with one, two or four bytes of distance", () => {
  const stored = [15, 2 << 2, ...Buffer.from("abc"), 1, 3, (3 << 2) | 2, 2, 0, (3 << 2) | 3, 11, 0, 0, 0];
  expect(Buffer.from(new Snappy().unpack(Uint8Array.from(stored), 15)).toString()).toBe("abcabcacacaabca");
});

test("where there is no room for the kernel, it is tried only once", () => {
  const memory = vi.spyOn(WebAssembly, "Memory").mockImplementation(function refuse() {
    throw new RangeError("no room");
  });
  const snappy = new Snappy();
  const pages = [1, 2].map((size) => snappy.unpack(snappyCompress(new Uint8Array(size)), size));
  const tries = memory.mock.calls.length;
  memory.mockRestore();
  expect([pages, tries]).toEqual([[undefined, undefined], 1]);
});

test("Parquet's timestamps, decimals and floats keep their meaning", async () => {
  const required = (name, type, rest) => ({ name, type, repetition_type: "REQUIRED", ...rest });
  const schema = [
    { name: "root", num_children: 5 },
    required("from", "INT64", { converted_type: "UINT_64" }),
    required("to", "FIXED_LEN_BYTE_ARRAY", { type_length: 16, converted_type: "DECIMAL", precision: 38, scale: 0 }),
    required("at", "INT64", { logical_type: { type: "TIMESTAMP", unit: "MICROS", isAdjustedToUTC: true } }),
    required("cents", "INT32", { converted_type: "DECIMAL", precision: 9, scale: 2 }),
    required("rate", "FLOAT"),
  ];
  const columns = {
    from: { data: [2n ** 64n - 1n, 1n] },
    to: { data: [10n ** 30n + 1n, 2n] },
    at: { data: AT.map((ms) => BigInt(ms) * 1000n + 1n) },
    cents: { data: [0.3, -12.05] },
    rate: { data: [0.1, 2] },
  };
  const bytes = parquet(columns, { schema, codec: "GZIP", compressors: { GZIP: gzipSync } });
  expect(await read(bytes, { weight: "cents", time: "at" })).toMatchObject({
    edges: [`${2n ** 64n - 1n}>${10n ** 30n + 1n}`, "1>2"],
    weights: [0.3, -12.05],
    times: AT.map((ms) => (ms * 1000 + 1) / 1e6),
    warnings: [],
  });
  expect((await read(bytes, { weight: "rate", where: ["at<2026-03-02", "cents>0"] })).weights).toEqual([0.1]);
});

test("a Parquet file is read in place, and only in the columns that are needed", async () => {
  const bytes = parquet({ note: strings("unread", "unread"), from: strings("a", "b"), to: strings("b", "a") });
  const folder = mkdtempSync(join(tmpdir(), "cycles-"));
  const path = join(folder, "edges");
  writeFileSync(path, bytes.fill(0xff, 5, 20));
  expect(edgesOf(await readEdgeTable(path))).toEqual(["a>b", "b>a"]);
  await expect(readEdgeTable(path, { where: ["note=x"] })).rejects.toThrow(/Parquet data is damaged/);
  rmSync(folder, { recursive: true });
});

test("damaged Parquet gives a graph or a clear error", async () => {
  const bytes = parquet({ from: strings("a", "b", "a", "a"), to: { data: [1n, 2n, null, 3n], type: "INT64" } });
  await expect(read(bytes.subarray(0, -9))).rejects.toThrow(/cut short/);
  const random = new Random(1);
  for (let round = 0; round < runsOf(60); round++) {
    const damaged = Buffer.from(bytes);
    damaged[5 + random.below(bytes.length - 5)] = random.below(256);
    const outcome = await read(damaged).catch((error) => error);
    expect(outcome instanceof CyclesError || outcome.edges.length <= 4).toBe(true);
  }
});

const workbook = (sheets) =>
  writeWorkbook(
    Object.entries(sheets).map(([sheet, data]) => ({ sheet, data, dateFormat: "dd/mm/yyyy hh:mm" })),
  ).toBuffer();
const PAYMENTS = [
  [null, "Payments in March"],
  [],
  [null, "Date", "Payer", "Payee", "Amount"],
  [null, new Date(AT[0]), "Doe, J", 123456789012345, 1.234],
  [null, new Date(AT[1]), 123456789012345, "Doe, J", 2],
];

test("a workbook's table is found under its title, with its dates and the sheet's row numbers", async () => {
  const bytes = await workbook({ Notes: [["Read me"]], March: PAYMENTS });
  const { table, ...found } = await read(bytes, { time: "date", weight: "amount", keepRows: true });
  expect(found).toEqual({
    edges: ["Doe, J>123456789012345", "123456789012345>Doe, J"],
    weights: [1.234, 2],
    times: AT.map((ms) => ms / 1000),
    warnings: [],
  });
  expect([...table.origins.lines]).toEqual([4, 5]);
});

test("--sheet chooses among a workbook's tables", async () => {
  const bytes = await workbook({
    March: PAYMENTS,
    2025: [
      ["from", "to"],
      ["a", "b"],
    ],
  });
  expect((await read(bytes)).warnings).toEqual([
    expect.stringMatching(/only the sheet "2025", and not "March".*--sheet/),
  ]);
  for (const sheet of ["2025", 2025, 1])
    expect(await read(bytes, { sheet })).toMatchObject({ edges: ["a>b"], warnings: [] });
  await expect(read(bytes, { sheet: "May" })).rejects.toThrow(/the sheets are "2025", "March"/);
});

test("a sheet that is only a chart is passed over", async () => {
  const parts = unzipSync(await workbook({ Chart: [["x"]], March: PAYMENTS }));
  const name = "xl/_rels/workbook.xml.rels";
  const links = Buffer.from(parts[name]).toString().replace("relationships/worksheet", "relationships/chartsheet");
  expect((await read(zipSync({ ...parts, [name]: Buffer.from(links) }))).edges).toHaveLength(2);
});

test("a workbook that would unpack to too much is refused", async () => {
  const parts = unzipSync(await workbook({ Far: [["a"]] }));
  const name = "xl/worksheets/sheet1.xml";
  const far = Buffer.from(parts[name]).toString().replace('r="A1"', 'r="XFD1048576"');
  await expect(read(zipSync({ ...parts, [name]: Buffer.from(far) }))).rejects.toThrow(/limit of 50,000,000 cells/);
  const random = new Random(1);
  const noise = new Uint8Array(600_000).map(() => random.below(256));
  const claimed = Buffer.from(zipSync({ "xl/large.xml": noise, ...parts }, { level: 1 }));
  claimed.writeUInt32LE(2 ** 29, claimed.lastIndexOf("xl/large.xml") - 22);
  await expect(read(claimed)).rejects.toThrow(/limit of 500 MiB/);
});
