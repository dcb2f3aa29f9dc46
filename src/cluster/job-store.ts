// A job's keys in Redis, which all begin with `cycles:JOB:`; `cycles:jobs` lists the open jobs. Whatever removes keys is
// one script, so that no other submitter or worker sees half of it.
import type { Redis } from "ioredis";
import { MANIFEST_TASK } from "./manifest.js";

export const PREFIX = "cycles";
const OPEN_JOBS = `${PREFIX}:jobs`;
/** Results are read so many bytes at a time, or one at a time if they are larger. */
const BYTES_PER_READ = 1 << 24;

/** In each script, `job` is the job's id, `base` begins its keys, and the ids of tasks follow from ARGV[3]. */
const PREAMBLE = "local call, job, base = redis.call, ARGV[1], ARGV[2]";

const CLOSE = `
  if call("EXISTS", base .. "submitters") == 1 then return 0 end
  call("HDEL", KEYS[1], job)
  return 1`;

const SWEEP = `
  if call("EXISTS", base .. "submitters") == 1 or call("HEXISTS", KEYS[1], job) == 1 then return end
  for i = 3, #ARGV do call("DEL", base .. ARGV[i], base .. ARGV[i] .. ":lock") end
  local names = "order meta id events marker wait active delayed completed failed stalled stalled-check pc"
  for name in string.gmatch(names, "%S+") do call("DEL", base .. name) end`;

const FORGET = `
  for _, task in ipairs(call("ZRANGE", base .. "failed", 0, -1)) do call("DEL", base .. task) end
  call("DEL", base .. "failed")
  if call("EXISTS", base .. "wait", base .. "active", base .. "delayed") > 0 then return end
  for i = 3, #ARGV do
    local task = ARGV[i]
    if not call("ZSCORE", base .. "completed", task) or call("HEXISTS", base .. task, "returnvalue") == 0 then
      call("DEL", base .. task)
      call("ZREM", base .. "completed", task)
    end
  end`;

/** Each open job's id, and the version that submitted it. */
export async function openJobs(redis: Redis): Promise<Map<string, string>> {
  const entries = Object.entries(await redis.hgetall(OPEN_JOBS));
  return new Map(entries.filter(([id]) => /^[0-9a-f]{32}$/.test(id)));
}

export function taskIdOf(unit: number): string {
  return `unit-${unit}`;
}

export class JobStore {
  private readonly base: string;

  constructor(
    private readonly redis: Redis,
    private readonly id: string,
  ) {
    this.base = `${PREFIX}:${id}:`;
  }

  async isOpen(): Promise<boolean> {
    return (await this.redis.hexists(OPEN_JOBS, this.id)) === 1;
  }

  async isPublished(pieceCount: number): Promise<boolean> {
    return (await this.isOpen()) && (await this.redis.hlen(`${this.base}order`)) === pieceCount;
  }

  async publish(pieces: readonly Buffer[], version: string): Promise<void> {
    const { redis, base } = this;
    // The first piece goes last, so that a worker finds all of them or none.
    for (let n = pieces.length - 1; n >= 0; n--) await redis.hset(`${base}order`, String(n), pieces[n]);
    // Nobody reads BullMQ's events, which hold a second copy of each result.
    await redis.hset(`${base}meta`, "opts.maxLenEvents", 1);
    await redis.hset(OPEN_JOBS, this.id, version);
  }

  async fetch(): Promise<Buffer[]> {
    const pieces: Buffer[] = [];
    for (;;) {
      const piece = await this.redis.hgetBuffer(`${this.base}order`, String(pieces.length));
      if (!piece) return pieces;
      pieces.push(piece);
    }
  }

  /** The results that are in, of the tasks that are wanted. */
  async *results(isWanted: (task: string) => boolean): AsyncGenerator<[task: string, result: unknown]> {
    const { redis, base } = this;
    const tasks = (await redis.zrange(`${base}completed`, "0", "-1")).filter(isWanted);
    const sizes = await Promise.all(tasks.map((task) => redis.hstrlen(base + task, "returnvalue")));
    for (let end = 0; end < tasks.length; ) {
      const first = end;
      for (let bytes = 0; end < tasks.length && bytes < BYTES_PER_READ; end++) bytes += sizes[end];
      const texts = await Promise.all(tasks.slice(first, end).map((task) => redis.hget(base + task, "returnvalue")));
      for (const [i, text] of texts.entries()) if (text !== null) yield [tasks[first + i], JSON.parse(text)];
    }
  }

  /** Removes failed tasks, and what remains of lost ones: BullMQ queues no task whose id it still knows. */
  async forgetUnfinished(tasks: string[]): Promise<void> {
    await this.run(FORGET, tasks);
  }

  /** Shows that a submitter is alive. The job is neither closed nor swept while one is listed. */
  async beat(submitter: string): Promise<void> {
    await this.redis.hincrby(`${this.base}submitters`, submitter, 1);
  }

  /** The number of beats of each submitter. */
  beats(): Promise<Record<string, string>> {
    return this.redis.hgetall(`${this.base}submitters`);
  }

  async strikeOff(submitter: string): Promise<void> {
    await this.redis.hdel(`${this.base}submitters`, submitter);
  }

  /** Sends the workers away. False if a submitter still wants the job. */
  async close(): Promise<boolean> {
    return (await this.run(CLOSE, [])) === 1;
  }

  /** Removes all the keys of a closed job. */
  async sweep(unitCount: number): Promise<void> {
    await this.run(SWEEP, [MANIFEST_TASK, ...Array.from({ length: unitCount }, (_, unit) => taskIdOf(unit))]);
  }

  private run(script: string, tasks: string[]): Promise<unknown> {
    return this.redis.call("eval", [PREAMBLE + script, 1, OPEN_JOBS, this.id, this.base, ...tasks]);
  }
}
