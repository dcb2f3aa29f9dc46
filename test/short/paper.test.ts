import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { completeDigraph as completeDigraphFile } from "../../bench/generate.js";
import { PROJECT, Skip } from "../../bench/harness.js";
import { agreedTotal, agreementMark, threeDigits, timeCount } from "../../bench/paper/cells.js";
import { BOUNDS, GUPTA_SUZUMURA } from "../../bench/paper/published.js";
import { obtainGraph } from "../../bench/paper/snap.js";
import { ratioToBound, snapTables } from "../../bench/paper/snap-tables.js";
import { completeDigraph } from "../support/graphs.js";

const GRAPH = gzipSync(
  `# A comment\n${completeDigraph(6)
    .map((edge) => `${edge.join("\t")}\n`)
    .join("")}`,
);

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cycles-paper-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A graph source on a loopback server, and the paths that it has been asked for. */
async function serve(respond) {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    // No connection is kept: it could go stale while a count blocks this process.
    respond(response.setHeader("connection", "close"), request.url);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  onTestFinished(() => void server.close());
  return { asked, source: { baseUrl: `http://127.0.0.1:${server.address().port}/data`, cache: temporaryFolder() } };
}

test("a graph is downloaded once and then taken from the cache", async () => {
  const { asked, source } = await serve((response) => response.end(GRAPH));
  expect(readFileSync(await obtainGraph("g.txt.gz", source))).toEqual(GRAPH);
  expect(await obtainGraph("g.txt.gz", source)).toBe(join(source.cache, "g.txt.gz"));
  expect(asked).toEqual(["/data/g.txt.gz"]);
});

test.each([
  ["an error status", (response) => response.writeHead(404).end()],
  ["a page that is no graph", (response) => response.end("<html>moved</html>")],
  ["an empty file", (response) => response.end()],
  ["half a file", (response) => response.end(GRAPH.subarray(0, 40))],
  ["a broken connection", (response) => response.write(GRAPH.subarray(0, 40), () => response.destroy())],
])("%s skips the graph and leaves nothing in the cache", async (_, respond) => {
  const { source } = await serve(respond);
  await expect(obtainGraph("g.txt.gz", source)).rejects.toThrow(Skip);
  expect(readdirSync(source.cache)).toEqual([]);
});

test("a data folder may hold a graph unpacked, and one that it lacks is skipped", async () => {
  const data = temporaryFolder();
  writeFileSync(join(data, "g.txt"), "1 2\n");
  expect(await obtainGraph("g.txt.gz", { data })).toBe(join(data, "g.txt"));
  await expect(obtainGraph("h.txt.gz", { data })).rejects.toThrow("no h.txt.gz in the data folder");
});

test("the tables hold what was counted, mark what differs, and say how many graphs were skipped", async () => {
  const { source } = await serve((response, path) =>
    path.includes("web-Google") ? response.end(GRAPH) : response.writeHead(404).end(),
  );
  const notes = [];
  const report = (await snapTables(source, 60, (note) => notes.push(note))).join("\n");
  expect(report).toContain("| web-Google | 6 ✗ | 8.76e5 | 30 ✗ | 5.11e6 |");
  expect(report).toContain("| web-Google | 4 | 130 ✗ | 3.39e7 | 3.35 |");
  expect(report).toContain("| web-Google | 6 | 394 ✗ | 3.35e9 | 638 |");
  expect(report).toContain("cover 1 of its 7 graphs");
  expect(notes.filter((note) => /^skipped: .*: status 404$/.test(note))).toHaveLength(6);
});

test("a count agrees with the paper when it rounds to the same three digits", () => {
  const markOf = (ours, theirs) => agreementMark(threeDigits(ours), threeDigits(theirs));
  expect([markOf(1_234_999n, 1.23e6), markOf(1_235_001n, 1.23e6), markOf(5n, undefined)]).toEqual(["✓", "✗", ""]);
});

test("a cell that runs out of time has no count, and methods that disagree are an error", () => {
  const stopped = timeCount(["--algorithm", "johnson", completeDigraphFile(20)], 0.2);
  expect(stopped).toEqual({ stopped: "over 0.2" });
  expect(agreedTotal("graph", [stopped, { total: 7n }])).toBe(7n);
  expect(() => agreedTotal("graph", [{ total: 7n }, { total: 8n }])).toThrow("expected 7, got 8");
});

test("the paper's ratio for email-EuAll at k = 4 follows from the exact count, not from the one it prints", () => {
  const { counts, seconds, ratios } = GUPTA_SUZUMURA.find(({ name }) => name === "email-EuAll");
  const ratioFor = (count) => threeDigits(ratioToBound(seconds[0], count, BOUNDS[0], [265_214, 420_045]));
  expect(ratioFor(6_879_012)).toBe(threeDigits(ratios[0]));
  expect(ratioFor(counts[0])).not.toBe(threeDigits(ratios[0]));
});

test.each([
  [["--budget", "soon"], "--budget needs seconds"],
  [["--cache", "."], "takes no --base-url or --cache"],
  [["--fast"], "--fast"],
])("the report refuses %j", (args, message) => {
  const command = ["--import", "tsx", "bench/paper/main.ts", "--data", temporaryFolder(), ...args];
  const { status, stderr } = spawnSync(process.execPath, command, { cwd: PROJECT, encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
