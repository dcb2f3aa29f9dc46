import { expect, test } from "vitest";
import { textAt } from "../../src/graph/text-column.js";
import { read } from "./support.js";

const RING = ["a x>b", "b>c", "c>a x"];
const NUMBERED = ["1>2", "2>3", "3>1"];
const lines = (...texts) => `${texts.join("\n")}\n`;
const ROWS = [
  ["a x", "b", 5],
  ["b", "c", 6],
  ["c", "a x", 7],
];
const each = (write) => ROWS.map((row, index) => write(...row, index + 1)).join("\n");
const boxed = (bar) => each((from, to, w) => `${bar} ${from.padEnd(3)} ${bar} ${to.padEnd(3)} ${bar} ${w} ${bar}`);
const records = ROWS.map(([source, target, weight]) => ({ source, target, weight }));
const ids = ["a x", "b", "c"];

test.each(
  Object.entries({
    psql: lines(
      " src | dst | weight",
      "-----+-----+-------",
      each((...row) => ` ${row.slice(0, 3).join(" | ")}`),
      "(3 rows)",
      "",
      "Time: 0.4 ms",
    ),
    MySQL: lines(
      "mysql> select * from e;",
      "+-----+-----+---+",
      "| src | dst | weight |",
      "+-----+-----+---+",
      boxed("|"),
      "+-----+-----+---+",
      "3 rows in set (0.00 sec)",
    ),
    DuckDB: lines(
      "┌─────┬─────┬───┐",
      "│ src │ dst │ weight │",
      "│ varchar │ varchar │ int32 │",
      "├─────┼─────┼───┤",
      boxed("│"),
      "├─────┴─────┴───┤",
      "│ 3 rows  3 columns │",
      "└───────────────┘",
    ),
    polars: lines(
      "shape: (3, 3)",
      "┌─────┬─────┬───┐",
      "│ src ┆ dst ┆ weight │",
      "│ --- ┆ --- ┆ --- │",
      "│ str ┆ str ┆ i64 │",
      "╞═════╪═════╪═══╡",
      boxed("│"),
      "└─────┴─────┴───┘",
    ),
    Markdown: lines("# Edges", "", "| From | To | Weight |", "|:-|-|-:|", boxed("|")),
    "sqlite's columns": lines(
      "src  dst  weight",
      "---  ---  ------",
      each((from, to, w) => `${from.padEnd(5)}${to.padEnd(5)}${w}`),
    ),
    "SQL Server": lines(
      "src,dst,weight",
      "---,---,------",
      each((...row) => row.slice(0, 3).join()),
      "",
      "(3 rows affected)",
    ),
    "psql's records": each((from, to, w, n) => `-[ RECORD ${n} ]\nsrc    | ${from}\ndst    | ${to}\nweight | ${w}`),
    "MySQL's records": each((from, to, w, n) => `***** ${n}. row *****\n   src: ${from}\n   dst: ${to}\nweight: ${w}`),
    "sqlite's lines": each((from, to, w) => `   src = ${from}\n   dst = ${to}\nweight = ${w}\n`),
    "PowerShell's list": each((from, to, w) => `src    : ${from}\ndst    : ${to}\nweight : ${w}\n`),
    "a frame that pandas prints": lines(
      "  source target  weight",
      each((from, to, w, n) => `${n}  ${from.padStart(5)}  ${to.padStart(5)}  ${w}`),
    ),
    "two variables": `nodes = ["a x", "b", "c"]\nedges = [${each((from, to, w) => `("${from}", "${to}", ${w}),`)}]`,
    "arrows with a comma before the value": each((from, to, w) => `${from} -> ${to}, ${w}`),
    "arrows with values": each((from, to, w) => `${from} -> ${to}: ${w}`),
    "arrows with attributes": each((from, to, w) => `"${from}" -> "${to}" [weight=${w}];`),
    "networkx's list": each(
      (from, to, w) => `${from},${to},{'when': datetime.date(2026, 3, 1), 'weight': np.int64(${w})}`,
    ),
    tuples: `edges = [\n${each((from, to, w) => `  ('${from}', '${to}', ${w}),  # an edge`)}\n]`,
    "tuples with attributes": each((from, to, w) => `('${from}', '${to}', {'weight': ${w}})`),
    "a dict of dicts": `{${each((from, to, w) => `'${from}': {'${to}': {'weight': ${w}}},`)}}`,
    "a dict of pairs": `defaultdict(<class 'list'>, {${each((from, to, w) => `'${from}': [('${to}', ${w})],`)}})`,
    "a dict by pairs": `{${each((from, to, w) => `('${from}', '${to}'): ${w},`)}}`,
    "JSON lines": each((from, to, weight) => JSON.stringify({ weight, to, from })),
    "JSON lines of rows": each((...row) => JSON.stringify(row.slice(0, 3))),
    "a labelled matrix": lines(",a x,b,c", "a x,0,5,", "b,0,0.0,6", "c,7,NA,-"),
    "a printed matrix": lines(
      "| | a x | b | c |",
      "|--|--|--|--|",
      "| a x | 0 | 5 | 0 |",
      "| b | 0 | 0 | 6 |",
      "| c | 7 | 0 | 0 |",
    ),
    ...Object.fromEntries(
      Object.entries({
        records,
        "a reply": { total: 3, results: records },
        "node-link": { directed: true, nodes: ids.map((id) => ({ id })), links: records },
        "d3's places": {
          nodes: ids.map((name) => ({ name })),
          links: records.map(({ weight }, source) => ({ source, target: (source + 1) % 3, weight })),
        },
        "nodes with pairs": { nodes: ids, edges: ROWS },
        "the JSON Graph Format": {
          graph: {
            nodes: Object.fromEntries(ids.map((id) => [id, {}])),
            edges: records.map(({ weight, ...ends }) => ({ ...ends, metadata: { weight } })),
          },
        },
        Cytoscape: {
          elements: {
            nodes: ids.map((name, id) => ({ data: { id, name } })),
            edges: records.map(({ weight }, source) => ({ data: { source, target: (source + 1) % 3, weight } })),
          },
        },
        "adjacency data": {
          directed: true,
          nodes: ids.map((id) => ({ id })),
          adjacency: ROWS.map(([, id, weight]) => [{ id, weight }]),
        },
        "dependency-cruiser": {
          modules: ROWS.map(([source, resolved, weight]) => ({ source, dependencies: [{ resolved, weight }] })),
        },
        columns: { source: ids, target: ["b", "c", "a x"], weight: { 0: 5, 1: 6, 2: 7 } },
        "a split frame": { columns: ["from", "to", "weight"], index: [0, 1, 2], data: ROWS },
        "a split matrix": {
          columns: ids,
          index: ids,
          data: [
            [0, 5, 0],
            [0, 0, 6],
            [7, 0, 0],
          ],
        },
        "a frame by index": { ...records },
      }).map(([name, value]) => [`JSON: ${name}`, JSON.stringify(value, null, 1)]),
    ),
  }),
)("%s is read with its weights, and no flag", async (_, text) => {
  const expected = { edges: RING, weights: [5, 6, 7], warnings: [] };
  expect(await read(text, { weight: "weight" })).toMatchObject(expected);
  const { table, ...inPieces } = await read(text.replaceAll("\n", "\r\n"), {
    weight: "weight",
    keepRows: true,
    chunkSize: 7,
  });
  expect(inPieces).toMatchObject(expected);
  expect(table.origins.texts.offsets).toHaveLength(4);
  expect((await read(text, { where: ["weight>5"] })).edges).toEqual(RING.slice(1));
});

test.each([
  ["- a x -> b\n- b → c;\n3. c --> a x,\n", RING],
  ["b <- a x\nc <- b\na x <- c\n", RING],
  ["a x -> b -> c -> a x\n", RING],
  ["a x -> b; b -> c\nc->a x # typed in haste\n", RING],
  ["a x->b\nb->c\nc->a x\n", RING],
  ["• a x ➔ b\n- [ ] b —> c\n– c -pays-> a x\n", RING],
  ["a x > b\nb > c\na x < c\n", RING],
  ["{a x -> b, b -> c, c -> a x}", RING],
  ["op-> op-> 1\na b 1\nop-> op-> 2\n", ["op->>op->", "a>b", "op->>op->"]],
  ["1->2,2->3,3->1", NUMBERED],
  ["(a)-[:PAYS]->(b)\n(a)<-[:PAYS]-(b)\n", ["(a)>(b)", "(b)>(a)"]],
  ["a x-b\nb-a x\n", ["a x-b", "b-a x"]],
  ["a-1--b\nb--c-2\n", ["a-1-b", "b-c-2"]],
  ["a->b b->c\nb->c a->b\n", ["a->b>b->c", "b->c>a->b"]],
  ["x.jar -> not found\n   p   -> q    not found\n", ["x.jar>not found", "p>q"]],
  ["a x  b\nb    c\nc    a x\n", RING],
  ["a x ['b']\nb ['c']\nc ['a x']\n", RING],
  ["---\na x:\n  - b\nb:\n  - c\nc:\n  - a x\n", RING],
  ["a-1:\n  - b-2\nb-2:\n  - a-1\n", ["a-1>b-2", "b-2>a-1"]],
  ["1: 2 \\\n  3 4\n2: 1\n", ["1>2", "1>3", "1>4", "2>1"]],
  ["const g = {\n  1: [2],\n  2: [3],\n  3: [1],\n};\n", NUMBERED],
  ["[(1, [2]), (2, [3]), (3, [1])]", NUMBERED],
  ["[[], [2], [3], [1]]", NUMBERED],
  ['{"graph":{"1":[2],"2":[3],"3":[1]}}', NUMBERED],
  ['"","V1","V2","V3"\n"1",0,1,0\n"2",0,0,1\n"3",1,0,0\n', NUMBERED],
  ["source,1,2,3\n2,0,0,1\n3,1,0,0\n1,0,1,0\n", ["2>3", "3>1", "1>2"]],
  ["u w\n1 7 8\n2 8 9\n3 9 7\n4 7 9\n5 9 8\n", ["7>8", "8>9", "9>7", "7>9", "9>8"]],
  ["| 1 | 2 |\n| 2 | 3 |\n| 3 | 1 |\n+---+---+\n", NUMBERED],
  ["1->2\n2->3\n3->1\n", NUMBERED],
  ["a <-> b\nb -> c\n", ["a>b", "b>a", "b>c"]],
  ["a x - b\nb - c\n", ["a x-b", "b-c"]],
  ["a -- b\n", ["a-b"]],
  ["1-2\n2-3\n", ["1-2", "2-3"]],
  ["x.jar -> y.jar\n   p   -> q    x.jar\n   q   -> p    x.jar\n", ["x.jar>y.jar", "p>q", "q>p"]],
  ["   p (x.jar)\n      -> q    x.jar\n   q (x.jar)\n      -> p    x.jar\n", ["p>q", "q>p"]],
  ["   p    -> q.long x.jar\n   q.long -> p    not found\n", ["p>q.long", "q.long>p"]],
  ["a -->|yes| b\nb --> a\n", ["a>b", "b>a"]],
  ["(1, 2)\n(2, 3)\n(3, 1)\n", NUMBERED],
  ["OutEdgeView([(1, 2), (2, 3), (3, 1)])", NUMBERED],
  ["[[1 2]\n [2 3]\n [3 1]]\n", NUMBERED],
  ["1: [2],\n2: [3],\n3: [1],\n", NUMBERED],
  ["[((0, 0), (0, 1))]", ["(0, 0)>(0, 1)"]],
  ["(0, 0) (0, 1) {}\n", ["(0, 0)>(0, 1)"]],
  ['{"1":["2"],"2":["3"],"3":["1"],"4":[]}', NUMBERED],
  ['{"source":["target"],"target":["source"]}', ["source>target", "target>source"]],
  ['[{"src":9007199254740993,"dst":9007199254740992}]', ["9007199254740993>9007199254740992"]],
  ['{"directed":false,"nodes":[],"edges":[{"from":1,"to":2}]}', ["1-2"]],
  ["1: 2 3\n2: 3\n3:\n", ["1>2", "1>3", "2>3"]],
  ["a x: b\nb: c, a x\n", ["a x>b", "b>c", "b>a x"]],
  ["1:\n- 2\n2:\n- 3\n3:\n- 1\n", NUMBERED],
  ["Processed 3 files (1ms)\n\n1\n  2\n2\n  3\n3\n  1\n", NUMBERED],
  ['"","a","b",""\n"a","false","true",""\n"b","true","false",""\n', ["a>b", "b>a"]],
  ['"a" "b"\n"b" 1 0\n"a" 0 1\n', ["b>a", "a>b"]],
  [",1,2,3\n1,0,1,0\n2,0,0,1\n3,1,0,0\n", NUMBERED],
  [" src | dst\n-----+-----\n a|b | c\n", ["a|b>c"]],
  ["+---+---+\n| 1 | 2 |\n+---+---+\n| 2 | 3 |\n+---+---+\n| 3 | 1 |\n+---+---+\n", NUMBERED],
  ["who   whom\n----  ----\n北 x  b   \n", ["北 x>b"]],
])("%j is read with no flag", async (text, edges) => {
  expect(await read(text)).toMatchObject({ edges, warnings: [] });
});

test.each([
  ["a -> b\nb -> c\nc to a\n", /line 3: there is no arrow/],
  ["a -> b\nb ->\n", /line 2: an arrow lacks a name/],
  ["| a | b |\n|---|---|\n| 1 | 2 |\n| · | · |\n", /line 4: .*only some of its rows/],
  ["+-+-+\n|a|b|\n+-+-+\n|1|2|\n+-+-+\nonly showing top 1 row\n", /only some of its rows/],
  ["a | b\n--+--\n1 | 2\n\nc | d\n--+--\n2 | 1\n", /line 5: a second table/],
  ["[(1, 2), ..., (2, 1)]", /not shown/],
  [",a,b\na,0,1\nb,#DIV/0!,0\n", /line 3: the entry "#DIV\/0!" is not a number/],
  ["app@1.0.0 /home\n├── left@1.0.0\n└── right@2.0.0\n", /drawing of a tree/],
  ["   from  to\n0  a  b\n..  ...  ...\n99  b  a\n", /line 3: .*only some of its rows/],
  ["a b;\nb a;\n", /every row ends in ";"/],
  ["- from: a\n  to: b\n- from: b\n  to: a\n", /YAML with records/],
  ["a 1\nb {}\nb 1\na {}\n", /multiline adjacency list/],
  ["Processed 2 files (1s)\n\n1) a.js > b.js\n", /madge's list of cycles/],
  ["{1: [2], 1: [3]}", /comes twice/],
  ['{"from":1,"to":2}\n{"id":3}\n', /line 2: the record has no field "from"/],
])("%j is refused", async (text, message) => {
  await expect(read(text)).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});

test.each([
  ["G.add_edge(1, 2)\nG.add_edge(2, 1)\n", /"G.add_edge\(1" and "1\)" are two vertices/],
  ["a -> b.\nb -> a.\n", /"a" and "a." are two vertices/],
  ["001,2\n002,1\n", /"1" and "001" are two vertices/],
  ["|_. Caller |_. Called |\n|<. a |>. b |\n|<. b |>. a |\n", /Textile/],
  ["|_. a | b |\n|_. b | a |\n", /"_. a" was read as a vertex; if it starts with Textile/],
  ["|_. from |_. to |\n|{color:red}. a | b |\n| b | a |\n", /Textile/],
  ["- a\n  - b\n- b\n  - a\n", /bullet/],
  ["1-2 2-3 3-1\n", /one edge; if it lists several/],
  ["{a=[b], b=[a]}\n", /one edge; if it lists several/],
  ["0 1 1 2\n1 0 2 1\n", /transpose/],
  ["from,1,2,3,3,4\nto,2,3,1,4,1\n", /transpose/],
  ["1 2 3 3 4 4\n2 3 1 4 1 2\n.5 .5 .5 .5 .5 .5\n", /transpose/],
  ["a pp b\nb pp a\n", /named .sif .* drop --input-format/, { format: "edges", name: "g.sif" }],
  ["ann lee bob ray\nbob ray ann lee cy fox\ncy fox\n", /hold spaces/, { format: "adjacency" }],
])("%j is read with a warning", async (text, message, options = {}) => {
  expect((await read(text, options)).warnings).toEqual([expect.stringMatching(message)]);
});

test("JSON is not read as a table, whatever the flag says", async () => {
  await expect(read('{"a": ["b"], "b": ["a"]}', { format: "edges" })).rejects.toThrow(/JSON; drop --input-format/);
});

test("an edge that stands under both its ends is one undirected edge", async () => {
  for (const text of ["{1: [2, 2], 2: [1, 3], 3: []}", "1: 2 2\n2: 1 3\n"]) {
    expect((await read(text, { directed: false })).edges).toEqual(["1-2", "1-2", "2-3"]);
  }
  const found = await read(",a,b,c\na,0,1,2\nb,1,0,0\nc,3,0,0\n", { directed: false, weight: "weight" });
  expect(found).toMatchObject({ edges: ["a-b", "a-c", "c-a"], weights: [1, 2, 3] });
});

test("a printed table's kept rows are its lines as they stand", async () => {
  const { lines, texts } = (await read(" a | b\n---+---\n 1 | 2\n(1 row)\n", { keepRows: true })).table.origins;
  expect([[...lines], textAt(texts, 0)]).toEqual([[3], " 1 | 2"]);
});
