// Tries a build under whichever Node runs this script, through each part that depends on the release of Node: the code
// cache, threads, WebAssembly and the packages that are loaded late. An argument names another installation to try.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parquetWriteBuffer } from "hyparquet-writer";
import writeExcelFile from "write-excel-file/node";

const installation = resolve(process.argv[2] ?? fileURLToPath(new URL("..", import.meta.url)));
const folder = mkdtempSync(join(tmpdir(), "cycles-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function cycles(...args) {
  const run = spawnSync(process.execPath, [join(installation, "bin/cycles.js"), ...args], { encoding: "utf8" });
  assert.equal(run.status, 0, run.stderr);
  return run;
}

const vertices = [..."abcdefghijkl"];
const edges = vertices.flatMap((v) => vertices.filter((w) => w !== v).map((w) => [v, w]));
const text = file("complete.txt", edges.map((edge) => `${edge.join(" ")}\n`).join(""));
/** The sum of C(12, k) (k - 1)! from k = 2, to 12 and to 4. */
const [ALL, UP_TO_FOUR] = [119_481_284, 3476];

const counted = cycles("count", "--total", "-a", "lc-cycles", "-j", "2", "-v", text);
assert.equal(Number(counted.stdout), ALL);
assert.match(counted.stderr, /on 2 threads/);

const listed = cycles("enum", "-k", "4", text);
assert.deepEqual([new Set(listed.stdout.trim().split("\n")).size, listed.stderr], [UP_TO_FOUR, ""]);

const header = ["source", "target"];
const columnData = header.map((name, end) => ({ name, data: edges.map((edge) => edge[end]) }));
const parquet = file("complete.parquet", new Uint8Array(parquetWriteBuffer({ columnData })));
const excel = file("complete.xlsx", await writeExcelFile([header, ...edges]).toBuffer());
for (const table of [parquet, excel]) assert.equal(Number(cycles("count", "--total", table).stdout), ALL);

const { countCycles, readGraph } = await import(pathToFileURL(join(installation, "dist/index.js")));
const { total } = await countCycles(await readGraph(parquet), { algorithm: "lc-cycles", threads: 2 });
assert.equal(total, BigInt(ALL));
console.log(`cycles works under Node ${process.version}`);
