import { appendFileSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Queue } from "bullmq";
import { expect, test } from "vitest";
import { PROJECT, run, until } from "../support/processes.js";
import { cluster, complete, file, finishedBy, LONG_ANSWER, LONG_COUNT } from "./harness.js";

test("every kind of count comes out as it does locally, and leaves nothing in Redis", async () => {
  const { launch, worker, expectAnswer } = await cluster();
  worker();
  worker("-j 2");
  for (const args of [
    `count -k 7 ${complete(40)}`,
    `count -k 9 --undirected ${complete(30)}`,
    `count -f json ${complete(18)}`,
    `count --per-vertex ${complete(10)}`,
    `count --per-edge -k 3 ${complete(150)}`,
    "count --time date --window 7d --increasing --weight amount --max-weight 30000 fixtures/payments.csv",
    `count ${file("empty.txt", "")}`,
  ]) {
    await expectAnswer(launch(args), run(args).stdout);
  }
});

test.each(["text", "csv", "jsonl"])("a %s listing is a file for each unit, with a manifest", async (format) => {
  const { launch, worker } = await cluster();
  worker("-j 2");
  const args = `enum -f ${format} --canonical ${complete(9)}`;
  const submitter = launch(args);
  expect(await submitter.ended).toBe(0);
  const { directory, files, total } = JSON.parse(submitter.stdout);
  const read = (name) => readFileSync(join(file("results"), directory, name), "utf8");
  expect(read("manifest.json")).toBe(submitter.stdout);
  expect(readdirSync(join(file("results"), directory))).toEqual([...files.map(({ name }) => name), "manifest.json"]);
  expect(files.map(({ name }) => read(name).length)).toEqual(files.map(({ bytes }) => bytes));

  const joined = files.map(({ name }) => read(name)).join("");
  const comparable = (text) => (format === "csv" ? text.replace(/^cycle.*\n|^\d+,/gm, "") : text);
  expect([total, comparable(joined) === comparable(run(args).stdout)]).toEqual([125_665, true]);
  if (format === "csv") expect(new Set(joined.match(/^\d+,1,/gm)).size).toBe(total);
});

test.each(["SIGKILL", "SIGTERM"])("a worker that gets %s in mid-unit loses nothing", async (signal) => {
  const { client, launch, worker, expectAnswer } = await cluster();
  const doomed = worker();
  const submitter = launch(LONG_COUNT);
  await until(() => finishedBy(doomed).length >= 20);
  doomed.child.kill("SIGSTOP");
  const [active] = await client.keys("cycles:*:active");
  expect(await client.llen(active)).toBeGreaterThan(0);
  doomed.child.kill(signal);
  doomed.child.kill("SIGCONT");
  worker();
  await expectAnswer(submitter, LONG_ANSWER);
});

test("a unit that ran twice counts once", async () => {
  const { client, launch, worker, expectAnswer } = await cluster();
  const sleeper = worker();
  const submitter = launch(LONG_COUNT);
  await until(() => finishedBy(sleeper).length >= 20);
  // The submitter waits too, so that the job is still open when the sleeper wakes and hands in its units.
  for (const { child } of [sleeper, submitter]) child.kill("SIGSTOP");
  const [active] = await client.keys("cycles:*:active");
  const other = worker();
  await until(async () => (await client.exists(active, active.replace("active", "wait"))) === 0);
  sleeper.child.kill("SIGCONT");
  await until(() => finishedBy(sleeper).some((unit) => finishedBy(other).includes(unit)));
  submitter.child.kill("SIGCONT");
  await expectAnswer(submitter, LONG_ANSWER);
});

test("a restarted submitter picks its job up again", async () => {
  const { launch, worker, expectAnswer } = await cluster();
  const workers = [worker(), worker()];
  const first = launch(LONG_COUNT);
  await until(() => workers.flatMap(finishedBy).length >= 50);
  first.child.kill("SIGKILL");
  await expectAnswer(launch(LONG_COUNT), LONG_ANSWER);
  const finished = workers.flatMap(finishedBy);
  expect(new Set(finished).size).toBe(finished.length);
});

test.each([
  ["keeps", true],
  ["loses", false],
])("a job outlives a restart of a Redis that %s its data", async (_, isPersistent) => {
  mkdirSync(file("redis"), { recursive: true });
  const { redis, launch, worker, expectAnswer } = await cluster(isPersistent ? { directory: file("redis") } : {});
  const workers = [worker(), worker()];
  const submitter = launch(LONG_COUNT);
  await until(() => workers.flatMap(finishedBy).length >= 200);
  await redis.kill();
  await until(() => submitter.stderr.includes("lost the connection"));
  await redis.start();
  await expectAnswer(submitter, LONG_ANSWER);
});

test("with no worker, or one of another version, the submitter says so and waits", async () => {
  const { launch, worker, expectAnswer } = await cluster();
  const submitter = launch("count fixtures/friends.txt");
  await until(() => submitter.stderr.includes("no workers"));

  for (const name of ["bin", "dist"]) cpSync(join(PROJECT, name), file(`other/${name}`), { recursive: true });
  symlinkSync(join(PROJECT, "node_modules"), file("other/node_modules"));
  appendFileSync(file("other/dist/thread.cjs"), "// Another build.\n");
  const stranger = launch("worker", { binary: file("other/bin/cycles.js") });
  await until(() => stranger.stderr.includes("cannot serve job"));
  const [, version] = /cannot serve job .* this is (\S+)/.exec(stranger.stderr);
  await until(() => submitter.stderr.includes(`workers of version ${version} cannot`));
  worker();
  await expectAnswer(submitter, "2\t1\n3\t2\n5\t1\n");
});

test("a unit that keeps failing stops the job with its cause", async () => {
  const { launch, worker } = await cluster();
  worker();
  const submitter = launch(`count -a liu-wang --max-memory 2MB ${complete(13)}`);
  expect([await submitter.ended, submitter.stdout, submitter.stderr]).toEqual([
    3,
    "",
    expect.stringContaining("--max-memory"),
  ]);
});

test("a password is never printed", async () => {
  const { redis, launch, worker } = await cluster({ password: "hunter2" });
  const outputs = [worker(), launch("count -v fixtures/friends.txt")];
  expect(await outputs[1].ended).toBe(0);
  const attempt = (url, status, reason) => {
    for (const command of ["worker", "count fixtures/friends.txt"]) {
      outputs.push(run(`${command} --cluster ${url}`));
      expect(outputs.at(-1)).toMatchObject({ status, stderr: expect.stringMatching(reason) });
    }
  };
  attempt(redis.url.replace("hunter2", "hunter2x"), 2, /password/);
  attempt(redis.url.replace("hunter2", "hunter2/x"), 2, /percent-encoded/);
  outputs.push(run(`count --clustr=${redis.url}`));
  await redis.kill();
  attempt(redis.url, 3, new RegExp(`cannot reach Redis at 127.0.0.1:${redis.port}`));
  expect(outputs.map(({ stdout, stderr }) => stdout + stderr).join()).not.toContain("hunter2");
});

test("a worker refuses damaged jobs and tasks, writes nothing for them, and goes on serving", async () => {
  const { client, launch, worker } = await cluster();
  const abandoned = launch(`enum -v ${complete(5)}`);
  await until(() => abandoned.stderr.includes("published"));
  abandoned.child.kill("SIGKILL");
  const [[id, version]] = Object.entries(await client.hgetall("cycles:jobs"));
  await client.hset(`cycles:${"0".repeat(32)}:order`, "0", "{}");
  await client.hset("cycles:jobs", "0".repeat(32), version, "../escaped", version);
  const queue = new Queue(id, { connection: client, prefix: "cycles" });
  await queue.add("unit", "../../escaped");
  await queue.add("manifest", [["../../escaped", 1]]);

  const serving = worker();
  await until(
    () => serving.stderr.match(/task is malformed/g)?.length === 2 && serving.stderr.includes("data is damaged"),
  );
  expect(existsSync(file("escaped")) || existsSync(file("escaped.txt"))).toBe(false);
  expect(readdirSync(join(file("results"), `cycles-${id}`)).every((name) => /^(\d+\.txt|\..*tmp)$/.test(name))).toBe(
    true,
  );
  const submitter = launch("count --total fixtures/friends.txt");
  expect([await submitter.ended, submitter.stdout]).toEqual([0, "4\n"]);
});
