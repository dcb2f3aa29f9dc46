// The worker's side of a cluster: attaches a BullMQ worker to each open job, until the signal fires.
import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Job as Task, Worker } from "bullmq";
import { AbortError, unlessAborted } from "../errors.js";
import { Session } from "../run/session.js";
import { decodeOrder, idOf } from "./order.js";
import { PREFIX, Server } from "./server.js";
import { Slots } from "./slots.js";
import { TaskRunner } from "./tasks.js";

export interface ServeOptions {
  /** Listings are written under it, and nothing anywhere else. */
  directory: string;
  threads?: number;
  signal: AbortSignal;
  note(message: string): void;
  warn(message: string): void;
  detail(message: string): void;
}

const POLL_MILLIS = 100;
const MILLIS_BEFORE_RETRY = 30_000;
const MOST_MILLIS_TO_LEAVE = 2000;
/** A dead worker's units go back into the queue within about ten seconds, however often that happens. */
const RECOVERY = { lockDuration: 6000, lockRenewTime: 2000, stalledInterval: 2000, maxStalledCount: 1_000_000 };

export async function serve(url: string, options: ServeOptions): Promise<void> {
  const { signal, note, warn } = options;
  const threads = options.threads ?? availableParallelism();
  const server = await unlessAborted(Server.reach(url, "worker", warn), signal);
  note(`worker ${server.version} is serving ${server.address} on ${threads} ${threads === 1 ? "thread" : "threads"}`);
  const slots = new Slots(threads, signal);
  const attached = new Map<string, Worker>();
  const passedOverUntil = new Map<string, number>();

  const followJobs = async (): Promise<void> => {
    const open = await server.openJobs();
    for (const id of passedOverUntil.keys()) if (!open.has(id)) passedOverUntil.delete(id);
    for (const [id, worker] of attached) {
      if (open.has(id)) continue;
      attached.delete(id);
      await worker.close(true);
      note(`left job ${id}`);
    }
    for (const [id, version] of open) {
      if (attached.has(id) || Date.now() < (passedOverUntil.get(id) ?? 0)) continue;
      try {
        if (version !== server.version) throw new Error(`it needs version ${version}, and this is ${server.version}`);
        const worker = await attach(server, id, slots, { ...options, threads });
        if (worker) attached.set(id, worker);
      } catch (error) {
        if (error instanceof AbortError) throw error;
        if (!passedOverUntil.has(id)) warn(`cannot serve job ${id}: ${(error as Error).message}`);
        passedOverUntil.set(id, Date.now() + MILLIS_BEFORE_RETRY);
      }
    }
    await sleep(POLL_MILLIS);
  };
  try {
    for (;;) await unlessAborted(followJobs(), signal);
  } catch (error) {
    if (!(error instanceof AbortError)) throw server.explain(error);
  }
  await Promise.race([
    Promise.all([...attached.values()].map((worker) => worker.close())),
    sleep(MOST_MILLIS_TO_LEAVE),
  ]);
}

/** Undefined if the job finished meanwhile. */
async function attach(
  server: Server,
  id: string,
  slots: Slots,
  { directory, threads, signal, note, warn, detail }: ServeOptions & { threads: number },
): Promise<Worker | undefined> {
  const isOpen = async (): Promise<boolean> => (await server.openJobs()).has(id);
  const pieces = await server.fetch(id);
  if (!(await isOpen())) return undefined;
  if (idOf(pieces, server.version) !== id) throw new Error("its data is damaged");
  const session = await Session.open({ threads, signal });
  const tasks = new TaskRunner(id, decodeOrder(pieces), session, directory);
  const mostThreads = await tasks.runner.setUpAll().finally(() => session.close());
  if (!(await isOpen())) return undefined;

  const perform = async (task: Task, token?: string): Promise<unknown> => {
    try {
      const result = await slots.use((pool) => {
        detail(`began ${task.id}`);
        return tasks.perform(task.name, task.data, pool);
      });
      detail(`finished ${task.id}`);
      return result;
    } catch (error) {
      if (!(error instanceof AbortError)) {
        warn(`${task.id} of job ${id} failed: ${(error as Error).message}`);
        throw error;
      }
      // Leaving is no failure of the unit: hand it straight back.
      await task.moveToWait(token);
      throw new server.bullmq.WaitingError();
    }
  };
  note(`joined job ${id}`);
  // One task more than there are threads hides the round trip for the next.
  const concurrency = Math.min(threads + 1, mostThreads);
  const worker = new server.bullmq.Worker(id, perform, {
    connection: server.redis,
    prefix: PREFIX,
    concurrency,
    ...RECOVERY,
  });
  // Lost connections are reported by the server, and a unit whose lock was lost is simply run again.
  return worker.on("error", () => {});
}
