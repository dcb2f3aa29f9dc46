import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { type Comparison, cached, cycles, dataFile, figure, measureInTurn, verify, withinTimes } from "./harness.js";

const BEST = 10;
const LONGEST = 5;
const MOST_RATING = 10;

/** The reference: the highest sums of `side` times the rating, by a search that assumes top ratings for what is left. */
function bestSums(file: string, side: 1 | -1): number[] {
  const leaving: [to: number, rating: number][][] = [];
  for (const line of String(gunzipSync(readFileSync(file)))
    .trim()
    .split("\n")) {
    const [from, to, rating] = line.split(",").map(Number);
    leaving[from] ??= [];
    leaving[from].push([to, side * rating]);
  }
  const best = new Array<number>(BEST).fill(-Infinity);
  const follow = (path: number[], sum: number): void => {
    for (const [to, rating] of leaving[path[path.length - 1]] ?? []) {
      if (sum + rating + MOST_RATING * (LONGEST - path.length) <= best[BEST - 1]) continue;
      if (to === path[0] && sum + rating > best[BEST - 1]) {
        best[BEST - 1] = sum + rating;
        best.sort((a, b) => b - a);
      } else if (to > path[0] && path.length < LONGEST && !path.includes(to)) follow([...path, to], sum + rating);
    }
  };
  for (let root = leaving.length - 1; root >= 0; root--) follow([root], 0);
  return best.map((sum) => side * sum);
}

const ranked = (["lightest", "heaviest"] as const).map(
  (order): Comparison => ({
    name: `${order} first`,
    run() {
      const file = dataFile("graphs/soc-sign-bitcoinotc.csv.gz");
      const flags = ["--weight", "3", `--${order}-first`, "--limit", String(BEST), "-k", String(LONGEST)];
      const commands = [cycles("enum", ...flags, "-f", "jsonl", file), cycles("stats", file)];
      const [best, load] = measureInTurn(commands, { runs: 11, memory: true });
      const lines = best.output.trim().split("\n");
      const sums = lines.map((line) => JSON.parse(line).weight);
      verify(`the ${order} cycles`, sums, bestSums(file, order === "heaviest" ? 1 : -1));
      const row = withinTimes(`the ten ${order} cycles of soc-sign-bitcoinotc, k = 5`, best, "`stats`", load, 5);
      const peaks = [best, load].map(({ peakBytes }) => `${figure(peakBytes / 1e6)} MB`);
      return [{ ...row, measured: `${row.measured}; ${peaks.join(" against ")}` }];
    },
  }),
);

export const amountComparisons: Comparison[] = [
  ...ranked,
  {
    name: "negative edge",
    run() {
      const file = dataFile("cases/one-negative-edge.txt");
      const positive = cached("no-negative-edge.txt");
      writeFileSync(positive, readFileSync(file, "utf8").replace("-", ""));
      const count = (path: string): string[] =>
        cycles("count", "--undirected", "--weight", "3", "--max-weight", "30", "--total", path);
      const [negative, usual] = measureInTurn([count(file), count(positive)], { runs: 11 });
      verify("cycles within the limit", negative.output, "2465\n");
      return [withinTimes("`--max-weight` on a grid with one negative edge", negative, "with none", usual, 2)];
    },
  },
];
