// Tables 1 to 3 of Gupta and Suzumura, with our figures beside theirs.
import { cycles, measure, Skip } from "../harness.js";
import {
  agreedTotal,
  agreementMark,
  markdownTable,
  type Outcome,
  plainCell,
  threeDigits,
  timeCell,
  timeCount,
} from "./cells.js";
import { BOUNDS, GUPTA_SUZUMURA, type PublishedGraph } from "./published.js";
import { type GraphSource, obtainGraph } from "./snap.js";

const UNSORTED_BOUND = 5;

interface Result {
  published: PublishedGraph;
  shape: number[];
  /** By `BOUNDS`. */
  runs: { total: bigint | undefined; sorted: Outcome; unsorted: Outcome; counter: Outcome }[];
}

/** Table 3's ratio of the time to the paper's bound on it. */
export function ratioToBound(seconds: number, count: number, k: number, [vertices, edges]: number[]): number {
  return seconds / ((count + vertices) * (k - 1) * Math.min(edges, (edges / vertices) ** k));
}

/** The sections of the report. `note` is told what is being run. */
export async function snapTables(source: GraphSource, budget: number, note: (text: string) => void): Promise<string[]> {
  const results: Result[] = [];
  let skipped = 0;
  for (const published of GUPTA_SUZUMURA) {
    note(published.name);
    try {
      results.push(runGraph(published, await obtainGraph(published.file, source), budget));
    } catch (error) {
      if (!(error instanceof Skip)) throw error;
      note(`skipped: ${error.message}`);
      skipped++;
    }
  }
  return [
    "## Gupta and Suzumura",
    "The paper ran on one core of a 3.3 GHz Xeon E5-2667. ✓ marks a figure that agrees with it to its three digits.",
    ...(skipped > 0 ? [`These tables cover ${results.length} of its ${GUPTA_SUZUMURA.length} graphs.`] : []),
    ...(results.length > 0 ? [...shapeTable(results), ...countTable(results), ...ratioTable(results)] : []),
  ];
}

function runGraph(published: PublishedGraph, file: string, budget: number): Result {
  const stats = JSON.parse(measure(cycles("stats", "--directed", "--format", "json", file), { runs: 1 }).output);
  const timeBounds = (...args: string[]): Outcome[] => {
    let outcome: Outcome | undefined;
    return BOUNDS.map((k) => {
      // A longer bound only takes longer.
      if (outcome && "stopped" in outcome) return outcome;
      outcome = timeCount(["--directed", "--min-len", "3", "--max-len", String(k), ...args, file], budget);
      return outcome;
    });
  };
  const search = ["--algorithm", "lc-cycles", "--threads", "1"];
  const [sorted, unsorted, counter] = [timeBounds(...search), timeBounds(...search, "--no-sort"), timeBounds()];
  const runs = BOUNDS.map((k, i) => ({
    total: agreedTotal(`${published.name}, k = ${k}`, [counter[i], sorted[i], unsorted[i]]),
    sorted: sorted[i],
    unsorted: unsorted[i],
    counter: counter[i],
  }));
  return { published, shape: [stats.vertices, stats.edges, stats.meanOutDegree, stats.outDegreeDeviation], runs };
}

function shapeTable(results: Result[]): string[] {
  const header = ["vertices", "edges", "mean out-degree", "deviation"].flatMap((name) => [name, "paper"]);
  const rows = results.map(({ published, shape }) => [
    published.name,
    ...shape.flatMap((value, i) => {
      const theirs = threeDigits(published.shape[i]);
      const ours = Number.isInteger(value) ? plainCell(value) : value.toFixed(3);
      return [`${ours} ${agreementMark(threeDigits(value), theirs)}`, theirs];
    }),
  ]);
  return ["### Table 1: the graphs", "Loops count as edges.", markdownTable(["graph", ...header], rows)];
}

function countTable(results: Result[]): string[] {
  const header = ["graph", "k", "cycles", "paper", "paper, s", "`lc-cycles`, s", "paper unsorted, s"];
  const rows = results.flatMap(({ published, runs }) =>
    runs.map(({ total, sorted, unsorted, counter }, i) => {
      const theirs = threeDigits(published.counts[i]);
      return [
        published.name,
        String(BOUNDS[i]),
        `${plainCell(total)} ${agreementMark(threeDigits(total), theirs)}`.trim(),
        theirs,
        plainCell(published.seconds[i]),
        timeCell(sorted),
        plainCell(BOUNDS[i] === UNSORTED_BOUND ? published.unsortedSeconds : undefined),
        timeCell(unsorted),
        timeCell(counter),
      ];
    }),
  );
  return [
    "### Table 2: cycles of 3 to k edges",
    "`lc-cycles` visits every cycle, on one thread. The default counter visits none, and uses every core.",
    markdownTable([...header, "`lc-cycles` unsorted, s", "default, s"], rows),
    "The paper's 6.68e6 for email-EuAll at k = 4 is not the exact count, which is 6,879,012. It looks like a " +
      "misprint: the paper's own ratio for that cell in Table 3 follows from the exact count, not from this one.",
  ];
}

function ratioTable(results: Result[]): string[] {
  const rows = results.map(({ published, shape, runs }) => [
    published.name,
    ...runs.flatMap(({ sorted }, i) => [
      threeDigits("total" in sorted ? ratioToBound(sorted.seconds, Number(sorted.total), BOUNDS[i], shape) : undefined),
      threeDigits(published.ratios[i]),
    ]),
  ]);
  return [
    "### Table 3: time against its bound",
    "T / ((c + n)(k − 1) min(e, dᵏ)), for the time T of `lc-cycles`, c cycles, n vertices, e edges and d = e / n.",
    markdownTable(["graph", ...BOUNDS.flatMap((k) => [`k = ${k}`, "paper"])], rows),
  ];
}
