// The connection to a cluster's Redis server, which is checked for all that a job needs before anything is written.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Redis } from "ioredis";
import { OptionError, ResourceError } from "../errors.js";
import { packageVersion, threadProgram } from "../installation.js";
import { addressOf, type Endpoint, endpointOf } from "./endpoint.js";
import { openJobs, PREFIX } from "./job-store.js";
import { explainConnectionFailure, explainRefusal, IN_CLUSTER_MODE, IS_REPLICA, isRefusal } from "./refusals.js";

const CONNECT_MILLIS = 5000;
export const RETRY_MILLIS = 500;

export class Server {
  static async reach(url: string, role: "submitter" | "worker", warn: (message: string) => void): Promise<Server> {
    const endpoint = endpointOf(url);
    const [bullmq, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() => {
      throw new OptionError("--cluster needs the optional packages bullmq and ioredis, which are not installed");
    });
    const version = buildVersion();
    const redis = new Redis({
      ...endpoint,
      connectionName: `${PREFIX}-${role}-${version}`,
      connectTimeout: CONNECT_MILLIS,
      // Commands wait out a restart of the server.
      maxRetriesPerRequest: null,
      retryStrategy: () => RETRY_MILLIS,
    });
    const server = new Server(redis, bullmq, addressOf(endpoint), version);
    try {
      await untilReady(redis, endpoint);
      reportOutages(redis, endpoint, warn);
      await server.checkFitness(warn);
    } catch (error) {
      redis.disconnect();
      throw server.explain(error);
    }
    return server;
  }

  private constructor(
    readonly redis: Redis,
    readonly bullmq: typeof import("bullmq"),
    readonly address: string,
    readonly version: string,
  ) {}

  /** The versions of the connected workers, or undefined on a server that will not list its clients. */
  async workerVersions(): Promise<string[] | undefined> {
    const clients = await this.redis.client("LIST").catch(() => undefined);
    if (typeof clients !== "string") return undefined;
    const worker = new RegExp(` name=${PREFIX}-worker-(\\S+) .* db=${this.redis.options.db ?? 0} `, "g");
    return [...new Set(Array.from(clients.matchAll(worker), (match) => match[1]))];
  }

  /** Turns a refusal by the server, such as for want of memory, into an error for the user. */
  explain<Failure>(error: Failure): Failure | Error {
    return isRefusal(error) ? explainRefusal(error as Error, this.address) : error;
  }

  private async checkFitness(warn: (message: string) => void): Promise<void> {
    const { redis, address } = this;
    const info = await redis.info();
    const setting = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, "m").exec(info)?.[1];
    if (setting("cluster_enabled") === "1") throw new ResourceError(`Redis at ${address} ${IN_CLUSTER_MODE}`);
    if (setting("role") === "slave") throw new ResourceError(`Redis at ${address} ${IS_REPLICA}`);
    await redis.eval("return 0", 0);
    await openJobs(redis);
    const policy = setting("maxmemory_policy") ?? "noeviction";
    if (policy !== "noeviction") {
      warn(`Redis at ${address} may evict a job's keys (${policy}); set its maxmemory-policy to noeviction`);
    }
  }
}

/** Two builds may split a count differently, so the version includes a digest of the code that runs units. */
function buildVersion(): string {
  const program = threadProgram();
  const code = "file" in program ? readFileSync(program.file) : program.source;
  return `${packageVersion()}+${createHash("sha256").update(code).digest("hex").slice(0, 8)}`;
}

async function untilReady(redis: Redis, endpoint: Endpoint): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(reject, CONNECT_MILLIS, new Error(`no answer in ${CONNECT_MILLIS / 1000} s`));
      redis.once("ready", resolve).on("error", reject);
    });
  } catch (error) {
    throw explainConnectionFailure(error as Error, endpoint);
  } finally {
    clearTimeout(timer);
  }
}

/** Tells once of each outage, and of anything but the server's absence that prolongs it. */
function reportOutages(redis: Redis, endpoint: Endpoint, warn: (message: string) => void): void {
  const told = new Set<string>();
  const tell = (message: string): void => {
    if (!told.has(message)) warn(message);
    told.add(message);
  };
  redis.on("reconnecting", () => {
    tell(`lost the connection to Redis at ${addressOf(endpoint)}; trying again until it is back`);
  });
  redis.on("error", (error) => {
    if (!("syscall" in error)) tell(explainConnectionFailure(error, endpoint).message);
  });
  redis.on("ready", () => told.clear());
}
