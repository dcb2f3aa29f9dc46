import { existsSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { completeDigraph, runsOf } from "../support/graphs.js";
import { edgeList, run, scratch, shell, start, until } from "../support/processes.js";
import { slowTest } from "../support/slow.js";

const { file } = scratch();
const ENDLESS = file("endless.txt", edgeList(completeDigraph(40)));
const WHOLE_LINES = /^\d.*\d\n$/s;

test("a closed pipe ends an endless listing quietly", () => {
  const { status, stdout, stderr } = shell(`cycles enum ${ENDLESS} | head -n 2`);
  expect({ status, stderr, lines: stdout.split("\n").length - 1 }).toEqual({ status: 0, stderr: "", lines: 2 });
  expect(shell(`cycles enum --fail-if-any ${ENDLESS} | head -n 1`).status).toBe(1);
});

test("a closed pipe ends anything else quietly too", () => {
  for (const args of ["--help", "count --help", "--version", "count fixtures/friends.txt"]) {
    expect(shell(`cycles ${args} | true`)).toEqual({ status: 0, stdout: "", stderr: "" });
  }
});

test("a timeout exits with 3, and a count never looks complete", () => {
  expect(run(`count --timeout 500ms ${ENDLESS}`)).toMatchObject({
    status: 3,
    stdout: "",
    stderr: expect.stringMatching(/--timeout.*incomplete/),
  });
  const { status, stdout } = run(`count --timeout 0.5 -f json ${ENDLESS}`);
  expect([status, JSON.parse(stdout).complete]).toEqual([3, false]);
  expect(run(`enum -f dot --timeout 500ms ${ENDLESS}`).stdout).not.toContain("}");
});

test("a timeout ends a wait for input", async () => {
  expect(await start("count --timeout 300ms").ended).toBe(3);
});

test.each(["SIGINT", "SIGTERM"])("%s exits with 130 after a whole line", async (signal) => {
  const running = start(["enum", ENDLESS]);
  await until(() => running.stdout.length > 1e6);
  running.child.kill(signal);
  expect(await running.ended).toBe(130);
  expect(running.stdout.slice(-500).trimStart()).toMatch(WHOLE_LINES);
});

test("a stalled reader holds up neither a timeout nor a whole last line", () => {
  const done = file("status");
  const { stdout } = shell(
    `(cycles enum --timeout ${runsOf(1)}s ${ENDLESS}; echo $? > ${done}) | (until [ -s ${done} ]; do sleep 0.05; done; cat)`,
  );
  expect(readFileSync(done, "utf8")).toBe("3\n");
  expect(stdout).toMatch(WHOLE_LINES);
});

test.skipIf(process.platform !== "linux")("a stalled reader does not grow memory", async () => {
  const { child, ended } = start(["enum", "-j", "2", ENDLESS], { reads: false });
  await sleep(runsOf(1500));
  const peak = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1]);
  const rest = text(child.stdout);
  child.kill("SIGINT");
  await Promise.all([ended, rest]);
  expect(peak).toBeLessThan(250_000);
});

test.skipIf(!existsSync("/dev/full"))("a full disk exits with 3", () => {
  for (const line of [
    `enum -o /dev/full ${ENDLESS}`,
    `enum ${ENDLESS} > /dev/full`,
    "count fixtures/friends.txt > /dev/full",
  ]) {
    expect(shell(`cycles ${line}`)).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/^cycles: .*no space.*\n$/),
    });
  }
});

test("a file that can grow no more ends in a whole line", () => {
  expect(shell(`trap '' XFSZ; ulimit -f 101; cycles enum -o ${file("capped")} ${ENDLESS}`).status).toBe(3);
  expect(readFileSync(file("capped"), "utf8")).toMatch(WHOLE_LINES);
});

test("the memory limit exits with 3", () => {
  const { status, stderr } = run(`count -a liu-wang --max-memory 5MB ${ENDLESS}`);
  expect([status, stderr]).toEqual([3, expect.stringMatching(/^cycles: .*--max-memory.*\n$/)]);
});

slowTest("an endless search suggests --max-len", async () => {
  const running = start(["count", "-j", "1", ENDLESS]);
  await until(() => running.stderr.includes("\n"));
  running.child.kill("SIGKILL");
  expect(running.stderr).toContain("--max-len");
});
