import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { bruteCycles, cycleKey } from "../support/brute-force.js";
import { completeDigraph, runsOf } from "../support/graphs.js";
import { edgeList, run, scratch, shell } from "../support/processes.js";
import { slowTest } from "../support/slow.js";

const { file } = scratch();
const FRIENDS = "fixtures/friends.txt";
const linesOf = (text) => text.split("\n").slice(0, -1);
const isInstalled = (program) => spawnSync("sh", ["-c", `command -v ${program}`]).status === 0;

const ODD_LABELS = [
  ...["007", "7", "two words", 'say "hi"', "a,b", "line\nbreak", "=1+1", "-2.5", "@home", "back\\", "\x1b[31mred"],
  ...["Zoë", "東京", "&amp;", "%1", "node", "<b>", "a -> b", "x".repeat(300)],
];
const quoted = (label) => `"${label.replaceAll('"', '""')}"`;
const oddRing = file(
  "odd.csv",
  `source,target\n${ODD_LABELS.map((label, i) => `${quoted(label)},${quoted(ODD_LABELS.at(i - 1))}\n`).join("")}`,
);

test("enum prints a cycle a line and nothing else", () => {
  expect(run(`enum --canonical --shortest-first ${FRIENDS}`)).toEqual({
    status: 0,
    stdout: "ann bob\nann bob cy\nbob cy dee\nann bob cy dee eve\n",
    stderr: "",
  });
});

test("count prints rows, CSV, JSON or the total", () => {
  expect(run(`count ${FRIENDS}`).stdout).toBe("2\t1\n3\t2\n5\t1\n");
  expect(run(`count -f csv --min-len 3 ${FRIENDS}`).stdout).toBe("length,count\n3,2\n5,1\n");
  expect(run(`count --total -k 4 ${FRIENDS}`).stdout).toBe("3\n");
  expect(run(`count -f json ${FRIENDS}`).stdout).toBe(
    '{"total":4,"entropy":1.040,"complete":true,"counts":[{"length":2,"count":1},{"length":3,"count":2},{"length":5,"count":1}]}\n',
  );
});

test("counts keep every digit", () => {
  const input = edgeList(Array.from({ length: 200 }, (_, i) => [i % 50, (i + 1) % 50]));
  expect(run("count --multigraph -f json", { input }).stdout).toContain(`{"length":50,"count":${4n ** 50n}}`);
});

test("count --per-vertex ranks the vertices", () => {
  expect(run(`count --per-vertex --total ${FRIENDS}`).stdout).toBe("bob\t4\nann\t3\ncy\t3\ndee\t2\neve\t1\n");
  expect(run(`count --per-vertex -k 2 -f csv ${FRIENDS}`).stdout).toBe("vertex,length,count\nann,2,1\nbob,2,1\n");
  expect(JSON.parse(run(`count --per-vertex -f json ${FRIENDS}`).stdout).vertices.at(-1)).toEqual({
    vertex: "eve",
    total: 1,
    counts: [{ length: 5, count: 1 }],
  });
});

test("an empty graph has no cycles", () => {
  for (const command of ["enum", "count", "estimate"]) expect(run(command)).toMatchObject({ status: 0, stdout: "" });
  expect(run("count --total").stdout).toBe("0\n");
  expect(JSON.parse(run("count -f json").stdout)).toEqual({ total: 0, entropy: 0, complete: true, counts: [] });
  expect(JSON.parse(run("stats -f json").stdout)).toMatchObject({ vertices: 0, edges: 0, meanOutDegree: 0 });
});

test("stats tells what each step removed", () => {
  const input = "a b\nb a\na b\na a\nb c\nc d\nd e\ne f\nf d\nf g\ng f\ng h\n";
  const stats = JSON.parse(run("stats -f json", { input }).stdout);
  expect(stats).toEqual({
    ...{ directed: true, vertices: 8, edges: 11, loops: 1, repeats: 1, meanOutDegree: 11 / 8, maxOutDegree: 2 },
    ...{ trimmedVertices: 1, trimmedEdges: 1, bridgeVertices: 1, bridgeEdges: 2, components: 2, largestComponent: 4 },
    ...{ blocks: 3, largestBlock: 3, remainingVertices: 6, remainingEdges: 7 },
    outDegreeDeviation: expect.closeTo(Math.sqrt(19 / 8 - (11 / 8) ** 2)),
  });
  expect(parse(run("stats -f csv", { input }).stdout, { columns: true })[0].remainingEdges).toBe("7");
  expect(run("stats --undirected", { input }).stdout).toContain("components\t1\nlargestComponent\t3\n");
});

const LIMITS = [
  ["text", runsOf(8e6)],
  ["csv", runsOf(1.5e6)],
  ["jsonl", runsOf(3e6)],
];

test.each(LIMITS.slice(0, runsOf(2)))("%s has the same bytes on one thread as on three", (format, limit) => {
  const graph = file("complete.txt", edgeList(completeDigraph(12)));
  const [one, three] = [1, 3].map((j) =>
    shell(`cycles enum -v -f ${format} --limit ${limit} -j ${j} ${graph} | cksum`),
  );
  expect(three.stderr).toContain("on 3 threads");
  expect(Number(one.stdout.split(" ")[1])).toBeGreaterThan(20 * limit);
  expect(three.stdout).toBe(one.stdout);
});

test("a small input starts no worker", () => {
  expect(run(`count -v -j 4 ${FRIENDS}`).stderr).toContain("on 1 thread");
});

test("CSV and JSON lines hold the same cycles as text", () => {
  const edges = completeDigraph(5);
  const input = edgeList(edges);
  const texts = linesOf(run("enum", { input }).stdout).map((line) => line.split(" "));
  expect(texts.map((cycle) => cycleKey(cycle)).sort()).toEqual(
    bruteCycles(edges)
      .map((cycle) => cycleKey(cycle))
      .sort(),
  );
  expect(linesOf(run("enum -f jsonl", { input }).stdout).map((line) => JSON.parse(line))).toEqual(
    texts.map((vertices) => ({ vertices, length: vertices.length })),
  );
  expect(parse(run("enum -f csv", { input }).stdout)).toEqual([
    ["cycle", "position", "vertex"],
    ...texts.flatMap((cycle, c) => cycle.map((vertex, i) => [String(c + 1), String(i + 1), vertex])),
  ]);
});

test.each(["text", "jsonl"])("--limit gives the first cycles of %s", (format) => {
  const input = edgeList(completeDigraph(9));
  const all = linesOf(run(`enum -f ${format}`, { input }).stdout);
  for (const limit of [0, 1, 100_001, 1e9]) {
    const { status, stdout } = run(`enum -f ${format} --limit ${limit}`, { input });
    expect([status, linesOf(stdout).join() === all.slice(0, limit).join()]).toEqual([0, true]);
  }
});

test("odd labels come out as they went in", () => {
  const { stdout } = run(["enum", oddRing]);
  const words = stdout.match(/"(?:[^"\\]|\\.)*"|\S+/g).map((word) => (word[0] === '"' ? JSON.parse(word) : word));
  expect(words.toSorted()).toEqual(ODD_LABELS.toSorted());
  expect(stdout.slice(0, -1)).not.toMatch(/\p{Cc}/u);
  expect(JSON.parse(run(["enum", "-f", "jsonl", oddRing]).stdout).vertices).toEqual(words);
  const cells = parse(run(["enum", "-f", "csv", oddRing]).stdout, { columns: true }).map(({ vertex }) => vertex);
  expect(cells).toEqual(words.map((word) => (["=1+1", "@home"].includes(word) ? `'${word}` : word)));
});

test("DOT is the union of the cycles", () => {
  const { stdout } = run(`enum -f dot -k 3 ${FRIENDS}`);
  const arcs = ["ann bob", "bob ann", "bob cy", "cy ann", "cy dee", "dee bob"];
  expect(linesOf(stdout).slice(1, -1).sort()).toEqual(arcs.map((arc) => `  "${arc.replace(" ", '" -> "')}";`));
  expect(run("enum -f dot --undirected", { input: "a b\nb c\nc a\nc d\n" }).stdout).toMatch(
    /^graph cycles {\n(.* -- .*\n){3}}\n$/,
  );
});

test.skipIf(!isInstalled("dot"))("Graphviz takes DOT whatever the labels", () => {
  const drawn = spawnSync("dot", ["-Tjson0"], { input: run(["enum", "-f", "dot", oddRing]).stdout, encoding: "utf8" });
  expect([drawn.status, drawn.stderr]).toEqual([0, ""]);
  const { objects, edges } = JSON.parse(drawn.stdout);
  expect([objects.length, edges.length]).toEqual([ODD_LABELS.length, ODD_LABELS.length]);
});

test("--edges and --weight show rows, lines and totals", () => {
  const input = "from,to,cost\na,b,1.5\n\nb,a,2\nb,a,0.25\n";
  const list = (flags) => run(`enum --canonical --edges ${flags}`.trim(), { input }).stdout;
  expect(list("")).toBe('2:"a,b,1.5" 4:"b,a,2"\n');
  expect(list("--multigraph")).toBe('2:"a,b,1.5" 4:"b,a,2"\n2:"a,b,1.5" 5:"b,a,0.25"\n');
  expect(list("--weight cost -f csv")).toBe(
    'cycle,position,vertex,weight,line,row\n1,1,a,1.75,2,"a,b,1.5"\n1,2,b,1.75,5,"b,a,0.25"\n',
  );
  expect(JSON.parse(list("--weight 3 -f jsonl"))).toEqual({
    ...{ vertices: ["a", "b"], length: 2, weight: 1.75 },
    edges: [
      { line: 2, row: "a,b,1.5" },
      { line: 5, row: "b,a,0.25" },
    ],
  });
});

test("--output and --plot write files", () => {
  expect(run(`count -o ${file("counts")} --plot ${file("plot.svg")} ${FRIENDS}`)).toMatchObject({
    status: 0,
    stdout: "",
  });
  expect(readFileSync(file("counts"), "utf8")).toBe("2\t1\n3\t2\n5\t1\n");
  expect(readFileSync(file("plot.svg"), "utf8")).toMatch(/<svg.*friends\.txt/s);
});

test("estimate gives intervals that hold the count, alike at any thread count", () => {
  const input = edgeList([[0, 0], ...completeDigraph(12)]);
  const [one, two] = [1, 2].map((j) => run(`estimate -f json --seed 5 --samples 400000 -j ${j}`, { input }).stdout);
  expect(two).toBe(one);
  const { method, total, counts, complete } = JSON.parse(one);
  expect([method, complete, counts[0].length, counts[0].count]).toEqual(["sample", true, 1, 1]);
  expect(total / 119_481_285).toBeCloseTo(1, 1);
  for (const { low, count, high } of counts) expect(low <= count && count <= high).toBe(true);
  expect(run("estimate --method bethe", { input })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/sample/),
  });
  expect(JSON.parse(run("estimate --method bethe --undirected -f json", { input }).stdout).fit.b).toBeGreaterThan(8);
});

// util-linux's `script` lends the command a terminal.
const atTerminal = (line) => shell(`SHELL=$(command -v bash) script -qec '${line}' /dev/null`);
const lacksTerminal = process.platform !== "linux" || !isInstalled("script");

test.skipIf(lacksTerminal)("a terminal gets tables and help", () => {
  expect(atTerminal(`cycles count ${FRIENDS}`).stdout).toMatch(/3 +2 +█+\r\n.*total +4\r\n *entropy +1.040/s);
  expect(atTerminal("cycles count").stdout).toContain("Usage: cycles count");
  expect(atTerminal(`cycles enum -f csv ${oddRing}`).stdout).not.toContain("\x1b");
});

slowTest.skipIf(lacksTerminal)("a terminal gets a bar", () => {
  const endless = file("endless.txt", edgeList(completeDigraph(40)));
  expect(atTerminal(`cycles count -j 1 --timeout 2s ${endless}`).stdout).toMatch(/\[[#-]+\] \d+%/);
});
