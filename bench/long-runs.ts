import { spawn } from "node:child_process";
import { rmSync, statSync } from "node:fs";
import { tableOf } from "../src/api/graph.js";
import { summarize } from "../src/count/summary.js";
import { readGraph } from "../src/index.js";
import { allUnits } from "../src/plan/job.js";
import { planJob } from "../src/plan/planner.js";
import { poseProblem } from "../src/query/problem.js";
import { Count } from "../src/run/counting.js";
import { Session } from "../src/run/session.js";
import { ownRedis } from "../test/support/redis.js";
import {
  type Comparison,
  cached,
  countLines,
  cycles,
  dataFile,
  figure,
  measure,
  measureInTurn,
  Skip,
  totalOf,
  verify,
  withinTimes,
} from "./harness.js";

const SHARDS = 16;
/** A search that takes many seconds, and whose answer the closed forms check. */
const LONG_JOB = { file: "graphs/wiki-Vote.txt.gz", bound: 6, algorithm: "lc-cycles" } as const;

function longCount(...args: string[]): string[] {
  return cycles("count", "-a", LONG_JOB.algorithm, "-k", String(LONG_JOB.bound), ...args, dataFile(LONG_JOB.file));
}

function longAnswer(): string {
  return measure(cycles("count", "-k", String(LONG_JOB.bound), dataFile(LONG_JOB.file)), { runs: 1 }).output;
}

/** The command, after removing what its last run left. */
function afresh(paths: string[], command: string[]): string[] {
  return ["bash", "-c", `rm -f "\${@:1:${paths.length}}"; exec "\${@:${paths.length + 1}}"`, "-", ...paths, ...command];
}

function spread(values: number[]): number {
  return (Math.max(...values) * values.length) / values.reduce((sum, value) => sum + value, 0);
}

async function secondsOfEachUnit(): Promise<number[]> {
  const graph = await readGraph(dataFile(LONG_JOB.file));
  const problem = await poseProblem(
    tableOf(graph),
    { algorithm: LONG_JOB.algorithm, maxLength: LONG_JOB.bound },
    "count",
  );
  const count = await Count.open(problem, await planJob(problem), await Session.open({ threads: 1 }));
  const ends = [performance.now()];
  await count.run(allUnits(count.job), () => ends.push(performance.now()));
  verify("units timed", summarize(count.ledger()).total, totalOf(longAnswer()));
  return ends.slice(1).map((end, unit) => (end - ends[unit]) / 1000);
}

/** The speed-up if each unit in turn goes to the worker that is free first, and nothing else costs time. */
function projectedSpeedUp(seconds: number[], workers: number): number {
  const busyUntil = new Array<number>(workers).fill(0);
  for (const cost of seconds) busyUntil[busyUntil.indexOf(Math.min(...busyUntil))] += cost;
  return workers / spread(busyUntil);
}

export const longRunComparisons: Comparison[] = [
  {
    name: "checkpoint",
    run() {
      const checkpoint = cached("checkpoint");
      const runs = measureInTurn(
        [afresh([checkpoint], longCount("--checkpoint", checkpoint)), afresh([checkpoint], longCount())],
        { runs: 3 },
      );
      verify("count with a checkpoint", runs[0].output, runs[1].output);
      return [withinTimes("`count -a lc-cycles -k 6 --checkpoint`, wiki-Vote", runs[0], "without", runs[1], 1.03)];
    },
  },
  {
    name: "checkpoint of a listing",
    run() {
      const [checkpoint, ...outputs] = ["checkpoint", "listed-1", "listed-2"].map(cached);
      const file = dataFile("graphs/as-caida20071105.txt.gz");
      const list = (output: string, ...args: string[]): string[] =>
        afresh([checkpoint, output], cycles("enum", "-k", "5", "-o", output, ...args, file));
      const runs = measureInTurn([list(outputs[0], "--checkpoint", checkpoint), list(outputs[1])], { runs: 3 });
      measure(["cmp", ...outputs], { runs: 1 });
      const size = `${figure(statSync(outputs[0]).size / 1e9)} GB`;
      for (const output of outputs) rmSync(output);
      return [withinTimes(`\`enum -k 5 --checkpoint\`, as-caida, ${size}`, runs[0], "without", runs[1], 1.03)];
    },
  },
  {
    name: "shards",
    run() {
      const args = ["-k", "5", dataFile("graphs/email-EuAll.txt.gz")];
      const commands = Array.from({ length: SHARDS }, (_, i) =>
        cycles("enum", "-j", "1", "--shard", `${i + 1}/${SHARDS}`, ...args),
      );
      const lines = commands.map(countLines);
      verify(
        "cycles in all shards",
        lines.reduce((a, b) => a + b),
        totalOf(measure(cycles("count", ...args), { runs: 1 }).output),
      );
      const seconds = measureInTurn(commands, { discard: true, runs: 3 }).map((run) => run.seconds);
      return Object.entries({ cycles: spread(lines.map(Number)), time: spread(seconds) }).map(([what, ratio]) => ({
        work: `the largest of ${SHARDS} shards of email-EuAll's listing, k = 5, by ${what}`,
        measured: `${figure(ratio)} times the mean`,
        target: { text: "at most 1.25", met: ratio <= 1.25 },
      }));
    },
  },
  {
    name: "cluster",
    async run() {
      const expected = longAnswer();
      const redis = await ownRedis().catch(() => {
        throw new Skip("needs redis-server");
      });
      const [node, ...args] = cycles("worker", "-j", "1", "--cluster", redis.url);
      const workers = [1, 2].map(() => spawn(node, args, { stdio: "ignore" }));
      try {
        const runs = measureInTurn([longCount("--cluster", redis.url), longCount("-j", "2")], { runs: 1 });
        for (const { output } of runs) verify("the long count", output, expected);
        return [
          withinTimes("two one-thread workers, `lc-cycles` on wiki-Vote, k = 6", runs[0], "two threads", runs[1], 1.2),
        ];
      } finally {
        for (const worker of workers) worker.kill("SIGKILL");
        await redis.kill();
      }
    },
  },
  {
    name: "projection",
    async run() {
      const seconds = await secondsOfEachUnit();
      return [16, 64, 256].map((workers) => ({
        work: `projection: that job on ${workers} one-thread workers`,
        measured: `${figure(projectedSpeedUp(seconds, workers))} times one worker, from the times of its ${seconds.length} units`,
      }));
    },
  },
];
