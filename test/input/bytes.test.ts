import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { MAX_LABEL_BYTES, MAX_LINE_BYTES } from "../../src/input/limits.js";
import { readEdgeTable } from "../../src/input/read.js";
import { edgesOf, read } from "./support.js";

const TEXT = "from,to\nMüller,€uro\n";
const wide = (text) => Buffer.from(text, "utf16le");
const windows1252 = Buffer.from("from,to\nM\xfcller,\x80uro\n", "latin1");
const pathOf = (name) => fileURLToPath(new URL(`../../fixtures/input/${name}`, import.meta.url));

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE", wide(`\ufeff${TEXT}`)],
  ["UTF-16BE", wide(`\ufeff${TEXT}`).swap16()],
  ["UTF-16 without a mark", wide(TEXT)],
  ["Windows-1252", windows1252],
  ["gzipped UTF-16", gzipSync(wide(`\ufeff${TEXT}`))],
  ["two gzip members", Buffer.concat([gzipSync(TEXT.slice(0, 9)), gzipSync(TEXT.slice(9))])],
])("%s is decoded, whole or byte by byte", async (_, bytes) => {
  for (const chunkSize of [1, Infinity]) expect((await read(bytes, { chunkSize })).edges).toEqual(["Müller>€uro"]);
});

test("a guessed encoding is reported, and a given one obeyed", async () => {
  expect((await read(windows1252)).warnings).toEqual([expect.stringContaining("--encoding")]);
  expect((await read(Buffer.from([0xe4, 32, 0xe0]), { encoding: "windows-1251" })).edges).toEqual(["д>а"]);
  await expect(read(windows1252, { encoding: "utf-8" })).rejects.toThrow(/not valid utf-8/);
});

test.each([
  ["truncated gzip", gzipSync(TEXT).subarray(0, -5), /cut short/],
  ["gzip with a wrong checksum", gzipSync(TEXT).fill(1, 30), /gzip data/],
  ["a damaged workbook", "PK\x03\x04....[Content_Types].xml", /workbook or zip archive is damaged/],
  ["a zip", zipSync({ "edges.csv": Buffer.from(TEXT) }), /zip archive; unpack it/],
  ["binary data", "a b\nc\0d\n", /binary/],
  ["a long label", `a b\nb ${"x".repeat(MAX_LABEL_BYTES + 1)}\n`, /line 2: a label is longer/],
  ["a long first line", "x".repeat(MAX_LINE_BYTES + 1), /16 MiB/],
  ["a long later line", "a b\n".repeat(50) + "x".repeat(MAX_LINE_BYTES + 1), /line 51: .*16 MiB/],
])("%s is refused", async (_, bytes, message) => {
  await expect(read(bytes)).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});

test("an input that is refused gives no warnings", async () => {
  const warnings = [];
  await expect(
    read(Buffer.from("a \xe9\nb c\0d\n", "latin1"), { onWarning: (text) => warnings.push(text) }),
  ).rejects.toThrow(/binary/);
  expect(warnings).toEqual([]);
});

test("a path is read, or its fault named", async () => {
  expect(edgesOf(await readEdgeTable(pathOf("trade.txt")))).toHaveLength(5);
  await expect(readEdgeTable(pathOf("absent.txt"))).rejects.toThrow(/absent.txt: there is no such file/);
  await expect(readEdgeTable(pathOf(""))).rejects.toThrow(/directory/);
});

test.each([
  ["endless", () => Promise.resolve({ value: Buffer.from("1 2\n".repeat(1000)) })],
  ["stalled", () => new Promise(() => {})],
])("a signal stops the reading of a stream that is %s", async (_, next) => {
  const reading = readEdgeTable({ [Symbol.asyncIterator]: () => ({ next }) }, { signal: AbortSignal.timeout(10) });
  await expect(reading).rejects.toMatchObject({ name: "AbortError" });
});
