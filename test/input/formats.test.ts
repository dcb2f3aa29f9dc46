import Graphology from "graphology";
import { expect, test } from "vitest";
import { textAt } from "../../src/graph/text-column.js";
import { tableFromGraphology } from "../../src/input/graphology.js";
import { tableFromPairs } from "../../src/input/pairs.js";
import { edgesOf, fixture, read } from "./support.js";

const NUMBERED = ["1>2", "2>3", "3>1", "3>4", "4>3"];
const NAMED = ["Århus>Bonn, DE", "Bonn, DE>Cádiz", "Cádiz>Århus", "Cádiz>Den Haag", "Den Haag>Cádiz"];
const MIXED = ["1>2", "2>3", "3>2"];

const matrix = (kind, rest) => `%%MatrixMarket matrix ${kind}\n${rest}`;
const graphml = (body, kind = "directed") => `<graphml><graph edgedefault="${kind}">${body}</graph></graphml>`;
const gexf = (body) => `<gexf><graph><edges>${body}</edges></graph></gexf>`;

test.each([
  ...["trade.txt", "trade.mtx", "out.trade", "trade.gr"].map((name) => [name, NUMBERED]),
  ...["csv", "net", "gml", "dot", "graphml", "gexf", "json"].map((suffix) => [`trade.${suffix}`, NAMED]),
])("%s is recognised by its content, and read with its weights", async (name, edges) => {
  const expected = { edges, weights: [1.5, 2, 4, 0.25, 8], warnings: [] };
  expect(await read(fixture(name), { weight: "weight" })).toMatchObject(expected);
  const { table, ...found } = await read(fixture(name), { weight: "weight", keepRows: true, chunkSize: 3 });
  expect(found).toMatchObject(expected);
  expect([table.origins.lines.length, table.origins.texts.offsets.length]).toEqual([5, 6]);
});

test.each([
  [matrix("coordinate pattern symmetric", "2 2 1\n2 1\n"), ["2-1"]],
  [matrix("coordinate pattern general", "999999999 999999999 1\n1 999999999\n"), ["1>999999999"]],
  ["% sym unweighted\n1 2\n", ["1-2"]],
  ["% bip unweighted\n1 1\n", ["L1-R1"]],
  ["% sym links of the site\n1 2\n", ["1>2"]],
  ["p edge 2 1\ne 1 2\n", ["1-2"]],
  ["p q 1 2\nq p 3 4\n", ["p>q", "q>p"]],
  ["*Vertices 3\n*Arcs\n*Edges\n1 2\n", ["1-2"]],
  ["*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", MIXED],
  ["*Vertices 3\n*Arcslist\n1 2 3\n", ["1>2", "1>3"]],
  ["*Vertices 2\n*Matrix\n0 1\n1 0\n", ["1>2", "2>1"]],
  ['*Vertices 2\n1 "x"\n2 "x"\n*Arcs\n1 2\n', ["1>2"]],
  ['Creator "x"\n# note\ngraph [ edge [ source 1 target 2 ] ]', ["1-2"]],
  ["graph [ edge [ source 1 target 2 ] edge [ source 2 target 1 ] directed 1 ]", ["1>2", "2>1"]],
  ["graph [ edge [ source 1 target 2 directed 1 ] edge [ source 2 target 3 ] ]", MIXED],
  ["/* a */ digraph /* b */ G /* c */ { 007 -> 7 }", ["007>7"]],
  ["digraph { a -> { b -> c } -> d }", ["b>c", "a>b", "a>c", "b>d", "c>d"]],
  ["strict graph { a -- b; b -- a }", ["a-b"]],
  [graphml('<edge source="1" target="2"/>', "undirected"), ["1-2"]],
  [graphml('<edge source="1" target="2"/><edge source="2" target="3" directed="false"/>'), MIXED],
  [gexf('<edge source="1" target="2"/>'), ["1-2"]],
  [gexf('<edge source="1" target="2" type="mutual"/>'), ["1>2", "2>1"]],
  ['{"edges":[{"source":1,"target":2},{"source":2,"target":3,"undirected":true}]}', MIXED],
  [matrix("coordinate pattern general", "% 2 2 1\n2 1\n"), ["2>1"]],
  [matrix("coordinate real general", "%2 2 2\n1 1 2\n2 1 0.5\n"), ["1>1", "2>1"]],
  [matrix("coordinate pattern general", "% 9 9 9\n2 2 1\n2 1\n"), ["2>1"]],
  ["% asym positive\n% 2 2 2\n1,2,5\n2,1,6\n", ["1>2", "2>1"]],
  [gexf('<edge source="1" target="2" type="dir"/><edge source="2" target="3" type="sim"/>'), MIXED],
  ['<gexf><graph><node id="1"/><node id="1"/><edge source="1" target="2"/></graph></gexf>', ["1-2"]],
  [graphml('<node id="1"/><edge source="1" target="2"/>'), ["1>2"]],
  [`graph [ edge [ source 1 target 2 ] ${"a [ ".repeat(999)}${"]".repeat(1000)}`, ["1-2"]],
  [`digraph ${"{".repeat(1001)} 1 -> 2 ${"}".repeat(1001)}`, ["1>2"]],
  ['digraph "x.jar" {\n // Path: x.jar\n "p" -> "q (x.jar)"; "q" -> "p (x.jar)" }', ["p>q", "q>p"]],
  ["3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n", ["v1-c1", "v2-c1", "v2-c2", "v3-c2"]],
  ["% by hand\n4 2\n3\n\n1 4\n3\n", ["1-3", "3-4"]],
])("%j has its edges and their direction", async (text, edges) => {
  expect((await read(text)).edges).toEqual(edges);
});

test("in a strict DOT graph, a repeated edge changes the first one's attributes", async () => {
  const text = "strict digraph { a -> b [weight=5]; b -> a [weight=3]; a -> b [weight=2]; b -> a }";
  expect((await read(text, { weight: "weight" })).weights).toEqual([2, 3]);
});

test("both arcs of an undirected edge keep its weight and its row", async () => {
  const { weights, table } = await read("*Vertices 3\n*Arcs\n1 2 5\n*Edges\n2 3 7\n", { weight: 3, keepRows: true });
  expect(weights).toEqual([5, 7, 7]);
  expect([...table.origins.lines]).toEqual([3, 5, 5]);
  expect(textAt(table.origins.texts, 2)).toBe("2 3 7");
});

test.each([
  [matrix("coordinate pattern general", "2 2 2\n1 2\n"), /cut short/],
  [matrix("coordinate pattern general", "2 2 2\n1 2\n1 3\n"), /line 4: vertex 3/],
  [matrix("coordinate pattern general", "2 3 1\n1 2\n"), /2 by 3/],
  [matrix("array real general", "1 1\n1\n"), /adjacency matrix/],
  ["p sp 2 2\na 1 2 1\n", /cut short/],
  ["p cnf 2 1\n1 2 0\n", /formula/],
  ["*Vertices 2\n*Arcs\n1 3\n", /line 3: vertex 3/],
  ["graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", /"2", which is not declared/],
  ["graph [ node [ id 1 ]", /file ends/],
  [`graph [ ${"a [ ".repeat(1001)}`, /nested deeper/],
  ["digraph {\na -- b }", /line 2: expected ->/],
  ["digraph { a } digraph { b }", /its one graph/],
  [`digraph ${"{".repeat(1002)}`, /nested deeper/],
  [graphml("<a>".repeat(1001)), /nested deeper/],
  [graphml("<hyperedge/>"), /hyperedge/],
  [graphml('<node id="a"/><node id="a"/>'), /declared twice/],
  [`<!DOCTYPE graphml [<!ENTITY x SYSTEM "other.xml">]>${graphml('<node id="&x;"/>')}`, /entity/],
  ["<gexf><graph>", /not well formed/],
  ['<?xml version="1.0"?><svg/>', /<svg>/],
  ['{"name":"x","scripts":{"test":"y"}}', /fields "name", "scripts", but no edges/],
  ['{"nodes":[{"key":"a"}],"edges":[{"source":"a","target":"b"}]}', /"b", which is not declared/],
  ['[{"from":"a","to":"b"},\n{"from":"b"', /line 2: .*file ends/],
  ["[".repeat(1002), /nested deeper/],
  ["INSERT INTO e VALUES('a','b');\n", /SQL/],
  ["<!DOCTYPE html><html>", /web page/],
  ["<a> <p> <b> .\n<b> <p> <a> .\n", /RDF/],
  ["flowchart LR\na --> b\n", /Mermaid/],
])("malformed or foreign document %# is refused", async (text, message) => {
  await expect(read(text)).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});

test("SIF gives each target of a row an edge, with the sign that its relation names", async () => {
  const text = "a b\tactivates\tc\td\nc\t-1\ta b\nalone\n";
  const { edges, weights, table } = await read(text, { name: "g.sif", weight: "sign" });
  expect([edges, weights, table.labels.offsets.length - 1]).toEqual([["a b>c", "a b>d", "c>a b"], [1, 1, -1], 4]);
  await expect(read("a pp b\n", { format: "sif", weight: "sign" })).rejects.toThrow(/no attribute "sign"/);
});

test("a node that only an edge names is added, with a warning", async () => {
  const found = await read(graphml('<node id="ann"/><edge source="ann" target="Ann"/>'));
  expect(found.warnings).toEqual([expect.stringMatching(/added 1 node .* "Ann" at line 1/)]);
});

test("METIS weights are on the edges, after those of the vertex", async () => {
  const found = await read("3 2 011 2\n7 7 2 5\n7 7 1 5 3 6\n7 7 2 6\n", { weight: "weight" });
  expect(found).toMatchObject({ edges: ["1-2", "2-3"], weights: [5, 6] });
});

test.each([
  ["metis", "3 2\n2\n1 3\n", /both its ends/],
  ["metis", "2 1\n2\n1\n1\n", /line 4: .*only 2 vertices/],
  ["alist", "2 1\n1 2\n1 1\n2\n1\n", /cut short/],
  ["alist", "2 2\n1 1\n1 1\n1 1\n1\n2\n2\n1\n", /line 7: c1 lists v2/],
  ["sif", "a b\n", /needs a source, a relation and a target/],
  ["matrix", "0 1 0\n0 0 1\n", /2 rows and 3 columns/],
])("a damaged %s file is refused", async (format, text, message) => {
  await expect(read(text, { format })).rejects.toThrow(message);
});

test("a DOT file cannot stand for more edges than the limit", async () => {
  const nodes = Array.from({ length: 4100 }, (_, node) => node).join(" ");
  await expect(read(`digraph { {${nodes}} -> {${nodes}} }`)).rejects.toThrow(/limit of 16,000,000/);
});

test("the suffix decides where the content says nothing", async () => {
  await expect(read("2 2 1\n1 2\n", { name: "g.mtx.gz" })).rejects.toThrow(/%%MatrixMarket/);
  await expect(read("1 a\n#\n1 1\n", { name: "g.tgf" })).rejects.toThrow(/Trivial Graph Format/);
  expect((await read("1 2\n", { name: "g.mtx", format: "edges" })).edges).toEqual(["1>2"]);
});

test.each([{ source: 1 }, { delimiter: "," }, { header: false }, { weight: 3 }])(
  "%j does not fit GML",
  async (options) => {
    await expect(read(fixture("trade.gml"), options)).rejects.toMatchObject({ name: "OptionError" });
  },
);

test("pairs take any kind of label, weights and dates", () => {
  const values = (weight, ms) => ({ weight, time: new Date(ms) });
  const table = tableFromPairs(
    [
      [1, "007", values(2, 1500)],
      [7n, "1", values(3, 0)],
    ],
    true,
  );
  expect(edgesOf(table)).toEqual(["1>007", "7>1"]);
  expect([[...table.targets], [...table.weights], [...table.times]]).toEqual([
    [1, 0],
    [2, 3],
    [1.5, 0],
  ]);
});

test.each([["ab"], [[1]], [[1, null]], [[1, 2, 3]], [[1, 2, { weight: 1 }]], [["\ud800", 1]]])(
  "the pair %j is refused",
  (pair) => {
    expect(() => tableFromPairs([[1, 2], pair], true)).toThrow(/at edge 2/);
  },
);

test("a mixed graphology graph and its export give the same arcs", async () => {
  const graph = new Graphology();
  graph.mergeDirectedEdge(1, 2, { km: 4 });
  graph.mergeUndirectedEdge(2, 3, { km: 5 });
  const table = tableFromGraphology(graph, { weight: "km" });
  expect([edgesOf(table), [...table.weights]]).toEqual([MIXED, [4, 5, 5]]);
  expect(await read(JSON.stringify(graph), { weight: "km" })).toMatchObject({ edges: MIXED, weights: [4, 5, 5] });
  expect(() => tableFromGraphology(graph, { weight: "miles" })).toThrow(/no attribute "miles"/);
});
