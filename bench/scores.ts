// Every kind of count from the pattern sums, against the plain count from the closed forms.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Random } from "../src/graph/random.js";
import {
  type Comparison,
  cycles,
  dataFile,
  measure,
  measureInTurn,
  parseCounts,
  verify,
  withinTimes,
} from "./harness.js";

const FILES = {
  "as-caida": "graphs/as-caida20071105.txt.gz",
  "wiki-Vote": "graphs/wiki-Vote.txt.gz",
  "email-EuAll": "graphs/email-EuAll.txt.gz",
  "soc-Epinions1": "graphs/soc-Epinions1.txt.gz",
  "sx-mathoverflow": "graphs/sx-mathoverflow.txt.gz",
  "soc-sign-bitcoinotc": "graphs/soc-sign-bitcoinotc.csv.gz",
};
type Name = keyof typeof FILES;

const RUNS = { runs: 3 };
const SAMPLES = 1e6;

function count(name: Name, k: number, ...args: string[]): string[] {
  return cycles("count", "-k", String(k), ...args, dataFile(FILES[name]));
}

function outputOf(command: string[]): string {
  return measure(command, { runs: 1 }).output;
}

/** A 95% interval misses one right answer in twenty, so it is taken at twice its width. */
function verifyWithin(what: string, exact: bigint | undefined, { low, high }: { low: number; high: number }): void {
  const isInside = Math.abs(Number(exact) - (low + high) / 2) <= high - low;
  verify(`${what}: ${exact} is near ${low} to ${high}`, isInside, true);
}

function eightAgainstSeven(name: Name, factor: number): Comparison {
  const work = `count ${name}, k = 8`;
  return {
    name: work,
    run() {
      const [eight, seven] = measureInTurn([count(name, 8), count(name, 7)], RUNS);
      const found = parseCounts(eight.output);
      verify(work, [...found].slice(0, -1), [...parseCounts(seven.output)]);
      const estimate = cycles("estimate", "-k", "8", "--precision", "1%", "-f", "json", dataFile(FILES[name]));
      verifyWithin(work, found.get(8), JSON.parse(outputOf(estimate)).counts.at(-1));
      return [withinTimes(work, eight, "k = 7", seven, factor)];
    },
  };
}

/** Adds up, by length, the counts of all lines or of those that begin with `label`. */
function sumsByLength(output: string, label?: string): [number, bigint][] {
  const sums = new Map<number, bigint>();
  for (const line of output.trimEnd().split("\n")) {
    const cells = line.split("\t");
    const [length, own] = cells.slice(-2);
    if (label === undefined || cells[0] === label) sums.set(+length, (sums.get(+length) ?? 0n) + BigInt(own));
  }
  return [...sums].sort((a, b) => a[0] - b[0]);
}

/** A cycle scores once for each vertex and arc, and the best vertex's cycles are those that go when it does. */
function scores(name: Name, k: number): Comparison {
  return {
    name: `scores ${name}, k = ${k}`,
    run() {
      const commands = [[], ["--per-vertex"], ["--per-edge"]].map((args) => count(name, k, ...args));
      const [plain, byVertex, byEdge] = measureInTurn(commands, RUNS);
      const all = [...parseCounts(plain.output)];
      const [best] = byVertex.output.split("\t", 1);
      const without = parseCounts(outputOf(count(name, k, "--avoid", best)));
      const timesLength = all.map(([length, own]) => [length, BigInt(length) * own]);
      const throughBest = all.map(([length, own]) => [length, own - (without.get(length) ?? 0n)]);
      for (const { output } of [byVertex, byEdge]) {
        verify(`all scores of ${name}`, sumsByLength(output), timesLength);
        verify(`the scores of ${best} in ${name}`, sumsByLength(output, best), throughBest);
      }
      return [
        withinTimes(`\`--per-vertex\`, ${name}, k = ${k}`, byVertex, "the plain count", plain, 5),
        withinTimes(`\`--per-edge\`, ${name}, k = ${k}`, byEdge, "the plain count", plain, 8),
      ];
    },
  };
}

/**
 * A 95% interval for the directed cycles of `length` rows, or for the negative ones, by the third column. `estimate`
 * knows neither rows nor signs, so this follows random paths of rows, each standing for all the choices that it had.
 */
function estimateByRows(name: Name, length: number, onlyNegative: boolean): { low: number; high: number } {
  const lines = String(gunzipSync(readFileSync(dataFile(FILES[name])))).split("\n");
  const rows = lines.filter((line) => /^\d/.test(line)).map((line) => line.split(/[\s,]+/).map(Number));
  const leaving: number[][][] = [];
  const signsBetween = new Map<string, number[]>();
  for (const row of rows) {
    const pair = `${row[0]} ${row[1]}`;
    if (!leaving[row[0]]?.push(row)) leaving[row[0]] = [row];
    if (!signsBetween.get(pair)?.push(Math.sign(row[2]))) signsBetween.set(pair, [Math.sign(row[2])]);
  }
  const random = new Random(1);
  const sample = (): number => {
    const path: number[] = [];
    let [choices, paths, sign] = [rows, 1, 1];
    while (path.length < length) {
      if (!choices) return 0;
      const [from, to, value] = choices[random.below(choices.length)];
      if (path.length === 0) path.push(from);
      if (path.includes(to)) return 0;
      path.push(to);
      [choices, paths, sign] = [leaving[to], paths * choices.length, sign * Math.sign(value)];
    }
    const closing = signsBetween.get(`${path.at(-1)} ${path[0]}`) ?? [];
    return (paths * closing.filter((last) => !onlyNegative || last * sign < 0).length) / length;
  };
  const samples = Float64Array.from({ length: SAMPLES }, sample);
  const mean = samples.reduce((sum, one) => sum + one) / SAMPLES;
  const margin = (1.96 * Math.sqrt(samples.reduce((sum, one) => sum + (one - mean) ** 2, 0))) / SAMPLES;
  return { low: mean - margin, high: mean + margin };
}

/** Search confirms the lengths to `searched`, and a sample the longest. */
function byRows(name: Name, k: number, searched: number, ...args: string[]): Comparison {
  const work = `\`${args.join(" ")}\`, ${name}, k = ${k}`;
  return {
    name: work,
    run() {
      const [ours, plain] = measureInTurn([count(name, k, ...args), count(name, k)]);
      const found = parseCounts(ours.output);
      const bySearch = parseCounts(outputOf(count(name, searched, ...args, "-a", "lc-cycles")));
      verify(work, [...found].slice(0, bySearch.size), [...bySearch]);
      verifyWithin(work, found.get(k), estimateByRows(name, k, args.includes("negative")));
      return [withinTimes(work, ours, "the plain count", plain, 3)];
    },
  };
}

export const scoreComparisons: Comparison[] = [
  eightAgainstSeven("as-caida", 5),
  eightAgainstSeven("wiki-Vote", 5),
  eightAgainstSeven("email-EuAll", 5),
  eightAgainstSeven("soc-Epinions1", 20),
  ...[6, 7].flatMap((k) => [scores("as-caida", k), scores("soc-Epinions1", k)]),
  byRows("sx-mathoverflow", 6, 3, "--multigraph"),
  byRows("soc-sign-bitcoinotc", 7, 5, "--weight", "3", "--sign", "negative"),
];
