// Listing where few paths close, against release 1.0.0, and the graphs with hubs that must not pay for it.
import { rmSync } from "node:fs";
import {
  type Comparison,
  cached,
  countLines,
  cycles,
  dataFile,
  fasterThan,
  type Measurement,
  measure,
  measureInTurn,
  payments,
  type Row,
  release,
  totalOf,
  verify,
  withinTimes,
} from "./harness.js";

interface Payments {
  accounts: number;
  rows: number;
  factor: number;
  releaseRuns: number;
  /** The cycles of up to 7 edges under `--carry 0.2:3`, from an independent search. */
  carried: number;
  carryFactor?: number;
}

const PAYMENTS: Record<string, Payments> = {
  small: { accounts: 20_000, rows: 280_000, factor: 2, releaseRuns: 3, carried: 3_306_819 },
  large: { accounts: 139_000, rows: 2_000_000, factor: 2.5, releaseRuns: 1, carried: 3_974_392, carryFactor: 3 },
};

const WITH_HUBS = {
  "as-caida": "graphs/as-caida20071105.txt.gz",
  "email-EuAll": "graphs/email-EuAll.txt.gz",
  "wiki-Vote": "graphs/wiki-Vote.txt.gz",
};
/** What equal runs of a second differ by. */
const NOISE = 1.05;

/** Each run writes a new file, so that none is charged for freeing the last one's. */
function listToFile(command: string[], runs: number): Measurement & { lines: bigint } {
  const file = cached("sparse-cycles.txt");
  const all = Array.from({ length: runs }, () => {
    const measured = measure([...command, "-o", file], { runs: 1 });
    const lines = countLines(["cat", file]);
    rmSync(file);
    return { ...measured, lines };
  });
  return all.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

function comparePayments({ accounts, rows, factor, releaseRuns, carried, carryFactor }: Payments): Row[] {
  const file = payments(accounts, rows);
  const question = ["--min-len", "3", "-k", "7", file];
  const theirs = listToFile(release("enum", ...question), releaseRuns);
  const ours = listToFile(cycles("enum", ...question), 3);
  const count = measure(cycles("count", ...question), { runs: 3 });
  const carry = listToFile(cycles("enum", "--weight", "amount", "--carry", "0.2:3", "-k", "7", file), 3);
  verify("cycles listed", ours.lines, theirs.lines);
  verify("cycles counted", totalOf(count.output), theirs.lines);
  verify("cycles that carry on", carry.lines, carried);
  const graph = `${rows.toLocaleString("en")} random payments`;
  return [
    fasterThan(`list the cycles of 3 to 7 edges of ${graph}, to a file`, ours, "1.0.0", theirs, factor),
    withinTimes("count them", count, "listing", ours, 1),
    fasterThan("list with `--carry 0.2:3`", carry, "1.0.0 without the rule", theirs, carryFactor),
  ];
}

function compareWithHubs(name: string, path: string): Row[] {
  const commands = [cycles, release].map((version) => version("enum", "-k", "5", dataFile(path)));
  verify(`${name}'s cycles`, countLines(commands[0]), countLines(commands[1]));
  const [ours, theirs] = measureInTurn(commands, { discard: true });
  return [withinTimes(`list ${name}, k = 5`, ours, "1.0.0", theirs, NOISE)];
}

function compareImpossibleLength(): Row[] {
  const graph = ["--undirected", dataFile("cases/bipartite.txt")];
  const [ours, load] = measureInTurn([
    cycles("enum", "--min-len", "9", "-k", "9", ...graph),
    cycles("stats", ...graph),
  ]);
  verify("odd cycles", ours.output, "");
  return [withinTimes("ask a bipartite graph for its 9-cycles", ours, "`stats`", load, 1.5)];
}

export const sparseComparisons: Comparison[] = [
  ...Object.entries(PAYMENTS).map(([size, one]) => ({ name: `${size} payments`, run: () => comparePayments(one) })),
  ...Object.entries(WITH_HUBS).map(([name, path]) => ({
    name: `hubs ${name}`,
    run: () => compareWithHubs(name, path),
  })),
  { name: "bipartite", run: compareImpossibleLength },
];
