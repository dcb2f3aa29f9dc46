// Runs the real command.
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import { runHosted } from "./hosted.js";

// With extra certificates set, Node reads all its certificates at every start, which doubles a short run.
delete process.env.NODE_EXTRA_CA_CERTS;

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const BINARY = join(PROJECT, "bin/cycles.js");
const NEEDING_A_PROCESS = /^(--timeout|--cluster|\/dev\/)/;

/** `args` is a list, or one string to split at spaces. */
function listOf(args) {
  return typeof args === "string" ? args.split(" ") : args;
}

/** Plain runs share a thread, unless CYCLES_TEST_EFFORT is set: then, as in CI, each has a process. */
export function run(args, options = {}) {
  const { input = "", ...others } = options;
  const isPlain = Object.keys(others).length === 0 && !listOf(args).some((arg) => NEEDING_A_PROCESS.test(arg));
  if (isPlain && !process.env.CYCLES_TEST_EFFORT) return runHosted(listOf(args), input);
  const settings = { cwd: PROJECT, encoding: "utf8", input: "", maxBuffer: 2 ** 29, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BINARY, ...listOf(args)], settings);
  return { status, stdout, stderr };
}

/** Runs a line of bash in which `cycles` is the command under test. */
export function shell(line, cwd = PROJECT) {
  const script = `cycles() { "${process.execPath}" "${BINARY}" "$@"; }; export -f cycles; ${line}`;
  const { status, stdout, stderr } = spawnSync("bash", ["-o", "pipefail", "-c", script], { cwd, encoding: "utf8" });
  return { status, stdout, stderr };
}

/** Starts the command. `stdout` and `stderr` fill as it runs, and `ended` gives its exit status or signal. */
export function start(args, { binary = BINARY, reads = true, ...options } = {}) {
  const child = spawn(process.execPath, [binary, ...listOf(args)], { cwd: PROJECT, ...options });
  const ended = new Promise((resolve) => child.on(reads ? "close" : "exit", (code, signal) => resolve(code ?? signal)));
  const running = { child, ended, stdout: "", stderr: "" };
  for (const name of reads ? ["stdout", "stderr"] : ["stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      running[name] += text;
    });
  }
  return running;
}

export async function until(condition) {
  while (!(await condition())) await sleep(5);
}

/** A directory that is removed after the file's tests. `file(name, text?)` gives a path in it. */
export function scratch() {
  const directory = mkdtempSync(join(tmpdir(), "cycles-"));
  afterAll(() => rmSync(directory, { recursive: true, force: true }));
  const file = (name, text) => {
    if (text !== undefined) writeFileSync(join(directory, name), text);
    return join(directory, name);
  };
  return { directory, file };
}

export function edgeList(edges) {
  return edges.map((edge) => `${edge.join(" ")}\n`).join("");
}
