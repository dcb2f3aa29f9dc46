import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { Random } from "../../src/graph/random.js";
import { seal } from "../../src/stored/envelope.js";
import { completeDigraph, runsOf } from "../support/graphs.js";
import { edgeList, run, scratch, start, until } from "../support/processes.js";
import { slowTest } from "../support/slow.js";

const { file } = scratch();
const hashOf = (path) => createHash("sha256").update(readFileSync(path)).digest("hex");
const stored = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined);
const complete = (size) => file(`complete-${size}.txt`, edgeList(completeDigraph(size)));
/** Saves a hundred times as often as usual, so that kills land in and around saves. */
const SAVING_OFTEN = { env: { ...process.env, CYCLES_CHECKPOINT_MILLIS: "20" } };

/** Kills the command at several random moments, most of them just after a save, and then lets it finish. */
async function killUntilDone(args, checkpoint, seed) {
  const random = new Random(seed);
  const statesResumed = new Set();
  for (let kills = 0; ; kills++) {
    const before = stored(checkpoint)?.checksum;
    const running = start([...args, "--checkpoint", checkpoint, "-j", String(1 + (kills % 3))], SAVING_OFTEN);
    if (kills < runsOf(3)) {
      const isEarly = kills % 4 === 3;
      await until(() => isEarly || running.child.exitCode !== null || stored(checkpoint)?.checksum !== before);
      await sleep(random.below(isEarly ? 200 : 40));
      running.child.kill("SIGKILL");
    }
    const status = await running.ended;
    if (status !== "SIGKILL") return { statesResumed, status, stdout: running.stdout };
    statesResumed.add(stored(checkpoint)?.checksum);
  }
}

/** A run can end before a kill lands, so this starts afresh until one was resumed from several states. All are checked. */
async function expectToSurviveKills(args, checkpoint, check) {
  let resumptions = 0;
  for (let seed = 1; resumptions < 2 && seed <= 10; seed++) {
    rmSync(checkpoint, { force: true });
    const { statesResumed, ...result } = await killUntilDone(args, checkpoint, seed);
    check(result);
    resumptions = statesResumed.size;
  }
  expect(resumptions).toBeGreaterThan(1);
}

// Each of these takes seconds, so the later ones are left to runs with more effort.
const KILLED_COUNTS = [
  ["a search", "-a lc-cycles", "-k 10", completeDigraph(12)],
  ["a count per vertex", "-a lc-cycles", "--per-vertex", completeDigraph(11)],
  [
    "a count from tables",
    "-q",
    "-k 9",
    completeDigraph(40).filter(([from, to]) => (from * to + from + 2 * to) % 7 < 4),
  ],
  ["a subset table", "-q", "--min-len 1", completeDigraph(22)],
];
const KILLED_LISTINGS = [
  ["csv", 10],
  ["text", 11],
];

test.each(KILLED_COUNTS.slice(0, runsOf(1)))(
  "%s that is killed many times ends with the same counts",
  async (name, method, flags, edges) => {
    const args = `count ${flags} ${file("killed.txt", edgeList(edges))}`;
    const expected = { status: 0, stdout: run(args).stdout };
    await expectToSurviveKills(`${args} ${method}`.split(" "), file(`${name}.json`), (result) => {
      expect(result).toEqual(expected);
    });
  },
);

test.each(KILLED_LISTINGS.slice(0, runsOf(1)))(
  "a %s listing that is killed many times ends with the same bytes",
  async (format, size) => {
    const args = ["enum", "-f", format, complete(size), "-o"];
    run([...args, file("whole")]);
    await expectToSurviveKills([...args, file("resumed")], file(`${format}.json`), ({ status }) => {
      expect([status, hashOf(file("resumed"))]).toEqual([0, hashOf(file("whole"))]);
    });
  },
);

test.concurrent.for(["SIGINT", "SIGTERM"])("%s saves at once", async (signal, { expect }) => {
  const checkpoint = file(`${signal}.json`);
  const graph = file(`${signal}.txt`, edgeList(completeDigraph(13)));
  const running = start(["count", "-a", "johnson", "-j", "1", "--checkpoint", checkpoint, graph], {
    env: { ...process.env, CYCLES_CHECKPOINT_MILLIS: "1000000" },
  });
  await until(() => existsSync(checkpoint));
  await sleep(700);
  running.child.kill(signal);
  expect(await running.ended).toBe(130);
  expect(stored(checkpoint).done.length).toBeGreaterThan(0);
  expect(running.stderr).toContain("the same command resumes");
});

slowTest("timeouts add up to the whole listing, limit and shard included", () => {
  const args = `enum -f jsonl --shard 2/3 --limit 2000000 ${complete(11)} -o`;
  let stops = 0;
  while (run(`${args} ${file("timed")} --checkpoint ${file("timed.json")} --timeout ${0.15 + stops / 20}`).status === 3)
    stops++;
  run(`${args} ${file("whole")}`);
  expect(hashOf(file("timed"))).toBe(hashOf(file("whole")));
  expect(stops).toBeGreaterThan(0);
});

test("a finished checkpoint answers again", () => {
  const args = `--fail-if-any --checkpoint ${file("done.json")} fixtures/friends.txt`;
  expect([run(`count ${args}`), run(`count ${args}`)]).toEqual(
    Array(2).fill({ status: 1, stdout: "2\t1\n3\t2\n5\t1\n", stderr: "" }),
  );
  rmSync(file("done.json"));
  expect([1, 2].map(() => run(`enum -o ${file("done.txt")} ${args}`).status)).toEqual([1, 1]);
  expect(readFileSync(file("done.txt"), "utf8")).toBe(run("enum fixtures/friends.txt").stdout);
});

test("after the machine has restarted, output that was never flushed is written again", () => {
  const [checkpoint, output] = [file("reboot.json"), file("reboot.txt")];
  const args = `enum --checkpoint ${checkpoint} -o ${output} ${complete(8)}`;
  run(args);
  const whole = readFileSync(output, "utf8");
  const { format, checksum: _, ...state } = stored(checkpoint);
  writeFileSync(checkpoint, seal(format, { ...state, bootedAt: state.bootedAt - 1000 }));
  writeFileSync(output, "\0".repeat(100) + whole.slice(100));
  expect([run(args).status, readFileSync(output, "utf8") === whole]).toEqual([0, true]);
});

test("a checkpoint that does not fit is refused, and nothing is touched", () => {
  const [checkpoint, output] = [file("fit.json"), file("fit.txt")];
  const list = (rest) => run(`enum --checkpoint ${checkpoint} -o ${output} ${rest}`);
  const expectRefusal = (rest, reason) => {
    const before = [checkpoint, output].map(hashOf);
    expect(list(rest)).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
    expect([checkpoint, output].map(hashOf)).toEqual(before);
  };
  list(complete(6));
  const text = readFileSync(checkpoint, "utf8");
  expectRefusal(complete(7), /fit.json.*another graph/);
  for (const flags of ["-k 4", "-f csv", "--canonical", "--avoid 1", "--no-sort", "--shard 1/2", "--limit 9"]) {
    expectRefusal(`${flags} ${complete(6)}`, /another query/);
  }
  for (const [damaged, reason] of [
    [text.replace(/"cycles":\d/, '"cycles":9'), /damaged/],
    [text.slice(0, 100), /damaged/],
    ["", /damaged/],
    ["null", /not a checkpoint/],
    [text.replace('"version":2', '"version":99'), /version 99/],
  ]) {
    writeFileSync(checkpoint, damaged);
    expectRefusal(complete(6), reason);
  }
  writeFileSync(checkpoint, text);
  writeFileSync(output, "x".repeat(statSync(output).size));
  expectRefusal(complete(6), /fit.txt lacks/);
  truncateSync(output, 10);
  expectRefusal(complete(6), /fit.txt lacks/);
});
