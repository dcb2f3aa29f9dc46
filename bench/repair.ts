// Components, cuts and baselines against `stats`, which reads and preprocesses the graph, and bases against igraph.
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { Random } from "../src/graph/random.js";
import type { Cut } from "../src/index.js";
import { generated } from "./generate.js";
import {
  type Comparison,
  cached,
  cycles,
  dataFile,
  fasterThan,
  type Measurement,
  measure,
  measureInTurn,
  parseCounts,
  type Row,
  verify,
  withinTimes,
} from "./harness.js";
import { igraphBasis } from "./peers.js";

const RANDOM_DIGRAPHS = 10;
const NEW_EDGES = 100;

function linesOf(text: string): string[] {
  return text.split(/\r?\n/).filter((line) => /^\d/.test(line));
}

/** Each as `SOURCE<TAB>TARGET`. */
function edgesOf(file: string): string[] {
  const bytes = readFileSync(file);
  return linesOf(String(file.endsWith(".gz") ? gunzipSync(bytes) : bytes)).map((line) => line.replace(" ", "\t"));
}

function besideStats(file: string, runs: number, ...args: string[]): Measurement[] {
  return measureInTurn([cycles(...args, file), cycles("stats", "-f", "json", file)], { runs });
}

/** The reference: takes away vertices that nothing leads to, for as long as there are any. */
function edgesLeftInCycles(edges: string[]): number {
  const successors = new Map<string, string[]>();
  const waiting = new Map<string, number>();
  for (const [from, to] of edges.map((edge) => edge.split("\t"))) {
    if (!successors.get(from)?.push(to)) successors.set(from, [to]);
    waiting.set(to, (waiting.get(to) ?? 0) + 1);
  }
  const ready = [...successors.keys()].filter((v) => !waiting.has(v));
  let left = edges.length;
  for (const v of ready) {
    for (const w of successors.get(v) ?? []) {
      left--;
      waiting.set(w, Number(waiting.get(w)) - 1);
      if (waiting.get(w) === 0) ready.push(w);
    }
  }
  return left;
}

function measureCut(file: string): { cut: Cut; ours: Measurement; stats: Measurement } {
  const [ours, stats] = besideStats(file, 3, "cut", "-f", "json");
  const cut: Cut = JSON.parse(ours.output);
  const removed = new Set(cut.edges.map(({ source, target }) => `${source}\t${target}`));
  verify("edges in the cut", removed.size, cut.size);
  verify("edges still in cycles", edgesLeftInCycles(edgesOf(file).filter((edge) => !removed.has(edge))), 0);
  return { cut, ours, stats };
}

function realCut(graph: string, mostEdges: number): Comparison {
  const name = `cut, ${graph}`;
  const run = (): Row[] => {
    const { cut, ours, stats } = measureCut(dataFile(`graphs/${graph}.txt.gz`));
    const measured = `${cut.size} edges; ${cut.optimal ? "proved optimal" : `no cut has under ${cut.lowerBound}`}`;
    const target = { text: `at most ${mostEdges}`, met: cut.size <= mostEdges };
    return [{ work: `${name}, size`, measured, target }, withinTimes(name, ours, "stats", stats, 20)];
  };
  return { name, run };
}

function randomDigraph(vertexCount: number, arcCount: number, seed: number): string {
  return generated(`random-digraph-${vertexCount}-${arcCount}-${seed}`, (add) => {
    const random = new Random(seed);
    for (const arcs = new Set<string>(); arcs.size < arcCount; ) {
      const [from, to] = [random.below(vertexCount), random.below(vertexCount)];
      if (from === to || arcs.has(`${from} ${to}`)) continue;
      arcs.add(`${from} ${to}`);
      add(from, to);
    }
  });
}

function basis(graph: string, path: string): Comparison {
  const name = `basis, ${graph}`;
  const run = (): Row[] => {
    const file = dataFile(path);
    const theirs = measure(igraphBasis(file), { runs: 1 });
    const ours = measure(cycles("basis", "--undirected", file));
    const lengths = linesOf(ours.output).map((cycle) => String(cycle.split(" ").length));
    verify("lengths of the rings", lengths.sort(), linesOf(theirs.output).sort());
    return [fasterThan(name, ours, "igraph", theirs, 10)];
  };
  return { name, run };
}

export const repairComparisons: Comparison[] = [
  {
    name: "components, cnr-2000",
    run() {
      const file = dataFile("graphs/cnr-2000.txt.gz");
      const [ours, stats] = besideStats(file, 5, "components");
      const { components, largestComponent } = JSON.parse(stats.output);
      const rows = linesOf(ours.output).map((line) => line.split("\t"));
      verify("components of over one vertex", rows.filter(([size]) => size !== "1").length, components);
      verify("the largest", rows[0][0], largestComponent);
      const unseen = new Set(
        rows.flatMap(([, , cycle]) => cycle.split(" ").map((v, i, all) => `${all.at(i - 1)}\t${v}`)),
      );
      for (const edge of edgesOf(file)) unseen.delete(edge);
      verify("edges of the cycles that the graph lacks", unseen.size, 0);
      return [withinTimes("components, cnr-2000", ours, "stats", stats, 2)];
    },
  },
  realCut("cit-HepTh", 900),
  realCut("wiki-Vote", 6050),
  {
    name: "cut, random digraphs",
    run() {
      const runs = Array.from({ length: RANDOM_DIGRAPHS }, (_, i) => measureCut(randomDigraph(60, 240, i + 1)));
      verify("cuts proved optimal", runs.filter(({ cut }) => cut.optimal).length, RANDOM_DIGRAPHS);
      const { ours, stats } = runs.reduce((slowest, run) => (run.ours.seconds > slowest.ours.seconds ? run : slowest));
      const work = `cut proved optimal, the slowest of ${RANDOM_DIGRAPHS} random digraphs of 60 vertices and 240 arcs`;
      return [withinTimes(work, ours, "stats", stats, 30)];
    },
  },
  {
    name: "baseline, soc-Epinions1",
    run() {
      const file = dataFile("graphs/soc-Epinions1.txt.gz");
      const [edges, random] = [edgesOf(file), new Random(1)];
      for (let i = 0; i < NEW_EDGES; i++) edges.splice(random.below(edges.length), 1);
      const baseline = cached("soc-Epinions1-earlier.txt.gz");
      writeFileSync(baseline, gzipSync(`${edges.join("\n")}\n`));
      const [ours, stats] = besideStats(file, 5, "count", "-k", "5", "--baseline", baseline);
      const [all, old] = [file, baseline].map((graph) =>
        parseCounts(measure(cycles("count", "-k", "5", graph), { runs: 1 }).output),
      );
      const gains = [...all].map(([length, count]) => [length, count - (old.get(length) ?? 0n)]);
      verify(
        "new cycles",
        [...parseCounts(ours.output)],
        gains.filter(([, gain]) => gain > 0),
      );
      const work = `count -k 5 --baseline, soc-Epinions1 against itself less ${NEW_EDGES} edges`;
      return [withinTimes(work, ours, "stats", stats, 4)];
    },
  },
  basis("rome99", "formats/rome99.gr"),
  basis("ca-GrQc", "graphs/ca-GrQc.txt.gz"),
];
