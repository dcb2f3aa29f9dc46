import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { readGraph } from "../../src/api/graph.js";
import { Random } from "../../src/graph/random.js";
import { readEdgeTable } from "../../src/input/read.js";
import { Slice } from "../../src/input/rows/slice.js";
import { SLICE_BYTES } from "../../src/input/rows/slice-sizes.js";
import { compiledKernel, scanThreadSource } from "../../src/installation.js";

// Threads are made to start on small files, in small slices.
vi.mock("../../src/input/rows/slice-sizes.js", () => ({
  SAMPLE_BYTES: 1,
  LEAST_BYTES_FOR_SLICES: 1,
  SLICE_BYTES: 4096,
}));
vi.mock("../../src/installation.js", async (real) => {
  const installation = await real();
  return {
    ...installation,
    compiledKernel: vi.fn(installation.compiledKernel),
    scanThreadSource: vi.fn(installation.scanThreadSource),
  };
});

const folder = mkdtempSync(join(tmpdir(), "cycles-slices-"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => {
  vi.restoreAllMocks();
  scanThreadSource.mockReset();
});

/** The file is read in larger chunks than a slice, and only those after the first are sliced. */
const ROWS = 30_000;

function tableText(ending, oddShare, lastRows = []) {
  const random = new Random(ending.length);
  const label = () => (random.next() < 0.99 ? random.below(3000) : `v${random.below(50)}`);
  const plain = () => `${label()},${label()},${random.below(1000) / 4}`;
  const odd = [
    () => "",
    () => "# a comment",
    () => "from,to,amount",
    () => `,${label()},1`,
    () => ` ${label()} ,"a ""b""",2`,
    // The lines inside the quotes look like plain rows.
    () => `"${Array.from({ length: 2 + random.below(60) }, plain).join(ending)}",${label()},3`,
    () => `${"long".repeat(random.below(10) === 0 ? SLICE_BYTES : 1)},${label()},4`,
  ];
  const row = (_, i) => (i > 200 && random.next() < oddShare ? odd[random.below(odd.length)] : plain)();
  return ["from,to,amount", ...Array.from({ length: ROWS }, row), ...lastRows].join(ending);
}

function saved(contents) {
  const path = join(folder, "edges.csv");
  writeFileSync(path, contents);
  return path;
}

async function outcome(source, threads) {
  const warnings = [];
  const options = { threads, weight: "amount", name: "edges.csv", onWarning: (warning) => warnings.push(warning) };
  const { sources, targets, weights, labels } = await readEdgeTable(source, options);
  const columns = [sources, targets, weights, labels.bytes, labels.offsets];
  return { warnings, columns: columns.map((column) => Buffer.from(column.slice().buffer).toString("base64")) };
}

/** Without WebAssembly there are no slices. */
function unsliced(source) {
  compiledKernel.mockReturnValueOnce(undefined);
  return outcome(source, 2);
}

test.each([
  ["LF", "\n", 0.002],
  ["CRLF", "\r\n", 0.03],
  ["CR", "\r", 0.03],
])("a table with %s and odd rows is read in slices as it is without", async (_, ending, oddShare) => {
  const path = saved(tableText(ending, oddShare));
  const batchAt = vi.spyOn(Slice.prototype, "batchAt");
  const expected = await unsliced(path);
  expect(batchAt).not.toHaveBeenCalled();
  expect(await outcome(path, 1)).toEqual(expected);
  expect(scanThreadSource).not.toHaveBeenCalled();
  expect(expected.warnings.length).toBeGreaterThan(0);
  expect(await outcome(path, 2)).toEqual(expected);
  expect(batchAt.mock.results.filter(({ value }) => value).length).toBeGreaterThan(10);
});

test("so are a stream and a gzipped file", async () => {
  const text = Buffer.from(tableText("\r\n", 0.002));
  const expected = await unsliced(saved(text));
  const chunks = Array.from({ length: text.length / 999 + 1 }, (_, i) => text.subarray(999 * i, 999 * (i + 1)));
  expect(await outcome(Readable.from(chunks), 2)).toEqual(expected);
  expect(await outcome(saved(gzipSync(text)), 3)).toEqual(expected);
  expect(scanThreadSource).toHaveBeenCalledTimes(2);
});

test("what another thread has scanned is what the reader would have", async () => {
  const path = saved(tableText("\n", 0.002));
  const expected = await unsliced(path);
  // The reader waits for each slice instead of scanning any.
  vi.spyOn(Slice.prototype, "tryToScan").mockReturnValue(false);
  expect(await outcome(path, 3)).toEqual(expected);
});

test.each([
  ["cannot be made", () => 7],
  ["dies at once", () => "throw new Error()"],
])("the reader needs no help from a thread that %s", async (_, source) => {
  const path = saved(tableText("\n", 0));
  scanThreadSource.mockImplementation(source);
  expect(await outcome(path, 2)).toEqual(await unsliced(path));
  expect(scanThreadSource).toHaveBeenCalled();
});

test.each([
  [["1,2,much", "3,4,5"], "is not a number"],
  [["lonely", "3,4,5"], "has 1 cell"],
  [['"open,2,3', "3,4,5"], "never closed"],
])("the fault in %j is reported on its line", async (lastRows, problem) => {
  const text = tableText("\r\n", 0.01, lastRows);
  const line = text.split("\r\n").length - 1;
  const failure = { line, message: expect.stringContaining(problem) };
  await expect(outcome(saved(text), 2)).rejects.toMatchObject(failure);
});

test("a fault in a row comes before one in the bytes after it, which is not lost either", async () => {
  const read = (row) => outcome(Readable.from([tableText("\n", 0, [row, "1,2,3\n"]), "4,5,\0\n"]), 2);
  await expect(read("1,2,much")).rejects.toMatchObject({ line: ROWS + 2 });
  await expect(read("1,2,3")).rejects.toThrow("binary data");
});

test("the number of threads is checked", async () => {
  await expect(readGraph(saved("1 2\n"), { threads: 0 })).rejects.toThrow("--threads must be a whole number from 1");
});
