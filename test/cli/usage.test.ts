import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/help.js";
import { completeDigraph } from "../support/graphs.js";
import { edgeList, run, scratch } from "../support/processes.js";

const { file, directory } = scratch();
const FRIENDS = "fixtures/friends.txt";

function expectRefusal({ status, stdout, stderr }, ...phrases) {
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^cycles: [^\n]+\n$/);
  for (const phrase of phrases) expect(stderr).toContain(phrase);
}

test("--version and --help answer on standard output", () => {
  expect(run("--version").stdout).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
  for (const command of Object.keys(COMMANDS)) {
    expect(run("--help").stdout).toContain(command);
    expect(run(`${command} --help`)).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
  }
  expect(run([])).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage:") });
});

test.each([
  ["enum --min-len 5 --max-len 3", "--min-len", "--max-len"],
  ["enum -k five", "--max-len", "five"],
  ["enum -k 0", "--max-len"],
  ["enum -j 1.5", "--threads"],
  ["enum --timeout soon", "--timeout"],
  ["enum --shard 3/2", "--shard"],
  ["enum -a tarjan", "johnson"],
  ["enum -f json", "jsonl"],
  ["enum --max-lenn 3", "--max-len"],
  ["enumm", "enum"],
  ["list", "cycles enum"],
  ["graph.txt", "cycles count graph.txt"],
  ["count old.txt", "one FILE", "--baseline"],
  ["count --per-vertex --per-edge", "--per-vertex", "--per-edge"],
  ["enum --total", "--total", "enum"],
  ["count --limit 3", "--limit", "count"],
  ["estimate --chordless", "--chordless", "estimate"],
  ["enum --directed --undirected", "--directed", "--undirected"],
  ["enum --header --no-header", "--header", "--no-header"],
  ["enum -q -v", "--quiet", "--verbose"],
  ["count --total -f json", "--total", "--format"],
  ["count --per-vertex --plot x.svg", "--per-vertex", "--plot"],
  ["count --weight 3", "--weight", "--max-weight"],
  ["count --max-weight 3", "--weight", "--max-weight"],
  ["count --window 1h", "--window", "--time"],
  ["count --increasing", "--increasing", "--time"],
  ["count --chordless -a eia", "--chordless", "--algorithm"],
  ["count --through ann --avoid ann", "--through", "--avoid"],
  ["count --through anne", "--through", '"ann"'],
  ["count --shard 1/2 --total", "--shard", "--total"],
  ["enum --checkpoint x", "--checkpoint", "--output"],
  ["enum --shortest-first --shard 1/2", "--shortest-first", "--shard"],
  ["enum --cluster redis://127.0.0.1:1 --limit 2", "--cluster", "--limit"],
  ["estimate --method bethe --seed 1", "--method", "--seed"],
])("%s is refused in one line", (args, ...phrases) => expectRefusal(run(`${args} ${FRIENDS}`), ...phrases));

test("bad input is refused in one line that names the file", () => {
  const zipped = gzipSync(edgeList(Array.from({ length: 5000 }, (_, i) => [i, i * i])));
  expectRefusal(run(["count", file("absent.txt")]), "absent.txt");
  expectRefusal(run(["count", directory]), directory);
  expectRefusal(run(["count", file("short.txt", "1 2\n2 3\n3\n3 1\n")]), "short.txt", "line 3");
  expectRefusal(run(["count", file("cut.gz", zipped.subarray(0, zipped.length >> 1))]), "cut.gz", "gzip");
  expectRefusal(run("count", { input: Buffer.from([1, 0, 0, 0, 2, 7, 0, 255, 254, 3]) }), "standard input");
});

test("no file is overwritten by mistake, or by a run that is refused", () => {
  const graph = file("graph.txt", "a b\nb a\n");
  const kept = file("kept.txt", "earlier results");
  expectRefusal(run(["enum", "-o", graph, graph]), "--output", "input");
  expectRefusal(run(["enum", "-o", kept, "--checkpoint", kept, graph]), "--output", "--checkpoint");
  expectRefusal(run(["enum", "-o", kept, "--through", "z", graph]), "--through");
  expectRefusal(run(["count", "-o", file("no/such/folder"), graph]), "--output");
  expect([readFileSync(graph, "utf8"), readFileSync(kept, "utf8")]).toEqual(["a b\nb a\n", "earlier results"]);
});

test("no temporary file takes the name of a user's file", () => {
  const graph = file("ck.tmp", "a b\nb a\n");
  expect(run(["count", graph, "--checkpoint", file("ck")]).stdout).toBe("2\t1\n");
  expect(readFileSync(graph, "utf8")).toBe("a b\nb a\n");
});

test("a listing that fails before its first cycle leaves the old file, and one that finds none empties it", () => {
  const [graph, old] = [file("complete.txt", edgeList(completeDigraph(30))), file("old.txt", "earlier results")];
  for (const flags of ["-f text", `-f csv --checkpoint ${file("failing.json")}`]) {
    expect(run(`enum -a liu-wang --max-memory 1MB --min-len 9 -k 9 ${flags} -o ${old} ${graph}`).status).toBe(3);
    expect(readFileSync(old, "utf8")).toBe("earlier results");
  }
  expect([run(`enum --avoid bob -o ${old} ${FRIENDS}`).status, readFileSync(old, "utf8")]).toEqual([0, ""]);
});

test("--fail-if-any exits with 1 only if there is a cycle", () => {
  for (const command of ["enum", "count", "enum --limit 1"]) {
    expect(run(`${command} --fail-if-any ${FRIENDS}`).status).toBe(1);
    expect(run(`${command} --fail-if-any --avoid bob ${FRIENDS}`).status).toBe(0);
  }
});

test("an undirected list read as directed gets a hint, unless --quiet", () => {
  const input = edgeList(Array.from({ length: 200 }, (_, i) => [i >> 2, (i >> 2) + 1 + (i & 3)]));
  expect(run("count", { input })).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringContaining("--undirected"),
  });
  expect(run("count -q", { input }).stderr).toBe("");
});
