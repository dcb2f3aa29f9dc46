import {
  type Comparison,
  countLines,
  cycles,
  dataFile,
  fasterThan,
  measure,
  measureInTurn,
  release,
  totalOf,
  verify,
  withinTimes,
} from "./harness.js";

const MESSAGES = "graphs/CollegeMsg.txt.gz";
const ANSWERS = "graphs/sx-mathoverflow.txt.gz";

/** These counts are out of reach of a search that visits rows, so the totals were worked out independently. */
function againstLoading(name: string, work: string, rules: string[], total: bigint, factor: number): Comparison {
  return {
    name,
    run() {
      const file = dataFile(MESSAGES);
      const count = cycles("count", "--time", "3", ...rules, file);
      const [ours, load] = measureInTurn([count, cycles("stats", file)], { runs: 11 });
      verify(work, totalOf(ours.output), total);
      return [withinTimes(`count CollegeMsg, ${work}`, ours, "loading", load, factor)];
    },
  };
}

const increasingWithin = (window: string): string[] => ["--increasing", "--window", window];

// Loading is timed as `stats`, which reads and preprocesses the graph and searches nothing.
export const timeComparisons: Comparison[] = [
  againstLoading("one day", "increasing within a day, no bound", increasingWithin("1d"), 204_680_686n, 2.5),
  againstLoading("forty hours", "increasing within 40 hours, no bound", increasingWithin("40h"), 956_324_718_925n, 8),
  againstLoading("window alone", "within an hour, no bound", ["--window", "1h"], 29_696_172n, 3),
  againstLoading("no window", "increasing, no window, k = 4", ["--increasing", "-k", "4"], 34_519_542n, 10),
  {
    name: "seven days",
    run() {
      const args = ["count", "--time", "3", ...increasingWithin("7d"), dataFile(ANSWERS)];
      const ours = measure(cycles(...args), { runs: 3 });
      const theirs = measure(release(...args), { runs: 1 });
      verify("increasing cycles", ours.output, theirs.output);
      return [fasterThan("count sx-mathoverflow, increasing within 7 days, no bound", ours, "1.0.0", theirs, 3)];
    },
  },
  {
    name: "listing in time",
    run() {
      const args = ["--time", "3", ...increasingWithin("12h"), dataFile(MESSAGES)];
      const ours = measure(cycles("enum", ...args), { runs: 3, discard: true });
      const theirs = measure(release("enum", ...args), { runs: 1, discard: true });
      const counted = totalOf(measure(cycles("count", ...args), { runs: 1 }).output);
      verify("listed cycles", countLines(cycles("enum", ...args)), counted);
      return [fasterThan("list CollegeMsg, increasing within 12 hours, no bound", ours, "1.0.0", theirs)];
    },
  },
];
