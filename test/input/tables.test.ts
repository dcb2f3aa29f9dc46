import fc from "fast-check";
import { expect, test } from "vitest";
import { textAt } from "../../src/graph/text-column.js";
import { looksUndirected } from "../../src/input/detect/direction.js";
import { readEdgeTable } from "../../src/input/read.js";
import { runsOf } from "../support/graphs.js";
import { chunksOf, read } from "./support.js";

const MUTUAL = ["a>b", "b>a"];
const NUMBERED = ["1>2", "2>1"];

test.each([
  ["spaces, comments and blank rows", "# one\n% two\n\n  a   b \n\nb a", MUTUAL],
  ["CR line endings", "a b\rb a\r", MUTUAL],
  ["extra columns", "a b 1 x\r\nb a 2 y\r\n", MUTUAL],
  ["comments after the ends", "a b # x, y\nb a # z, w\n", MUTUAL],
  ["a comment after tabs", "1\t2 # c\n2\t1\n", NUMBERED],
  ["networkx's attributes", "1 2 {'weight': 3, 'c': 4}\n2 1 {}\n", NUMBERED],
  ["spaces and tabs in one row", "1 2\t55\n2 1\t56\n", NUMBERED],
  ["tabs that align", "a\t\tb\nb\t\ta\n", MUTUAL],
  ["tabs that indent", "\ta\tb\n\tb\ta\n", MUTUAL],
  ["a tab after each comma", "a,\tb\nb,\ta\n", MUTUAL],
  ["decimal commas after spaces", "a b 0,5\nb a 1,5\n", MUTUAL],
  ["decimal commas after semicolons", "a;b;0,5\nb;a;1,5\n", MUTUAL],
  ["pipes", "a | b\nb | a\n", MUTUAL],
  ["a sep= line", "sep=:\nfrom:to\na:b\nb:a\n", MUTUAL],
  ["spaces within cells", "New York\tSan Jose\nSan Jose\tRome\n", ["New York>San Jose", "San Jose>Rome"]],
  ["commas within cells", "Doe, J;Roe, K\n", ["Doe, J>Roe, K"]],
  ["quoted cells", 'from,to\n"a,1","say ""b""\r\nnow"\n', ['a,1>say "b"\nnow']],
  ["spaces inside quotes", 'from,to\na,b\n" b ","a"\n', MUTUAL],
  ["title rows", "Payments from A to B;;\n;;\nDate;FROM;To\n1;a;b\n;;\n2;b;a\n", MUTUAL],
  ["ends in any order", "targetNodeId,n,sourceNodeId\nb,1,a\na,2,b\n", MUTUAL],
  ["ends named for what they hold", "km,from_city,to_city\n1,a,b\n2,b,a\n", MUTUAL],
  ["the plainest of several names", "source_name,target_name,source,target\nx,y,a,b\ny,x,b,a\n", MUTUAL],
  ["a lone column named source", "source,from,to\nweb,a,b\nweb,b,a\n", MUTUAL],
  ["a header of unknown names", "person,friend\n1,2\n2,1\n", NUMBERED],
  ["a header of u and v", "u,v,weight\n1,2,3\n2,1,4\n", NUMBERED],
  ["a header in a comment", "# time src dst\n5 1 2\n6 2 1\n", NUMBERED],
  ["prose in a comment", "# edges from to\n1 2 5\n2 1 6\n", NUMBERED],
  ["the index of pandas", ",0,1\n0,1,2\n1,2,1\n", NUMBERED],
  ["labels that could be a header", "node1 node2\nnode2 node1\n", ["node1>node2", "node2>node1"]],
  ["labels that could open another format", "c graph\ngraph c\n", ["c>graph", "graph>c"]],
  ["paths that could be a header", "src/a dst/a\n", ["src/a>dst/a"]],
  ["a weighted triangle, which is square", "1 2 5\n2 3 6\n3 1 7\n", ["1>2", "2>3", "3>1"]],
  ["numbers as text", "7 007\n9007199254740993 -7\n", ["7>007", "9007199254740993>-7"]],
  ["SNAP's undirected comment", "# Undirected graph: x\n1 2\n", ["1-2"]],
  ["Gephi's Type column", "Source,Target,Type\na,b,Undirected\n", ["a-b"]],
  ["mixed types", "Source,Target,Type\na,b,Directed\nb,c,Undirected\n", ["a>b", "b>c", "c>b"]],
  ["a Type column of something else", "Source,Target,Type\na,b,wire\nb,a,cash\n", MUTUAL],
  ["marks only within quoted cells", 'Source Target Span\na b "[1, 2]"\nb a "[1, 2]"\n', MUTUAL],
  ["R's row names", '"V1" "V2"\n"1" "a" "b"\n"2" "b" "a"\n', MUTUAL],
  ["R's row names, unquoted", "from\tto\n1\ta\tb\n2\tb\ta\n", MUTUAL],
  ["the index that pandas prints", "   src  dst\n4    1    2\n9    2    1\n\n[2 rows x 2 columns]\n", NUMBERED],
  ["psql's count of rows", "src|dst\na|b\nb|a\n(2 rows)\n", MUTUAL],
  ["bars at the sides", "| a | b |\n| b | a |\n", MUTUAL],
  ["a ring with weights", "1 2 2\n2 3 1\n3 4 2\n4 1 3\n", ["1>2", "2>3", "3>4", "4>1"]],
  ["a kind of edge", "a b likes\nb a knows\n", MUTUAL],
  ["users, items and ratings", "1 101 2\n2 101 1\n2 102 2\n", ["1>101", "2>101", "2>102"]],
  ["a dash for no value", "1 2 - 5\n2 1 - 6\n", NUMBERED],
  ["arrows in a remark", "a b -- x\nb a -- y\n", MUTUAL],
  ["arrows in a third cell", "a,b,a -> b\nb,a,b -> a\n", MUTUAL],
  ["arrows within labels", "p->x,q\nq,p->x\n", ["p->x>q", "q>p->x"]],
  ["dashes within labels", "A - x\tB - y\n", ["A - x>B - y"]],
  ["colons within labels", "re: a,re: b\n", ["re: a>re: b"]],
  ["one attribute after each edge", "a b {'weight': 3}\nb a {'weight': 4}\n", MUTUAL],
])("a table is read with %s", async (_, text, edges) => {
  expect(await read(text)).toMatchObject({ edges, warnings: [] });
});

test.each([
  ["from,to\na,b\nc,\n,d\nb,a\n", MUTUAL, /2 rows with an empty .* line 3/],
  ["from,to\na,b\nb,a\nfrom,to\n", MUTUAL, /repeating the header, on line 4/],
  ["Edge list export\n\n1 2\n2 1\n", NUMBERED, /1 title row/],
  ["a b\nb a 1\na b\n", [...MUTUAL, "a>b"], /unusual number of cells, on line 2/],
  ["from,to\n#a,b\n", ["#a>b"], /starting with # or % as data/],
  ["#a,#b\n#b,#a\na,b\n", ["a>b"], /skipped 2 rows starting with #/],
  ["", [], /no edges/],
  ["source,target\n", [], /no edges/],
  ["[]", [], /no edges/],
  ["1,1e+05\n100000,1\n", ["1>1e+05", "100000>1"], /"100000" and "1e\+05" are two vertices/],
  ["1.23457E+11,7\n", ["1.23457E+11>7"], /spreadsheet has rounded/],
  ["0 1 2 2 3\n1 2 0 3 0\n", ["0>1", "1>2"], /two rows of 5 cells .* transpose/],
  ["New York San Jose\nSan Jose New York\n", ["New>York", "San>Jose"], /names seem to hold spaces/],
  ["a b\n... ...\n", ["a>b", "...>..."], /rows that were not shown/],
  ["4 4\n1 2\n2 3\n3 4\n4 1\n", ["4>4", "1>2", "2>3", "3>4", "4>1"], /size of the graph, add --header/],
  ["1,2.0\n2,1.0\n", ["1>2.0", "2>1.0"], /"2" and "2.0" are two vertices/],
  ["x,a b\na\u00a0b,x\n", ["x>a b", "a\u00a0b>x"], /are two vertices/],
  ["x \u00e9\ne\u0301 x\n", ["x>\u00e9", "e\u0301>x"], /are two vertices/],
])("%j is read with one warning", async (text, edges, warning) => {
  expect(await read(text)).toMatchObject({ edges, warnings: [expect.stringMatching(warning)] });
});

test.each([
  ["a b\nc\n", /line 2: the row "c" has 1 cell/],
  ['from,to\n"a,b\nc,d\n', /line 2: a quote is opened/],
  ["from,to\nAcme, Ltd,b\n", /line 2: .* the header has 2/],
  ["source target\n1 2 3\n", /the header has 2/],
  ["id,account,other,start,end\n1,2,3,4,5\n", /"id", "account", "other", "start", "end".*--source and --target/],
  ["tx,who,whom\nT1,a,b\nT2,b,a\n", /--source and --target/],
  ["from,to,sender_id,receiver_id\n1,2,3,4\n", /--source and --target/],
  ["2026-03-01,a,b\n2026-03-02,b,a\n", /column 1 holds dates/],
  ["a,,1\nb,,2\n", /every row has an empty/],
  ["a,b\nb,c\nsource,target\nc,a\n", /line 3: .*--header .*--no-header/],
  ["parent child\nchild x\nx parent\n", /line 1: .*--header or --no-header/],
  ["a,b,x;y\nb,a,z;w\n", /--delimiter/],
  ["a|x b|y\nb|y a|x\n", /--delimiter/],
  ["(1, 2),(2, 1)\n(2, 1),(1, 2)\n", /tuples/],
  ["a x b y {}\nb y a x {}\n", /names seem to hold spaces/],
  ["0 1 0\n0 0 1\n1 0 0\n", /adjacency matrix/],
  ["1 .5 .2\n.5 1 .3\n.2 .3 1\n", /adjacency matrix/],
  ["a,b,c\n0,1,0\n0,0,1\n1,0,0\n", /adjacency matrix/],
  ["a,b,c\n1,2,3\n2,1,4\n", /"a", "b", "c".*--source and --target/],
  ["col1,col2,col3\n1,2,3\n2,1,4\n", /--source and --target/],
  ["a 0 1 0\nb 0 0 1\nc 1 0 0\n", /adjacency matrix/],
  ["1 2 3 4\n2 3\n3 1 4\n", /adjacency list/],
  ["Source,Target,Type\na,b,Undirected\nb,c,Undirectd\n", /line 3: the type/],
  ["a b\n\u001b[2J\n", /^[ -~]+$/],
])("%j is refused", async (text, message) => {
  await expect(read(text)).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});

test.each([
  ["id,Payer No,x\n1,a,b\n2,b,a\n", { source: "payer no", target: 3 }, MUTUAL],
  ["from,to\nb,a\na,b\n", { source: "to" }, MUTUAL],
  ["from to\n", { header: false }, ["from>to"]],
  ["x y\na b\nb a\n", { header: true }, MUTUAL],
  ["2\n1 2\n2 1\n", { header: true }, NUMBERED],
  ["2 2\n1 2 4\n2 1 5\n", { header: true }, NUMBERED],
  ["a|x b\n", { delimiter: " " }, ["a|x>b"]],
  ["0 1 0\n0 0 1\n1 0 0\n", { source: 1, target: 2 }, ["0>1", "0>0", "1>0"]],
  ["# Undirected graph\n1 2\n", { directed: true }, ["1>2"]],
  ["1 2\n", { directed: false }, ["1-2"]],
])("%j is read as %j says", async (text, options, edges) => {
  expect((await read(text, options)).edges).toEqual(edges);
});

test.each([
  [{ source: "payer" }, /no column "payer" for --source; the columns are "from", "to", "n"/],
  [{ source: 1, target: "from" }, /both column 1/],
  [{ weight: 4 }, /--weight is column 4/],
  [{ weight: 2 }, /holds an end/],
  [{ source: 0 }, /position from 1/],
  [{ delimiter: "::" }, /--delimiter/],
  [{ decimal: "comma" }, /--decimal needs/],
  [{ format: "xlsx" }, /not a workbook; drop --input-format/],
  [{ format: "doc" }, /--input-format/],
  [{ sheet: 1 }, /--sheet does not apply/],
  [{ encoding: "morse" }, /--encoding/],
])("the options %j are refused", async (options, message) => {
  const refusal = { name: "OptionError", message: expect.stringMatching(message) };
  await expect(read("from,to,n\na,b,1\n", options)).rejects.toMatchObject(refusal);
});

test("kept rows have their line and text, also across a quoted line break", async () => {
  const { lines, texts } = (await read('from,to\r\n\r\n"a\nb",c\r\nc,d', { keepRows: true })).table.origins;
  expect([...lines]).toEqual([3, 5]);
  expect([textAt(texts, 0), textAt(texts, 1)]).toEqual(['"a\nb",c', "c,d"]);
});

test("a list with the smaller end always first looks undirected, unless its direction is known", async () => {
  const looks = async (text, options) => looksUndirected((await read(text, options)).table);
  const text = "1 2\n1 10\n2 10\n";
  expect(await looks(text)).toBe(true);
  expect(await looks(text, { directed: true })).toBe(false);
  expect(await looks(text.replaceAll(" ", " -> "))).toBe(false);
});

test.each([
  ["one edge of thousands runs back", Array.from({ length: 3000 }, (_, v) => `${v} ${(v + 1) % 3000}\n`).join("")],
  ["it has no undirected cycle either", "1 2\n1 3\n1 3\n3 4\n"],
  ["it may have been misread", "a b\na c\nb c\nNA a\n"],
])("a list does not look undirected if %s", async (_, text) => {
  expect(looksUndirected((await read(text)).table)).toBe(false);
});

test("any labels survive any delimiter, line ending and chunking", async () => {
  const word = fc.string({ unit: fc.constantFrom(...'07ab,;|\t "\n#é北'), minLength: 1, maxLength: 6 });
  const label = fc.oneof(
    fc.nat(20).map(String),
    fc.nat(2e9).map(String),
    word.map((text) => text.trim() || "x"),
  );
  const rows = fc.array(fc.tuple(label, label), { maxLength: 120, size: "max" });
  const form = [fc.constantFrom(...",;|\t"), fc.constantFrom("\n", "\r\n", "\r"), fc.integer({ min: 1, max: 300 })];
  const property = fc.asyncProperty(rows, ...form, fc.boolean(), async (pairs, delimiter, eol, chunkSize, keepRows) => {
    const cell = (text) => (text.includes(delimiter) || /["\n#]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const text = [["source", "target"], ...pairs].map((pair) => pair.map(cell).join(delimiter)).join(eol);
    const { edges, table } = await read(text, { chunkSize, keepRows });
    expect(edges).toEqual(pairs.map((pair) => pair.join(">")));
    const labels = Array.from(table.labels.offsets.subarray(1), (_, vertex) => textAt(table.labels, vertex));
    expect(labels).toEqual([...new Set(pairs.flat())]);
  });
  await fc.assert(property, { seed: 1, numRuns: runsOf(40) });
});

test("a large integer is one vertex before and after the direct table grows to hold it", async () => {
  const chain = Array.from({ length: 140_000 }, (_, v) => `${2 * v} ${2 * v + 1}\n`).join("");
  const table = await readEdgeTable(chunksOf(`2100000 0\n${chain}0 2100000\n`));
  expect(table.labels.offsets.length - 1).toBe(280_001);
  expect(table.targets.at(-1)).toBe(0);
});
