// Exact counts of every length, mostly against Boost's hawick_circuits on the complete digraph on 12 vertices.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { completeDigraph, completeDigraphCounts } from "./generate.js";
import {
  type Comparison,
  cached,
  cycles,
  dataFile,
  fasterThan,
  figure,
  type Measurement,
  measure,
  measureInTurn,
  PROJECT,
  parseCounts,
  release,
  totalOf,
  verify,
  withinTimes,
} from "./harness.js";
import { boost } from "./peers.js";

const BOOST = "Boost on 12 vertices";
const KNIGHT = join(PROJECT, "fixtures/estimate/knight.txt");

function squareGrid(size: number): string {
  const path = cached(`grid-${size}.txt`);
  const rows: string[] = [];
  for (let v = 0; v < size * size; v++) {
    if ((v + 1) % size !== 0) rows.push(`${v} ${v + 1}\n`);
    if (v + size < size * size) rows.push(`${v} ${v + size}\n`);
  }
  writeFileSync(path, rows.join(""));
  return path;
}

function sumOfLastColumn(output: string): bigint {
  return output.split("\n").reduce((sum, row) => sum + BigInt(row.slice(row.lastIndexOf("\t") + 1)), 0n);
}

/** Measures a command in turn with the yardstick, whose answer is checked. */
function againstBoost(command: string[], runs: number): Measurement[] {
  const [ours, theirs] = measureInTurn([command, boost(completeDigraph(12))], { runs });
  verify(BOOST, theirs.output, completeDigraphCounts(12));
  return [ours, theirs];
}

function family(name: string, ...flags: string[]): string[] {
  return cycles("count", "--undirected", ...flags, dataFile(`families/${name}.txt`));
}

function familyWithinBoost(name: string, total: bigint, factor: number, runs: number): Comparison {
  return {
    name,
    run() {
      const [ours, theirs] = againstBoost(family(name), runs);
      verify(name, totalOf(ours.output), total);
      return [withinTimes(name, ours, BOOST, theirs, factor)];
    },
  };
}

export const spectrumComparisons: Comparison[] = [
  {
    name: "complete digraph on 12",
    run() {
      const count = (size: number): string[] => cycles("count", completeDigraph(size));
      const commands = [count(12), count(2), boost(completeDigraph(12))];
      const [ours, startUp, theirs] = measureInTurn(commands, { runs: 9 });
      for (const { output } of [ours, theirs]) verify("12 vertices", output, completeDigraphCounts(12));
      return [
        fasterThan("complete digraph on 12 vertices", ours, "Boost", theirs, 10),
        { work: "start-up alone: the same on 2 vertices", measured: `${figure(startUp.seconds)} s` },
      ];
    },
  },
  {
    name: "complete digraph on 20",
    run() {
      const [ours, theirs] = againstBoost(cycles("count", completeDigraph(20)), 5);
      verify("20 vertices", ours.output, completeDigraphCounts(20));
      return [withinTimes("complete digraph on 20 vertices", ours, BOOST, theirs, 1)];
    },
  },
  {
    name: "complete digraph on 26",
    run() {
      const { output, seconds, peakBytes } = measure(cycles("count", completeDigraph(26)), { runs: 1, memory: true });
      verify("26 vertices", output, completeDigraphCounts(26));
      const measured = `${figure(seconds)} s; ${figure(peakBytes / 1e9)} GB`;
      return [
        { work: "complete digraph on 26 vertices", measured, target: { text: "under 4 GB", met: peakBytes < 4e9 } },
      ];
    },
  },
  familyWithinBoost("grid-8", 603_841_648_931n, 1, 5),
  familyWithinBoost("random-26-100", 1_502_933_018_762n, 15, 1),
  {
    name: "14 by 14 grid",
    run() {
      const args = ["count", "--total", "--undirected", squareGrid(14)];
      const [ours, theirs] = [measure(cycles(...args), { runs: 3 }), measure(release(...args), { runs: 1 })];
      verify("14 by 14 grid", ours.output, theirs.output);
      return [fasterThan("`count --total --undirected`, 14 by 14 grid", ours, "1.0.0", theirs, 4)];
    },
  },
  {
    name: "knight scores",
    run() {
      const count = (...flags: string[]): string[] => cycles("count", "--undirected", ...flags, KNIGHT);
      const [plain, byVertex, byEdge] = measureInTurn([count(), count("--per-vertex"), count("--per-edge")]);
      // A cycle has as many vertices, and as many edges, as its length.
      const expected = [...parseCounts(plain.output)].reduce((sum, [length, n]) => sum + BigInt(length) * n, 0n);
      for (const { output } of [byVertex, byEdge]) verify("knight scores", sumOfLastColumn(output), expected);
      return [
        withinTimes("`--per-vertex`, knight on 6 by 6", byVertex, "the plain count", plain, 40),
        withinTimes("`--per-edge`, the same", byEdge, "the plain count", plain, 40),
      ];
    },
  },
  {
    name: "random-26-60",
    run() {
      const searches = ["johnson", "lc-cycles"];
      const commands = ["auto", ...searches].map((algorithm) => family("random-26-60", "--algorithm", algorithm));
      const [ours, ...theirs] = measureInTurn(commands);
      for (const { output } of theirs) verify("random-26-60", ours.output, output);
      const best = theirs[0].seconds <= theirs[1].seconds ? 0 : 1;
      return [withinTimes("random-26-60", ours, `plain search (${searches[best]})`, theirs[best], 1)];
    },
  },
];
