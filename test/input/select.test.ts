import fc from "fast-check";
import { expect, test } from "vitest";
import { textAt, textCount } from "../../src/graph/text-column.js";
import { exactTimeOf } from "../../src/input/values/clock.js";
import { fixture, read } from "./support.js";

const PAYMENTS = `from;to;kind;amount;day
a;b;wire;1.200;01/02/2026
b;c;cash;900;02/01/2026
c;a;wire;0,5;13/01/2026
a;c;note;;
`;

test.each([
  [["kind=wire"], ["a>b", "c>a"]],
  [["Kind == 'wire'", "target!=b"], ["c>a"]],
  [["3!=wire"], ["b>c", "a>c"]],
  [["kind~^(c|n)"], ["b>c", "a>c"]],
  [["amount="], ["a>c"]],
  [["amount>1000", "kind!=note"], ["a>b"]],
  [
    ["amount<=900", "kind!=note"],
    ["b>c", "c>a"],
  ],
  [
    ["day>=2026-01-13", "kind!=note"],
    ["a>b", "c>a"],
  ],
  [["day<2026-01-13", "kind=cash"], ["b>c"]],
])("%j keeps its rows, with numbers and dates as the whole column has them", async (where, edges) => {
  expect(await read(PAYMENTS, { where })).toMatchObject({ edges, warnings: [] });
});

test("a row that is left out needs no weight, and still shows how to read the others", async () => {
  const found = await read(PAYMENTS, { where: ["from=a", "to=b"], weight: "amount", time: "day" });
  expect(found).toMatchObject({ weights: [1200], times: [Date.UTC(2026, 1, 1) / 1000] });
  expect(textCount(found.table.labels)).toBe(2);
});

test.each([
  [{ where: ["kind=Wire", "from=a"] }, /no edge is left by --where "kind=Wire"$/],
  [{ where: ["kind=cash", "from=a"] }, /"kind=cash" and --where "from=a"/],
  [{ where: ["amount>0"] }, /left out 1 row with no value .* line 5/],
  [{ group: "^x" }, /matches no label, such as "a"/],
  [{ missing: ["c"] }, /skipped 3 rows with a missing value, the first on line 3/],
])("%j warns", async (options, warning) => {
  expect((await read(PAYMENTS, options)).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  [{ where: ["sort=x"] }, /no column "sort" for --where; the columns are "from", "to", "kind"/],
  [{ where: ["amount"] }, /COL=V/],
  [{ where: ["kind!~x"] }, /COL=V/],
  [{ where: "kind=x" }, /array/],
  [{ where: ["kind~("] }, /regular expression/],
  [{ where: ["amount>much"] }, /number or a date/],
  [{ where: ["amount>1,200"] }, /without separators/],
  [{ where: ["kind>1"] }, /line 2: .*found "wire"/],
  [{ where: ["day>1"] }, /compares with a number/],
  [{ group: "[" }, /--group takes a regular expression/],
  [{ where: ["kind=wire"], time: "day", timeUnit: "ms" }, /column of dates/],
  [{ timeUnit: "ms" }, /needs --time/],
])("%j is refused", async (options, message) => {
  await expect(read(PAYMENTS, options)).rejects.toThrow(message);
});

test("a comparison that no row settles is refused, naming the flag that does", async () => {
  await expect(read("a b 1.200\n", { where: ["3>5"] })).rejects.toThrow(/--decimal point or --decimal comma/);
  expect((await read("a b 1.200\n", { where: ["3>5"], decimal: "comma" })).edges).toEqual(["a>b"]);
});

test.each([
  "out.trade",
  ...["txt", "mtx", "gr", "csv", "net", "gml", "dot", "graphml", "gexf", "json"].map((end) => `trade.${end}`),
])("conditions apply to %s", async (name) => {
  const all = await read(fixture(name));
  const found = await read(fixture(name), { where: ["weight>=2"], weight: "weight", keepRows: true });
  expect(found).toMatchObject({ edges: [1, 2, 4].map((row) => all.edges[row]), weights: [2, 4, 8], warnings: [] });
  expect(found.table.origins.lines).toHaveLength(3);
  const [third] = all.edges[2].split(">");
  expect((await read(fixture(name), { where: [`source=${third}`] })).edges).toEqual(all.edges.slice(2, 4));
  expect((await read(fixture(name), { missing: [third] })).edges).toEqual([all.edges[0]]);
  await expect(read(fixture(name), { where: ["colour=red"] })).rejects.toThrow(/--where.*"weight"/i);
});

test("an edge may lack an attribute, or have a list for it", async () => {
  const dot = "digraph { a -> b; edge [style=dashed]; b -> a }";
  expect((await read(dot, { where: ["style!=dashed"] })).edges).toEqual(["a>b"]);
  const imports = (resolved, ...dependencyTypes) => ({ resolved, dependencyTypes });
  const report = JSON.stringify({
    modules: [{ source: "a", dependencies: [imports("b", "local"), imports("c", "local", "type-only")] }],
  });
  expect((await read(report, { where: ["dependencyTypes!=type-only", "typeOnly=false"] })).edges).toEqual(["a>b"]);
});

test("a group is the first capture that took part; only the edges within one go", async () => {
  const text = "src/a/1 src/b/1\nsrc/b/1 src/b/2\nsrc/b/2 lib/c/1\nmain main\nsrc/a/1 src/a/1\n";
  const { edges, table } = await read(text, { group: /^src\/(\w+)|^lib\/(\w+)/g, keepRows: true });
  expect(edges).toEqual(["a>b", "b>c", "main>main"]);
  expect([[...table.origins.lines], textAt(table.origins.texts, 1)]).toEqual([[1, 3, 4], "src/b/2 lib/c/1"]);
});

test("conditions and groups give what filtering and renaming the rows beforehand gives", async () => {
  const label = fc.tuple(fc.constantFrom(..."pqr"), fc.nat(2)).map((parts) => parts.join("/"));
  const rows = fc.array(fc.tuple(label, label, fc.integer({ min: -3, max: 3 })), {
    minLength: 1,
    maxLength: 60,
    size: "max",
  });
  const property = fc.asyncProperty(rows, fc.integer({ min: -3, max: 3 }), async (edges, bound) => {
    const text = `from,to,w\n${edges.join("\n")}`;
    const found = await read(text, { where: [`w<${bound}`], group: "^[pq]", weight: "w" });
    const name = (vertex) => (vertex[0] === "r" ? vertex : vertex[0]);
    const kept = edges.filter(([a, b, w]) => w < bound && (name(a) !== name(b) || a[0] === "r"));
    expect(found.edges).toEqual(kept.map(([a, b]) => `${name(a)}>${name(b)}`));
    expect(found.weights).toEqual(kept.map(([, , w]) => w));
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  [["1772323200000000001", "1772323200000000004"], undefined],
  [["1772323200000000001", "1772323200000000004"], "ns"],
  [["1772323200001", "1772323200004"], "ms"],
  [["46083.5", "46084"], "d"],
  [["2026-03-01T10:00:00.25Z", "2026-03-02"], undefined],
  [["0.1", "7"], undefined],
])("the times %j in %s compare exactly across tables", async (cells, timeUnit) => {
  const tableOf = async (times) =>
    (await read(times.map((time) => `a;b;${time}\n`).join(""), { time: 3, timeUnit })).table;
  const [one, other] = [await tableOf(cells), await tableOf(cells.toReversed())];
  expect([0, 1].map((row) => exactTimeOf(one, row) === exactTimeOf(other, 1))).toEqual([true, false]);
});

test("nanoseconds that are years apart compare exactly, though the search has them rounded", async () => {
  const nanoseconds = fc.uniqueArray(fc.bigInt(10n ** 18n, 2n * 10n ** 18n), { minLength: 2, maxLength: 6 });
  const property = fc.asyncProperty(nanoseconds, async (times) => {
    const text = times.map((time, row) => `a,b,${time},${row}\n`).join("");
    const { table } = await read(text, { time: 3, timeUnit: "ns", where: ["4>0"], source: 1, target: 2 });
    expect(Array.from(table.times, (_, row) => exactTimeOf(table, row))).toEqual(times.slice(1));
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test("kept rows have their time as it was written", async () => {
  const text = "from,to,type,at\na,b,undirected,1 Mar 2026\nb,c,directed,13/03/2026\n";
  const { table } = await read(text, { time: "at", keepRows: true });
  expect([0, 1, 2].map((row) => textAt(table.origins.times, row))).toEqual(["1 Mar 2026", "1 Mar 2026", "13/03/2026"]);
});
