import { expect, test } from "vitest";
import { completeDigraph } from "../support/graphs.js";
import { edgeList, run, until } from "../support/processes.js";
import { cluster, complete, file, finishedBy, LONG_ANSWER, LONG_COUNT } from "./harness.js";

const SHORT_COUNT = `count -v -a lc-cycles ${complete(10)}`;
const SHORT_ANSWER = run(`count ${complete(10)}`).stdout;

test.each([
  ["while it runs", true],
  ["after it has ended", false],
])("a unit whose lock lapsed is not run again when it comes back %s", async (_, isAtOnce) => {
  const { client, launch, worker, expectAnswer } = await cluster();
  const serving = worker();
  // With a bound, Johnson's search is cut only between roots, and the first root has most of the work.
  const query = `-k 3 ${file("dense.txt", edgeList(completeDigraph(11)))}`;
  const submitter = launch(`count -a johnson ${query}`);
  await until(() => serving.stderr.includes("began unit-0"));
  serving.child.kill("SIGSTOP");
  const [lock] = await client.keys("cycles:*:unit-0:lock");
  const base = lock.replace("unit-0:lock", "");
  // What BullMQ does to a stalled task within a few seconds.
  const requeue = client.multi().lrem(`${base}active`, 1, "unit-0").rpush(`${base}wait`, "unit-0");
  await client.del(lock);
  if (isAtOnce) await requeue.zadd(`${base}marker`, 0, "0").exec();
  serving.child.kill("SIGCONT");
  await expectAnswer(submitter, run(`count ${query}`).stdout);
  expect(serving.stderr).toContain("lost a lock");
  expect(serving.stderr.match(/began unit-0/g)).toHaveLength(1);
});

test("submitters that share a job all print its answer, and no unit runs twice", async () => {
  const { launch, worker, expectNoKeys } = await cluster();
  for (let round = 0; round < 3; round++) {
    const submitters = [launch(SHORT_COUNT), launch(SHORT_COUNT), launch(SHORT_COUNT)];
    await until(() => submitters.every(({ stderr }) => stderr.includes(" job ")));
    const serving = worker();
    for (const submitter of submitters) expect([await submitter.ended, submitter.stdout]).toEqual([0, SHORT_ANSWER]);
    await expectNoKeys();
    expect(new Set(finishedBy(serving)).size).toBe(finishedBy(serving).length);
    serving.child.kill("SIGKILL");
  }
});

test("a submitter that slept through the removal of its job submits it again", async () => {
  const { launch, worker, expectAnswer } = await cluster();
  const sleeper = launch(SHORT_COUNT);
  await until(() => sleeper.stderr.includes("published"));
  sleeper.child.kill("SIGSTOP");
  worker();
  await expectAnswer(launch(SHORT_COUNT), SHORT_ANSWER);
  sleeper.child.kill("SIGCONT");
  await expectAnswer(sleeper, SHORT_ANSWER);
});

test("a count is printed even if its keys cannot be removed", async () => {
  const { client, redis, launch, worker } = await cluster();
  await client.acl("SETUSER", "keeper", "on", ">secret", "~*", "+@all", "-hdel");
  worker();
  const submitter = launch(SHORT_COUNT, { url: redis.url.replace("//", "//keeper:secret@") });
  expect([await submitter.ended, submitter.stdout]).toEqual([0, SHORT_ANSWER]);
  expect(submitter.stderr).toMatch(/may be left in Redis.*permission/);
});

test.each(["*:order", "jobs", "*:wait", "*:unit-0", "*:meta", "*:submitters"])(
  "a job goes on when cycles:%s is lost before a worker joins",
  async (pattern) => {
    const { client, launch, worker, expectAnswer } = await cluster();
    const submitter = launch(SHORT_COUNT);
    await until(() => submitter.stderr.includes("published"));
    expect(await client.del(await client.keys(`cycles:${pattern}`))).toBe(1);
    worker();
    await expectAnswer(submitter, SHORT_ANSWER);
  },
);

test("results that are lost before they are read are made again", async () => {
  const { client, launch, worker, expectAnswer } = await cluster();
  const submitter = launch(`${LONG_COUNT} -v`);
  await until(() => submitter.stderr.includes("published"));
  submitter.child.kill("SIGSTOP");
  const serving = worker("-j 2");
  await until(() => finishedBy(serving).length >= 20);
  const [completed] = await client.keys("cycles:*:completed");
  const [unlisted, emptied] = await client.zrange(completed, 0, 1);
  await client.zrem(completed, unlisted);
  await client.del(completed.replace("completed", emptied));
  submitter.child.kill("SIGCONT");
  await expectAnswer(submitter, LONG_ANSWER);
});
