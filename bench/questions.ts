import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { type Comparison, cycles, dataFile, measure, measureInTurn, totalOf, verify, withinTimes } from "./harness.js";

function rowsOf(file: string): string[][] {
  const lines = String(gunzipSync(readFileSync(file))).split(/\r?\n/);
  return lines.filter((line) => /^\d/.test(line)).map((line) => line.split(/\s+/));
}

/** Of the vertices that can be on a cycle, since the others are answered without a search. */
function medianDegreeVertex(file: string): string {
  const ranking = measure(cycles("count", "-k", "3", "--per-vertex", "--total", file), { runs: 1 }).output;
  const degrees = new Map(
    ranking
      .trimEnd()
      .split("\n")
      .map((row) => [row.split("\t")[0], 0]),
  );
  for (const label of rowsOf(file).flat()) if (degrees.has(label)) degrees.set(label, (degrees.get(label) ?? 0) + 1);
  return [...degrees].sort((a, b) => a[1] - b[1])[degrees.size >> 1][0];
}

/** The reference: follows every run of ever later rows from each row, for as long as the window lasts. */
function countIncreasing(rows: string[][], window: number, maxLength: number): number {
  const leaving = new Map<string, { to: string; time: number }[]>();
  for (const [from, to, time] of rows)
    if (!leaving.get(from)?.push({ to, time: +time })) leaving.set(from, [{ to, time: +time }]);
  for (const steps of leaving.values()) steps.sort((a, b) => a.time - b.time);
  const follow = (path: string[], to: string, time: number, last: number): number => {
    if (to === path[0]) return 1;
    if (path.length === maxLength || path.includes(to)) return 0;
    const steps = leaving.get(to) ?? [];
    let first = 0;
    for (let stride = 1 << 20; stride > 0; stride >>= 1) if (steps[first + stride - 1]?.time <= time) first += stride;
    let found = 0;
    for (let i = first; steps[i]?.time <= last; i++) found += follow([...path, to], steps[i].to, steps[i].time, last);
    return found;
  };
  return rows.reduce((sum, [from, to, time]) => sum + follow([from], to, +time, +time + window), 0);
}

// Loading is timed as `stats`, which reads and preprocesses the graph and searches nothing.
export const questionComparisons: Comparison[] = [
  {
    name: "through",
    run() {
      const file = dataFile("graphs/soc-Epinions1.txt.gz");
      const vertex = medianDegreeVertex(file);
      const count = (...args: string[]): string[] => cycles("count", "-k", "5", ...args, file);
      const [through, load] = measureInTurn([count("--through", vertex), cycles("stats", file)], { runs: 11 });
      const [all, others] = measureInTurn([count(), count("--avoid", vertex)], { runs: 1 });
      verify("cycles through the vertex", totalOf(through.output), totalOf(all.output) - totalOf(others.output));
      return [withinTimes("count through a median vertex of soc-Epinions1, k = 5", through, "loading", load, 1.5)];
    },
  },
  {
    name: "increasing",
    run() {
      const file = dataFile("graphs/sx-mathoverflow.txt.gz");
      const count = cycles("count", "--time", "3", "--window", "1d", "--increasing", "-k", "8", file);
      const [timed, load] = measureInTurn([count, cycles("stats", file)], { runs: 11 });
      verify("increasing cycles", totalOf(timed.output), countIncreasing(rowsOf(file), 86_400, 8));
      return [withinTimes("count increasing cycles within a day, sx-mathoverflow, k = 8", timed, "loading", load, 3)];
    },
  },
];
