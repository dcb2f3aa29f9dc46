// The worker's side of a cluster: attaches a BullMQ worker to each open job, until the signal fires.
import { setTimeout as sleep } from "node:timers/promises";
import type { Job as Task, Worker } from "bullmq";
import { AbortError, unlessAborted } from "../errors.js";
import { allUnits } from "../plan/job.js";
import { usableCores } from "../run/cores.js";
import { Session } from "../run/session.js";
import { JobStore, openJobs, PREFIX } from "./job-store.js";
import { decodeOrder, idOf } from "./order.js";
import { isForbidden, isRefusal } from "./refusals.js";
import { Runs } from "./runs.js";
import { RETRY_MILLIS, Server } from "./server.js";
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
const MILLIS_AFTER_REFUSAL = 2000;
const MOST_MILLIS_TO_LEAVE = 2000;
/** A dead worker's units go back into the queue within about ten seconds, however often that happens. */
const RECOVERY = { lockDuration: 6000, lockRenewTime: 2000, stalledInterval: 2000, maxStalledCount: 1_000_000 };
/** BullMQ's words for a task that is no longer this worker's. It will be run again, or has been. */
const LOST_TASK = /Missing (lock|key)|Lock mismatch|could not renew lock|is not in the \w+ state/;

export async function serve(url: string, options: ServeOptions): Promise<void> {
  const { signal, note, warn } = options;
  const threads = options.threads ?? usableCores();
  const server = await unlessAborted(Server.reach(url, "worker", warn), signal);
  note(`worker ${server.version} is serving ${server.address} on ${threads} ${threads === 1 ? "thread" : "threads"}`);
  const service = new Service(server, { ...options, threads });
  try {
    for (;;) await unlessAborted(service.followJobs(), signal);
  } catch (error) {
    if (!(error instanceof AbortError)) throw server.explain(error);
  }
  await Promise.race([service.close(), sleep(MOST_MILLIS_TO_LEAVE)]);
}

class Service {
  private readonly slots: Slots;
  private readonly runs = new Runs();
  private readonly attached = new Map<string, { worker: Worker; unitCount: number }>();
  private readonly passedOverUntil = new Map<string, number>();
  private fatalError: Error | undefined;

  constructor(
    private readonly server: Server,
    private readonly options: ServeOptions & { threads: number },
  ) {
    this.slots = new Slots(options.threads, options.signal);
  }

  async followJobs(): Promise<void> {
    const { server, attached, passedOverUntil, options } = this;
    if (this.fatalError) throw this.fatalError;
    const open = await openJobs(server.redis);
    this.runs.forgetEnded((id) => open.has(id));
    for (const id of passedOverUntil.keys()) if (!open.has(id)) passedOverUntil.delete(id);
    for (const [id, { worker, unitCount }] of attached) {
      if (open.has(id)) continue;
      attached.delete(id);
      await worker.close(true);
      await new JobStore(server.redis, id).sweep(unitCount);
      options.note(`left job ${id}`);
    }
    for (const [id, version] of open) {
      if (attached.has(id) || Date.now() < (passedOverUntil.get(id) ?? 0)) continue;
      try {
        if (version !== server.version) throw new Error(`it needs version ${version}, and this is ${server.version}`);
        await this.attach(id);
      } catch (error) {
        if (error instanceof AbortError || isForbidden(error as Error)) throw error;
        if (!passedOverUntil.has(id)) options.warn(`cannot serve job ${id}: ${server.explain(error as Error).message}`);
        passedOverUntil.set(id, Date.now() + MILLIS_BEFORE_RETRY);
      }
    }
    await sleep(POLL_MILLIS);
  }

  async close(): Promise<void> {
    await Promise.all([...this.attached.values()].map(({ worker }) => worker.close()));
  }

  /** Does nothing if the job has finished meanwhile, or while it waits for its submitter to publish it again. */
  private async attach(id: string): Promise<void> {
    const { server } = this;
    const { directory, threads, signal, note } = this.options;
    const store = new JobStore(server.redis, id);
    const pieces = await store.fetch();
    if (pieces.length === 0 || !(await store.isOpen())) return;
    if (idOf(pieces, server.version) !== id) throw new Error("its data is damaged");
    const order = decodeOrder(pieces);
    const session = await Session.open({ threads, signal });
    const tasks = new TaskRunner(id, order, session, directory);
    const mostThreads = await tasks.runner.setUpAll().finally(() => session.close());
    if (!(await store.isOpen())) return;

    note(`joined job ${id}`);
    const worker = new server.bullmq.Worker(id, (task: Task, token?: string) => this.perform(id, tasks, task, token), {
      connection: server.redis,
      prefix: PREFIX,
      // One task more than there are threads hides the round trip for the next.
      concurrency: Math.min(threads + 1, mostThreads),
      runRetryDelay: RETRY_MILLIS,
      ...RECOVERY,
    });
    worker.on("completed", (task) => this.runs.forget(id, String(task.id)));
    this.heedErrors(id, worker);
    this.attached.set(id, { worker, unitCount: allUnits(order.job).length });
  }

  private async perform(id: string, tasks: TaskRunner, task: Task, token: string | undefined): Promise<unknown> {
    const { warn, detail } = this.options;
    try {
      return await this.runs.join(id, String(task.id), async () => {
        const result = await this.slots.use((pool) => {
          detail(`began ${task.id}`);
          return tasks.perform(task.name, task.data, pool);
        });
        detail(`finished ${task.id}`);
        return result;
      });
    } catch (error) {
      if (!(error instanceof AbortError)) {
        warn(`${task.id} of job ${id} failed: ${(error as Error).message}`);
        throw error;
      }
      // Leaving is no failure of the unit: hand it straight back.
      await task.moveToWait(token);
      throw new this.server.bullmq.WaitingError();
    }
  }

  private heedErrors(id: string, worker: Worker): void {
    const { warn, detail } = this.options;
    const told = new Set<string>();
    worker.on("error", (error) => {
      // The server tells of lost connections.
      if ("syscall" in error || this.fatalError) return;
      if (LOST_TASK.test(error.message)) return detail(`lost a lock in job ${id}: ${error.message}`);
      const { message } = this.server.explain(error);
      if (isForbidden(error)) this.fatalError = error;
      else if (!told.has(message)) warn(`job ${id} is held up: ${message}`);
      told.add(message);
      // BullMQ would ask again at once, without end.
      if (!isRefusal(error) || worker.isPaused()) return;
      void worker.pause(true);
      setTimeout(() => worker.closing || this.fatalError || worker.resume(), MILLIS_AFTER_REFUSAL);
    });
  }
}
