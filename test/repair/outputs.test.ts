// Labels stay text in every format of `components` and `cut`.
import { spawnSync } from "node:child_process";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { surveyComponents } from "../../src/api/components.js";
import { cutCycles, fromPairs } from "../../src/index.js";
import { formatComponents } from "../../src/output/components.js";
import { formatCut } from "../../src/output/cut.js";
import { drawDot, drawMermaid } from "../../src/output/drawings.js";
import { completeDigraph, ring } from "../support/graphs.js";
import { edgesOfCycle } from "./graphs.js";

const LABELS = [
  ...["007", "two words", 'say "hi"', "a,b", "a\tb", "line\nbreak", "=1+1", "@home", "back\\", "\x1b[31m", "\x9b2J"],
  ...["東京", "&amp;", "%1", "end", "<b>", "a --> b", '"] x["', "`**bold**`", "#35;", "%% note", "www.a.org"],
];
const FORMULAS = ["=1+1", "@home"];
const CONTROLS = /[^\P{Cc}\n\t]/u;
const hasGraphviz = spawnSync("dot", ["-V"]).status === 0;

const survey = (edges, directed = true, mostDrawn = 60) =>
  surveyComponents(fromPairs(edges, { directed }), {}, mostDrawn);
const odd = await survey(edgesOfCycle(LABELS));
const oddCut = await cutCycles(fromPairs(LABELS.map((label) => [label, label])));
const components = (format, atTerminal = false, { tangles, labels } = odd) =>
  formatComponents(tangles, labels, { format, atTerminal });
const cut = (format, atTerminal = false) => formatCut(oddCut, { format, atTerminal }, { weight: false, rows: false });
const wordsOf = (text) => text.match(/"(\\.|[^"])*"|\S+/g).map((word) => (word[0] === '"' ? JSON.parse(word) : word));

function graphviz(subject) {
  const { status, stdout, stderr } = spawnSync("dot", ["-Tjson0"], { input: drawDot(subject), encoding: "utf8" });
  expect([status, stderr]).toEqual([0, ""]);
  const { objects, edges } = JSON.parse(stdout);
  return { boxes: objects.filter(({ nodes }) => nodes).map(({ nodes }) => nodes.length), edges };
}

test("text has a line for each result, from which the labels can be read back", () => {
  const [size, edgeCount, cycle, ...rest] = components("text").split(/[\t\n]/);
  expect([+size, +edgeCount, rest]).toEqual([LABELS.length, LABELS.length, [""]]);
  expect(wordsOf(cycle).sort()).toEqual(LABELS.toSorted());
  const lines = cut("text").trimEnd().split("\n");
  expect(lines.map((line) => line.split("\t").flatMap(wordsOf))).toEqual(LABELS.map((label) => [label, label]));
});

test("JSON has the labels as they are", () => {
  expect(JSON.parse(components("json")).components[0].vertices).toEqual(LABELS);
  expect(JSON.parse(cut("json")).edges).toEqual(LABELS.map((label) => ({ source: label, target: label })));
});

test("CSV has the labels as they are, except that none is a formula", () => {
  const cells = LABELS.map((label) => (FORMULAS.includes(label) ? `'${label}` : label));
  const members = parse(components("csv"), { columns: true }).map(({ vertex }) => vertex);
  expect(members.sort()).toEqual(cells.toSorted());
  expect(parse(cut("csv"))).toEqual([["source", "target"], ...cells.map((cell) => [cell, cell])]);
});

test("no format sends a control character to a terminal", () => {
  const reports = ["text", "csv", "json"].flatMap((format) => [components(format, true), cut(format, true)]);
  expect([...reports, drawDot(odd), drawMermaid(odd)].filter((text) => CONTROLS.test(text))).toEqual([]);
});

test("a terminal gets headings and separators", async () => {
  const subject = await survey([...completeDigraph(40), ["z", "z"]]);
  expect(components("text", true, subject)).toMatch(
    /^vertices {2}edges {2}shortest cycle\n {6}40 {2}1,560 {2}\d+ \d+\n {7}1 {6}1 {2}z\n$/,
  );
});

test.skipIf(!hasGraphviz)("Graphviz draws every label, and a vertex that blocks share in each of them", async () => {
  const { boxes, edges } = graphviz(odd);
  expect([boxes, edges.length]).toEqual([[LABELS.length], LABELS.length]);
  const bowTie = await survey([...edgesOfCycle(['"', "a", "b", "c"]), ...edgesOfCycle(['"', "x", "y"])], false);
  expect(graphviz(bowTie).boxes).toEqual([4, 3]);
});

test("Mermaid has the labels only within quotes, and their punctuation only as entities", () => {
  const nodes = Array.from(drawMermaid(odd).matchAll(/^ {4}c1v\d+\["((?:[\p{L}\p{N}/.-]|#\d+;)+)"\]$/gmu));
  const decoded = nodes.map(([, text]) => text.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)));
  const isPlain = (label) => !/[\p{Cc}\\]/u.test(label);
  expect(decoded.length).toBe(LABELS.length);
  expect(decoded.filter(isPlain).sort()).toEqual(LABELS.filter(isPlain).sort());
});

test("a drawing says what it leaves out", async () => {
  const long = await survey(ring(1000), true, 3);
  for (const draw of [drawDot, drawMermaid]) {
    expect(draw(long)).toContain("1,000 vertices, 1,000 edges, 3 drawn");
    expect(draw(long)).toContain("997 more edges");
  }
  const many = drawMermaid(await survey(Array.from({ length: 600 }, (_, v) => [v, v])));
  expect(many.match(/==>/g).length).toBe(499);
  expect(many).toContain("101 more components, not drawn");
});
