// The instances of a path-counting contest, as cycles through one added vertex: how many are solved in a time limit.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { type Comparison, cycles, dataFile, figure, verify } from "./harness.js";

const SECONDS_EACH = 10;
const TARGET = 33;

/** Undefined if the time runs out. */
function secondsToSolve(folder: string, args: string[], expected: string): number | undefined {
  const [program, ...rest] = cycles(...args);
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync(program, rest, {
    cwd: folder,
    encoding: "utf8",
    timeout: 1000 * SECONDS_EACH,
    killSignal: "SIGKILL",
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT") return undefined;
  if (status !== 0) throw new Error(`${args.join(" ")} failed: ${error?.message ?? stderr}`);
  verify(args.join(" "), `total:${stdout.trim()}`, expected);
  return (performance.now() - start) / 1000;
}

export const contestComparisons: Comparison[] = [
  {
    name: "contest",
    run() {
      const table = dataFile("contest/expected.tsv");
      const rows = readFileSync(table, "utf8")
        .split("\n")
        .filter((line) => line && !line.startsWith("#"));
      const times: number[] = [];
      const unsolved: string[] = [];
      for (const [, command, expected] of rows.map((row) => row.split("\t"))) {
        const args = command.split(" ");
        const seconds = secondsToSolve(dirname(table), args, expected);
        if (seconds === undefined) unsolved.push(args[args.length - 1]);
        else times.push(seconds);
      }
      const total = times.reduce((sum, seconds) => sum + seconds, 0);
      const left = unsolved.length > 0 ? `; not ${unsolved.join(", ")}` : "";
      return [
        {
          work: `contest instances solved in ${SECONDS_EACH} s each`,
          measured: `${times.length} of ${rows.length}, in ${figure(total)} s together${left}`,
          target: { text: `at least ${TARGET}`, met: times.length >= TARGET },
        },
      ];
    },
  },
];
