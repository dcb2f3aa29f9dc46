// The Redis server of a cluster. A job's keys all begin with `cycles:JOB:`, and `cycles:jobs` lists the open jobs.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Redis } from "ioredis";
import { OptionError, ResourceError } from "../errors.js";
import { packageVersion, threadProgram } from "../installation.js";

export const PREFIX = "cycles";
const OPEN_JOBS = `${PREFIX}:jobs`;
const CONNECT_MILLIS = 5000;
const RETRY_MILLIS = 500;

export class Server {
  readonly redis: Redis;
  readonly bullmq: typeof import("bullmq");
  /** The host and port. The URL may hold a password, so it is never shown. */
  readonly address: string;
  /** Two builds may split a count differently, so the version includes a digest of the code that runs units. */
  readonly version: string;

  static async reach(url: string, role: "submitter" | "worker", warn: (message: string) => void): Promise<Server> {
    const address = addressOf(url);
    const [bullmq, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() => {
      throw new OptionError(
        "--cluster needs the optional packages bullmq and ioredis; install without --omit=optional",
      );
    });
    const program = threadProgram();
    const build = createHash("sha256")
      .update("file" in program ? readFileSync(program.file) : program.source)
      .digest("hex")
      .slice(0, 8);
    const version = `${packageVersion()}+${build}`;
    const redis = new Redis(url, {
      connectionName: `${PREFIX}-${role}-${version}`,
      connectTimeout: CONNECT_MILLIS,
      // Commands wait out a restart of the server.
      maxRetriesPerRequest: null,
      retryStrategy: () => RETRY_MILLIS,
    });
    await untilReady(redis, address);

    let isLost = false;
    redis.on("error", () => {});
    redis.on("reconnecting", () => {
      if (!isLost) warn(`lost the connection to Redis at ${address}; trying again until it is back`);
      isLost = true;
    });
    redis.on("ready", () => {
      isLost = false;
    });
    return new Server(redis, bullmq, address, version);
  }

  private constructor(redis: Redis, bullmq: typeof import("bullmq"), address: string, version: string) {
    this.redis = redis;
    this.bullmq = bullmq;
    this.address = address;
    this.version = version;
  }

  /** Each open job's id, and the version that submitted it. */
  async openJobs(): Promise<Map<string, string>> {
    const entries = Object.entries(await this.redis.hgetall(OPEN_JOBS));
    return new Map(entries.filter(([id]) => /^[0-9a-f]{32}$/.test(id)));
  }

  /** Workers see the job only once all its pieces are there. */
  async publish(id: string, pieces: readonly Buffer[]): Promise<void> {
    for (const [number, piece] of pieces.entries()) await this.redis.hset(orderKey(id), String(number), piece);
    await this.redis.hset(OPEN_JOBS, id, this.version);
  }

  async fetch(id: string): Promise<Buffer[]> {
    const pieces: Buffer[] = [];
    for (;;) {
      const piece = await this.redis.hgetBuffer(orderKey(id), String(pieces.length));
      if (!piece) return pieces;
      pieces.push(piece);
    }
  }

  async withdraw(id: string): Promise<void> {
    await this.redis.multi().hdel(OPEN_JOBS, id).del(orderKey(id)).exec();
  }

  /** The versions of the connected workers, or undefined on a server that will not list its clients. */
  async workerVersions(): Promise<string[] | undefined> {
    const clients = await this.redis.client("LIST").catch(() => undefined);
    if (typeof clients !== "string") return undefined;
    const worker = new RegExp(` name=${PREFIX}-worker-(\\S+) .* db=${this.redis.options.db ?? 0} `, "g");
    return [...new Set(Array.from(clients.matchAll(worker), (match) => match[1]))];
  }

  /** Turns a refusal by the server, such as for want of memory, into an error for the user. */
  explain(error: unknown): unknown {
    if (!(error instanceof Error) || error.name !== "ReplyError") return error;
    return new ResourceError(`Redis at ${this.address} refused a command: ${error.message}`);
  }
}

function orderKey(id: string): string {
  return `${PREFIX}:${id}:order`;
}

function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // A password with an unescaped / ? or # spills out of its place, and part of it would pass for the host.
  const isSound = parsed?.hostname && /^rediss?:$/.test(parsed.protocol) && /^(\/\d*)?$/.test(parsed.pathname);
  if (!isSound || /[?#]|%(?![0-9a-f]{2})/i.test(url)) {
    throw new OptionError(
      "--cluster takes redis://[USER:PASSWORD@]HOST[:PORT][/DB], with the password percent-encoded",
    );
  }
  return `${parsed.hostname}:${parsed.port || 6379}`;
}

async function untilReady(redis: Redis, address: string): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(reject, CONNECT_MILLIS, new Error(`no answer in ${CONNECT_MILLIS / 1000} s`));
      redis.once("ready", resolve).on("error", reject);
    });
  } catch (error) {
    redis.disconnect();
    const { message, code } = error as NodeJS.ErrnoException;
    if (/NOAUTH|WRONGPASS|AUTH/.test(message)) {
      throw new OptionError(`Redis at ${address} wants another user name or password in --cluster`);
    }
    const cause = code === "ECONNREFUSED" ? "connection refused" : (code ?? message);
    throw new ResourceError(`cannot reach Redis at ${address} (${cause}); check --cluster, and that the server is up`);
  } finally {
    clearTimeout(timer);
  }
}
