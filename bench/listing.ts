import { availableParallelism } from "node:os";
import { join } from "node:path";
import { completeDigraph, completeDigraphCounts, generated } from "./generate.js";
import {
  type Comparison,
  countLines,
  cycles,
  dataFile,
  fasterThan,
  figure,
  measure,
  measureInTurn,
  PROJECT,
  parseCounts,
  type Row,
  totalOf,
  verify,
  withinTimes,
} from "./harness.js";
import { boost, duckdb, networkx } from "./peers.js";

const SNAP_FILES = { "as-caida": "graphs/as-caida20071105.txt.gz", "email-EuAll": "graphs/email-EuAll.txt.gz" };

function twoThreadsAgainstOne(work: string, args: string[], expected: bigint, factor?: number): Row[] {
  if (availableParallelism() < 2) return [{ work, measured: "skipped: only one core" }];
  const commands = ["2", "1"].map((threads) => cycles("enum", "-j", threads, ...args));
  verify(work, countLines(commands[0]), expected);
  // Two separate processes show the most that the machine's cores give, as they share its caches and memory.
  const pair = ["bash", "-c", '"$@" & "$@" && wait $!', "-", ...commands[1]];
  const [two, one, both] = measureInTurn([...commands, pair], { discard: true, runs: 3 });
  const row = fasterThan(`${work}, two threads`, two, "one thread", one, factor);
  return [
    { ...row, measured: `${row.measured}; two separate processes gain ${figure((2 * one.seconds) / both.seconds)}` },
  ];
}

const againstDuckdb = Object.entries(SNAP_FILES).map(
  ([name, path]): Comparison => ({
    name: `list ${name}`,
    run() {
      const file = dataFile(path);
      const theirCounts = parseCounts(measure(duckdb("count", 5, file), { runs: 1 }).output);
      const listing = cycles("enum", "--min-len", "5", "-k", "5", file);
      verify(`${name}'s 5-cycles`, countLines(listing), theirCounts.get(5));
      const [ours, theirs] = measureInTurn([listing, duckdb("list", 5, file)], { discard: true, runs: 3 });
      return [fasterThan(`list ${name}'s 5-cycles`, ours, "DuckDB", theirs, 10)];
    },
  }),
);

export const listingComparisons: Comparison[] = [
  ...againstDuckdb,
  {
    name: "threads wiki-Vote",
    run() {
      const args = ["-k", "6", dataFile("graphs/wiki-Vote.txt.gz")];
      const expected = totalOf(measure(cycles("count", ...args), { runs: 1 }).output);
      return twoThreadsAgainstOne("list wiki-Vote, k = 6", args, expected, 1.75);
    },
  },
  {
    name: "threads complete digraph",
    run: () =>
      twoThreadsAgainstOne(
        "list the complete digraph on 12",
        [completeDigraph(12)],
        totalOf(completeDigraphCounts(12)),
      ),
  },
  {
    name: "johnson",
    run() {
      const file = completeDigraph(12);
      const johnson = (...args: string[]): string[] => cycles("count", "-a", "johnson", ...args, file);
      const runs = measureInTurn([johnson(), johnson("-j", "1"), boost(file)]);
      for (const { output } of runs) verify("complete digraph", output, completeDigraphCounts(12));
      const work = "`count -a johnson`, complete digraph on 12";
      return [
        fasterThan(work, runs[0], "Boost", runs[2], 1),
        fasterThan(`${work}, one thread`, runs[1], "Boost", runs[2]),
      ];
    },
  },
  {
    name: "lc-cycles",
    run() {
      const args = ["-k", "5", dataFile(SNAP_FILES["as-caida"])];
      const { seconds, output } = measure(cycles("count", "-a", "lc-cycles", ...args), { runs: 3 });
      verify("lc-cycles", output, measure(cycles("count", ...args), { runs: 1 }).output);
      const measured = `${figure(seconds)} s; the paper 252 s, on older hardware`;
      return [{ work: "`count -a lc-cycles -k 5`, as-caida", measured }];
    },
  },
  {
    name: "networkx",
    run() {
      const commands = [cycles("enum", completeDigraph(10)), networkx(completeDigraph(10))];
      for (const command of commands) verify("lines", countLines(command), totalOf(completeDigraphCounts(10)));
      const [ours, theirs] = measureInTurn(commands, { discard: true, runs: 3 });
      return [fasterThan("list the complete digraph on 10", ours, "networkx", theirs)];
    },
  },
  {
    name: "start-up",
    run() {
      const commands = [cycles("enum", join(PROJECT, "fixtures/friends.txt")), [process.execPath, "-e", "0"]];
      const [ours, bare] = measureInTurn(commands, { runs: 41 });
      verify("cycles listed", ours.output.split("\n").length - 1, 4);
      return [withinTimes("`enum` on ten edges", ours, "`node -e 0`", bare, 2)];
    },
  },
  {
    name: "thin graphs",
    run() {
      const size = 1e6;
      const ring = generated("ring", (add) => {
        for (let v = 0; v < size; v++) add(v, (v + 1) % size);
      });
      const chain = generated("chain", (add) => {
        for (let v = 0; v < size; v++) for (const step of [0, 1]) add(v + step, v + 1 - step);
      });
      const [one, many] = measureInTurn([cycles("enum", ring), cycles("enum", chain)], { runs: 3 });
      verify("the ring's vertices", one.output.split(" ").length, size);
      verify("the chain's cycles", many.output.split("\n").length - 1, size);
      return [
        { work: "list a ring of a million vertices", measured: `${figure(one.seconds)} s` },
        { work: "list a chain of a million 2-cycles", measured: `${figure(many.seconds)} s` },
      ];
    },
  },
];
