// Runs the command behind one cell of a table, and formats cells and tables.
import { spawnSync } from "node:child_process";
import { cycles, figure, verify } from "../harness.js";

const STOPPED_EARLY = 3;

/** A count that ran to its end, or why it did not. */
export type Outcome = { seconds: number; total: bigint } | { stopped: string };

/** Times `cycles count` as a whole process, for at most `budget` seconds. */
export function timeCount(args: string[], budget: number): Outcome {
  const [program, ...rest] = cycles("count", "--total", "--timeout", `${budget}s`, ...args);
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, rest, { encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (status === STOPPED_EARLY) return { stopped: seconds >= budget ? `over ${budget}` : "stopped" };
  if (status !== 0) throw new Error(`count ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return { seconds, total: BigInt(stdout) };
}

/** The total of those that finished, which must all agree. */
export function agreedTotal(what: string, outcomes: Outcome[]): bigint | undefined {
  const totals = outcomes.flatMap((outcome) => ("total" in outcome ? [outcome.total] : []));
  for (const total of totals) verify(what, total, totals[0]);
  return totals[0];
}

export function timeCell(outcome: Outcome): string {
  return "stopped" in outcome ? outcome.stopped : figure(outcome.seconds);
}

export function plainCell(value: number | bigint | undefined): string {
  return value?.toLocaleString("en-US") ?? "–";
}

/** As the paper prints its figures. */
export function threeDigits(value: number | bigint | undefined): string {
  if (value === undefined) return "–";
  const number = Number(value);
  return number >= 1 && number < 1000 ? number.toPrecision(3) : number.toExponential(2).replace("+", "");
}

export function agreementMark(ours: string, theirs: string): string {
  if (ours === "–" || theirs === "–") return "";
  return ours === theirs ? "✓" : "✗";
}

export function markdownTable(header: string[], rows: string[][]): string {
  const lines = [header, header.map(() => "---"), ...rows];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
