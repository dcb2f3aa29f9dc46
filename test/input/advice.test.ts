// Whatever flag a message suggests first must lead to the graph that was meant, with nothing more to warn of.
import { expect, test } from "vitest";
import { graphOf } from "../../src/api/graph.js";
import { optionsOf } from "../../src/cli/flags.js";
import { readOptionsOf, windowOf } from "../../src/cli/input-flags.js";
import { describeReading, notesOnNothing } from "../../src/cli/reading-notes.js";
import { read } from "./support.js";

const NAMED = ["a>b", "b>c", "c>a", "c>d", "d>a"];
const NUMBERED = ["1>2", "2>3", "3>1", "3>4", "4>1"];
const FROM_ZERO = ["0>1", "1>2", "2>0", "2>3", "3>0"];
const rows = (edges, write) => edges.map((edge, row) => `${write(...edge.split(">"), row)}\n`).join("");

/** The flags in a text, as the command would parse them. */
function flagsIn(text) {
  const flags = {};
  for (const [, name, quoted, bare] of text.matchAll(/(--[a-z-]+)(?: '([^']*)'| (?!--)([^\s,;]+))?/g)) {
    const option = optionsOf("count").find(({ long }) => long === name);
    const [key, value] = [option.attributeName(), quoted ?? bare];
    flags[key] = option.required ? (option.parseArg?.(value, flags[key]) ?? value) : true;
  }
  return flags;
}

async function follow(text, given, name) {
  const readWith = (flags) => read(text, { ...readOptionsOf(flagsIn(flags)), name });
  let flags = given;
  for (let step = 0; step < 3; step++) {
    const { warnings, ...found } = await readWith(flags).catch(({ message }) => ({ warnings: [message] }));
    const advice = warnings
      .map((note) => /(?:give|add) (--.*?)(?:, (?:but|or)| \(if| if | or |$)/.exec(note)?.[1])
      .find(Boolean);
    if (!advice) return { ...found, warnings: warnings.filter((note) => !/a missing value/.test(note)), flags };
    flags += ` ${advice.replace(", with", "")}`;
  }
  throw new Error(`the advice does not end: ${flags}`);
}

test.each([
  ["R's NA", `from,to\n${rows(NAMED, (a, b) => `${a},${b}`)}b,NA\nNA,a\n`, NAMED],
  ["two kinds of null", `${rows(NUMBERED, (a, b) => `${a}\t${b}`)}2\t\\N\nNULL\t1\n`, NUMBERED],
  ["row numbers before names", rows(NAMED, (a, b, row) => `${3 * row},${a},${b}`), NAMED],
  ["row numbers before numbers", rows(FROM_ZERO, (a, b, row) => `${row},${a},${b}`), FROM_ZERO],
  ["ids before names", rows(NAMED, (a, b, row) => `T${row}\t${a}\t${b}\t9.5`), NAMED],
  ["a relation in the middle", rows(NAMED, (a, b) => `${a}\tcalls\t${b}`), NAMED],
  ["a sign in the middle", rows(NUMBERED, (a, b, row) => `${a} ${row % 2 ? 1 : -1} ${b}`), NUMBERED],
  ["arrows in a column", rows(NAMED, (a, b) => `${b},<-,${a}`), NAMED],
  ["SIF with no suffix", "a pp b\nb pp c\nc pp a d\nd pp a\n", NAMED],
  ["targets in one cell", 'from,to\na,b\nb,c\nc,"a, d"\nd,a\n', NAMED],
  ["targets in one cell, with no header", "a\tb\nb\tc\nc\ta d\nd\ta\n", NAMED],
  [
    "targets in one field",
    '[{"from":"a","to":"b"},{"from":"b","to":"c"},{"from":"c","to":"a;d"},{"from":"d","to":"a"}]',
    NAMED,
  ],
  ["targets after one arrow", "a -> b\nb -> c\nc -> a, d\nd -> a\n", NAMED],
  ["lists that pandas wrote", `from,to\na,['b']\nb,['c']\nc,"['a', 'd']"\nd,['a']\n`, NAMED],
  ["an adjacency list", "a b\nb c\nc a d\nd a\n", NAMED],
  ["an adjacency list with a sink", "1,2\n2,3\n3,1,4\n4,1\n5\n", NUMBERED],
  ["a bare matrix", "0 1 0 0\n0 0 1 0\n1 0 0 1\n1 0 0 0\n", NUMBERED],
  ["a bare matrix in JSON", "[[0,1,0,0],[0,0,1,0],[1,0,0,1],[1,0,0,0]]", NUMBERED],
  ["a matrix with names on top", "a,b,c,d\n0,1,0,0\n0,0,1,0\n1,0,0,1\n1,0,0,0\n", NAMED],
  ["a matrix with names at its side", "a 0 1 0 0\nb 0 0 1 0\nc 1 0 0 1\nd 1 0 0 0\n", NAMED],
  ["a matrix with numbers on top", "0,1,2,3\n0,1,0,0\n0,0,1,0\n1,0,0,1\n1,0,0,0\n", FROM_ZERO],
  ["a matrix with numbers at its side", "0,0,1,0,0\n1,0,0,1,0\n2,1,0,0,1\n3,1,0,0,0\n", FROM_ZERO],
  ["a size and a last row of -1s", `4 5\n${rows(FROM_ZERO, (a, b) => `${a} ${b} 1`)}-1 -1 -1\n`, FROM_ZERO],
  ["an archive after each target", `digraph { ${rows(NAMED, (a, b) => `${a} -> "${b} (x.jar)"`)} }`, NAMED],
  ["a list under Matrix Market's suffix", `4 4 5\n${rows(NUMBERED, (a, b) => `${a} ${b}`)}`, NUMBERED, "", "g.mtx"],
  ["a word after some targets", "a -> b often\nb -> c\nc -> a\nc -> d\nd -> a\n", NAMED],
  ["a matrix with totals", ",a,b,c,d,All\na,0,1,0,0,1\nb,0,0,1,0,1\nc,1,0,0,1,2\nd,1,0,0,0,1\nAll,2,1,1,1,5\n", NAMED],
  ["a phrase in the middle", rows(NAMED, (a, b) => `${a} depends on ${b}`), NAMED],
  ["the sizes on two lines", `4\n5\n${rows(NUMBERED, (a, b) => `${a} ${b}`)}`, NUMBERED],
  ["a list of names with spaces", "a x,b y\nb y,a x,c z,d\nc z\nd\n", ["a x>b y", "b y>a x", "b y>c z", "b y>d"]],
  ["spaced targets after one arrow", "a x -> b y, c z\nb y -> a x\n", ["a x>b y", "a x>c z", "b y>a x"]],
  ["a matrix with ids on top", "70,8,90\n0,1,0\n0,0,1\n1,0,0\n", ["70>8", "8>90", "90>70"]],
  ["a matrix with ids at its side", "70,0,1,0\n8,0,0,1\n90,1,0,0\n", ["70>8", "8>90", "90>70"]],
  ["a matrix of truth values", "a,b,c\nFalse,True,False\nFalse,False,True\nTrue,False,False\n", NAMED.slice(0, 3)],
  ["NumPy's truth values", "[[False  True False]\n [False False  True]\n [ True False False]]", NUMBERED.slice(0, 3)],
  ["a matrix with gaps", ",5,\n,,6\n7,,\n", NUMBERED.slice(0, 3)],
  ["a matrix with a row like its first column", "0 1 0 0\n0 0 1 0\n0 1 0 0\n1 0 0 0\n", ["1>2", "2>3", "3>2", "4>1"]],
  ["a colon between names with spaces", "a x:b y\nb y:c z\nc z:a x\n", ["a x>b y", "b y>c z", "c z>a x"]],
  [
    "a slash between people",
    "Ann Lee/Bob Ray\nCy Witt/Di Fox\nEd Roe/Bob Ray\n",
    ["Ann Lee>Bob Ray", "Cy Witt>Di Fox", "Ed Roe>Bob Ray"],
  ],
  ["a missing weight", `${rows(NAMED, (a, b) => `${a},${b},1`)}b,a,NA\n`, NAMED, "--weight 3"],
  ["an empty weight", `${rows(NAMED, (a, b) => `${a},${b},1`)}b,a,\n`, NAMED, "--weight 3"],
])("the advice on %s is right", async (_, text, edges, given = "", name = "in") => {
  const { flags, ...found } = await follow(text, given, name);
  expect(found).toMatchObject({ edges, warnings: [] });
  expect(flags).not.toBe(given);
});

test.each([
  ["46083.0416666667", "46084.0416666667", "d"],
  ["1772442900000", "1772529300000", "ms"],
  ["1772442900000001", "1772529300000001", "us"],
  ["1772442900000000001", "1772529300000000001", "ns"],
  ["1", "2", "d"],
])("the advice on the times %s and %s makes them a day apart", async (first, second, unit) => {
  const text = `a,b,${first}\nb,a,${second}\n`;
  const { times, flags, warnings } = await follow(text, "--time 3 --window 7d", "in");
  expect([flagsIn(flags).timeUnit, warnings]).toEqual([unit, []]);
  expect(times[1] - times[0]).toBe(86_400);
  expect((await read(text, readOptionsOf(flagsIn("--time 3 --window 7")))).warnings).toEqual([]);
});

test("a window with no unit is in the column's own", () => {
  const windows = [
    "--window 90",
    "--window 90 --time-unit ms",
    "--window 2 --time-unit d",
    "--window 1m --time-unit d",
  ];
  expect(windows.map((flags) => windowOf(flagsIn(flags)))).toEqual([90, 0.09, 172_800, 60]);
});

test.each([
  ["0,0,1\n1,1,2\n2,2,0\n", { source: 1, target: 2 }],
  ["A B:C D\nE F:G H\n", { delimiter: " " }],
  ["NA,ZA\nZA,NA\n", { missing: [""] }],
])("the flag for the other reading of %j ends the warning", async (text, options) => {
  expect((await read(text)).warnings).toHaveLength(1);
  expect((await read(text, options)).warnings).toEqual([]);
});

test("a run that finds nothing says how the file was read", async () => {
  const graph = graphOf((await read("n,to,from\n1,b,a\n2,c,a\n3,c,b\n")).table);
  const reading =
    'read 3 vertices and 3 edges, directed, from a table with "," between its cells, with sources in column "from" and targets in column "to"';
  expect(describeReading(graph)).toBe(reading);
  expect(notesOnNothing(graph, false)).toEqual([`no cycles; ${reading}`, expect.stringContaining("add --undirected")]);
  const ring = graphOf((await read("1 2\n2 3\n3 4\n4 1\n")).table);
  expect(notesOnNothing(ring, true)).toEqual([expect.stringMatching(/^no cycles of the kind asked for; read 4 /)]);
});
