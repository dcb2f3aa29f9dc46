// A Redis of the test's own, with workers and submitters that are killed when the test ends.
import { Redis } from "ioredis";
import { afterEach, expect } from "vitest";
import { completeDigraph } from "../support/graphs.js";
import { edgeList, run, scratch, start } from "../support/processes.js";
import { ownRedis } from "../support/redis.js";

export const { file } = scratch();
export const complete = (size) => file(`complete-${size}.txt`, edgeList([[0, 0], ...completeDigraph(size)]));
export const LONG_COUNT = `count -a lc-cycles ${complete(12)}`;
/** The subset table's answer, which owes nothing to the search on the cluster. */
export const LONG_ANSWER = run(`count ${complete(12)}`).stdout;

export const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export async function cluster(options) {
  const redis = await ownRedis(options);
  const client = new Redis(redis.url, { maxRetriesPerRequest: null }).on("error", () => {});
  cleanUps.push(redis.kill, () => client.disconnect());
  const launch = (args, { url = redis.url, ...settings } = {}) => {
    const running = start(`${args} --cluster ${url}`, settings);
    cleanUps.push(() => running.child.kill("SIGKILL"));
    return running;
  };
  const worker = (flags = "-j 1") => launch(`worker -v -o ${file("results")} ${flags}`);
  // A worker that joined at the last moment sweeps up after itself.
  const expectNoKeys = () => expect.poll(() => client.keys("*"), { timeout: 1500 }).toEqual([]);
  const expectAnswer = async (submitter, stdout) => {
    expect({ status: await submitter.ended, stdout: submitter.stdout }).toEqual({ status: 0, stdout });
    await expectNoKeys();
  };
  return { redis, client, launch, worker, expectAnswer, expectNoKeys };
}

export const finishedBy = (worker) => worker.stderr.match(/finished unit-\d+/g) ?? [];
