// Times whole processes side by side, checks what they print, and reports ratios against targets.
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const PROJECT = fileURLToPath(new URL("..", import.meta.url));
/** Holds `graphs/` and `families/`. */
export const DATA = resolve(process.env.CYCLES_DATA ?? join(PROJECT, "../shared"));

const RELEASE = "24c82bb";

/** Thrown when a peer or a data file is missing; the comparison is then reported as skipped. */
export class Skip extends Error {}

export interface Measurement {
  /** The median of the runs. */
  seconds: number;
  peakBytes: number;
  /** Standard output, unless it was discarded. */
  output: string;
}

export interface Row {
  work: string;
  /** The figures measured, such as "0.50 s against DuckDB's 19 s". */
  measured: string;
  /** Absent where a figure is only reported. */
  target?: { text: string; met: boolean };
}

/** One row or a few related ones. It throws if an answer is wrong. */
export interface Comparison {
  name: string;
  run(): Row[] | Promise<Row[]>;
}

export function cached(name: string): string {
  const folder = join(PROJECT, "bench/.cache");
  mkdirSync(folder, { recursive: true });
  return join(folder, name);
}

export function dataFile(name: string): string {
  const path = join(DATA, name);
  if (!existsSync(path)) throw new Skip(`no ${name} under CYCLES_DATA`);
  return path;
}

export function cycles(...args: string[]): string[] {
  return [process.execPath, join(PROJECT, "bin/cycles.js"), ...args];
}

export interface MeasureOptions {
  runs?: number;
  /** Send standard output to /dev/null. */
  discard?: boolean;
  /** Record peak memory, which needs a Node process. */
  memory?: boolean;
}

export function measure(command: string[], options: MeasureOptions = {}): Measurement {
  return measureInTurn([command], options)[0];
}

/** Runs the commands in turn, round after round, so that a slow spell of the machine falls on all alike. */
export function measureInTurn(commands: string[][], { runs = 5, ...options }: MeasureOptions = {}): Measurement[] {
  const rounds = Array.from({ length: runs }, () => commands.map((command) => runOnce(command, options)));
  return commands.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a.seconds - b.seconds)[runs >> 1]);
}

function runOnce([program, ...args]: string[], { discard, memory }: MeasureOptions): Measurement {
  const peakFile = cached("peak");
  const preload = memory ? ["--require", join(PROJECT, "bench/report-peak.cjs")] : [];
  const sink = discard ? openSync("/dev/null", "w") : "pipe";
  const start = performance.now();
  const result = spawnSync(program, [...preload, ...args], {
    stdio: ["ignore", sink, "pipe"],
    encoding: "utf8",
    maxBuffer: 2 ** 29,
    // With extra certificates set, Node reads all its certificates at every start, which is no part of any work here.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, PEAK_FILE: peakFile },
  });
  const seconds = (performance.now() - start) / 1000;
  if (sink !== "pipe") closeSync(sink);
  if (result.status !== 0) throw new Error(`${args.join(" ")} failed: ${result.error?.message ?? result.stderr}`);
  return {
    seconds,
    peakBytes: memory ? Number(readFileSync(peakFile, "utf8")) : Number.NaN,
    output: result.stdout ?? "",
  };
}

export function verify(what: string, actual: unknown, expected: unknown): void {
  if (String(actual) !== String(expected)) throw new Error(`${what}: expected ${expected}, got ${actual}`);
}

/** Reads the `LENGTH<TAB>COUNT` rows that `cycles count` prints. */
export function parseCounts(output: string): Map<number, bigint> {
  const rows = output.split("\n").filter(Boolean);
  return new Map(rows.map((row) => row.split("\t")).map(([length, count]) => [Number(length), BigInt(count)]));
}

export function figure(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/** A row for "ours is at least `factor` times faster than theirs". */
export function fasterThan(work: string, ours: Measurement, peer: string, theirs: Measurement, factor?: number): Row {
  const ratio = theirs.seconds / ours.seconds;
  const verdict = ratio >= 1 ? `${figure(ratio)} times faster` : `${figure(1 / ratio)} times as long`;
  const measured = `${figure(ours.seconds)} s; ${peer} ${figure(theirs.seconds)} s; ${verdict}`;
  return { work, measured, target: factor ? { text: `at least ${factor}`, met: ratio >= factor } : undefined };
}

/** A row for "ours takes at most `factor` times as long as theirs". */
export function withinTimes(work: string, ours: Measurement, peer: string, theirs: Measurement, factor: number): Row {
  const ratio = ours.seconds / theirs.seconds;
  const measured = `${figure(ours.seconds)} s; ${peer} ${figure(theirs.seconds)} s; ${figure(ratio)} times as long`;
  return { work, measured, target: { text: `at most ${factor}`, met: ratio <= factor } };
}

/** The lines that a command prints, for output too large to keep. */
export function countLines(command: string[]): bigint {
  return BigInt(measure(["bash", "-o", "pipefail", "-c", '"$@" | wc -l', "-", ...command], { runs: 1 }).output);
}

export function totalOf(output: string): bigint {
  return [...parseCounts(output).values()].reduce((sum, count) => sum + count, 0n);
}

/** The command of release 1.0.0, which is built from git when first asked for. */
export function release(...args: string[]): string[] {
  const folder = cached(`release-${RELEASE}`);
  if (!existsSync(join(folder, "dist/cli.cjs"))) {
    const script = 'mkdir -p "$1" && git archive "$2" | tar -x -C "$1" && cd "$1" && node scripts/build.js';
    const { status } = spawnSync("sh", ["-c", script, "-", folder, RELEASE], { cwd: PROJECT, stdio: "ignore" });
    if (status !== 0) throw new Skip(`cannot build commit ${RELEASE}`);
  }
  return [process.execPath, join(folder, "bin/cycles.js"), ...args];
}

/** A CSV file of `from,to,amount` between random accounts, from the generator beside the data. */
export function payments(accounts: number, rows: number, seed = 1): string {
  const path = cached(`payments-${accounts}-${rows}-${seed}.csv`);
  const generator = [process.execPath, dataFile("generate"), String(accounts), String(rows), String(seed)];
  if (!existsSync(path)) writeFileSync(path, measure(generator, { runs: 1 }).output);
  return path;
}
