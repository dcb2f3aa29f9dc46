// The errors of both estimators against exact counts, and how often the intervals of sampling cover the truth.
import { type Comparison, cycles, dataFile, figure, measure, type Row } from "./harness.js";

interface Report {
  total: number;
  entropy: number;
  counts: { length: number; count: number | null; low?: number; high?: number; reliable?: boolean }[];
  seconds: number;
}

interface Case {
  name: string;
  file: string;
  flags: string[];
}

const family = (name: string): Case => ({ name, file: `families/${name}.txt`, flags: ["--undirected"] });
const bounded = (name: string, file: string, k: number): Case => ({
  name: `${name}, k = ${k}`,
  file: `graphs/${file}.txt.gz`,
  flags: ["--max-len", String(k)],
});
const caida = (k: number): Case => bounded("as-caida", "as-caida20071105", k);
const KARATE: Case = { name: "karate", file: "formats/karate.mtx", flags: [] };
const [DENSE, SPARSE, GRID] = ["random-26-100", "random-26-60", "grid-8"].map(family);
const SEEDS = 20;

function report(command: string, { file, flags }: Case, ...more: string[]): Report {
  const { output, seconds } = measure(cycles(command, "-f", "json", ...flags, ...more, dataFile(file)), { runs: 1 });
  return { ...JSON.parse(output), seconds };
}

const exactReports = new Map<string, Report>();

function exact(graph: Case): Report {
  if (!exactReports.has(graph.name)) exactReports.set(graph.name, report("count", graph));
  return exactReports.get(graph.name) as Report;
}

/** The reliable rows beside their true counts; loops are counted, not estimated. Throws if one is far off. */
function checkedRows(graph: Case, { counts }: Report, longest = Number.POSITIVE_INFINITY) {
  const truths = new Map(exact(graph).counts.map(({ length, count }) => [length, Number(count)]));
  return counts
    .filter(({ length, reliable }) => reliable && length > 1 && length <= longest)
    .map(({ length, count, low = 0, high = 0 }) => {
      const truth = truths.get(length) ?? 0;
      const error = Math.abs(Number(count) / truth - 1);
      // Counts are printed rounded, hence the 1.
      if (!(Math.abs(Number(count) - truth) <= 2 * (high - low) + 1)) {
        throw new Error(`${graph.name}, length ${length}: expected about ${truth}, got ${count}`);
      }
      return { error, covers: low <= truth && truth <= high };
    });
}

function percent(share: number): string {
  return `${(100 * share).toFixed(2)}%`;
}

function errorIn(key: "total" | "entropy", graph: Case, estimate: Report): number {
  return Math.abs(estimate[key] / exact(graph)[key] - 1);
}

function worstError(rows: { error: number }[]): string {
  return percent(Math.max(...rows.map(({ error }) => error)));
}

function bethe(graph: Case, mostError?: number): Comparison {
  const name = `bethe, ${graph.name}`;
  const run = (): Row[] => {
    const estimate = report("estimate", graph, "--method", "bethe");
    const error = errorIn("entropy", graph, estimate);
    const measured = `entropy off by ${percent(error)}; total ${figure(estimate.total / exact(graph).total)} times the truth`;
    const target = mostError ? { text: `entropy within ${100 * mostError}%`, met: error <= mostError } : undefined;
    return [{ work: name, measured: `${measured}; ${figure(estimate.seconds)} s`, target }];
  };
  return { name, run };
}

function sample(graph: Case): Comparison {
  const name = `sample, ${graph.name}`;
  const run = (): Row[] => {
    const estimate = report("estimate", graph);
    const errors = (["total", "entropy"] as const).map(
      (key) => `${key} off by ${percent(errorIn(key, graph, estimate))}`,
    );
    const worst = `worst reliable length by ${worstError(checkedRows(graph, estimate))}`;
    return [{ work: name, measured: [...errors, worst, `${figure(estimate.seconds)} s`].join("; ") }];
  };
  return { name, run };
}

function coverage(graph: Case): Comparison {
  const name = `coverage, ${graph.name}`;
  const run = (): Row[] => {
    const rows = Array.from({ length: SEEDS }, (_, seed) =>
      checkedRows(graph, report("estimate", graph, "--seed", String(seed), "--samples", "20000")),
    ).flat();
    const share = rows.filter(({ covers }) => covers).length / rows.length;
    const measured = `${percent(share)} of ${rows.length} intervals from ${SEEDS} seeds hold the truth`;
    return [{ work: name, measured, target: { text: "at least 90%", met: share >= 0.9 } }];
  };
  return { name, run };
}

export const estimateComparisons: Comparison[] = [
  bethe(DENSE, 0.03),
  bethe(SPARSE, 0.03),
  bethe(KARATE),
  bethe(GRID),
  ...[DENSE, SPARSE, KARATE, GRID, caida(6), caida(7)].map(sample),
  {
    name: "sample, as-caida, k = 8",
    run() {
      const estimate = report("estimate", caida(8), "--precision", "0.02");
      const widest = Math.max(...estimate.counts.map(({ count, high }) => Number(high) / Number(count) - 1));
      const worst = worstError(checkedRows(caida(7), estimate, 7));
      const measured = `intervals within ${percent(widest)} in ${figure(estimate.seconds)} s; lengths to 7 off by at most ${worst}`;
      const met = widest <= 0.02 && estimate.seconds <= 10;
      return [{ work: "sample, as-caida, k = 8", measured, target: { text: "2% within 10 s", met } }];
    },
  },
  ...[DENSE, KARATE, GRID, caida(7), bounded("email-EuAll", "email-EuAll", 6)].map(coverage),
];
