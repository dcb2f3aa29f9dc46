// One job in the queue, from its publishing to its removal. Each unit is a BullMQ job whose id is the unit's number, so
// queueing it again adds nothing, and its result is taken once however often it ran. Any number of submitters may share
// a job, and the last to finish removes it.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { ResourceError, unlessAborted } from "../errors.js";
import { allUnits } from "../plan/job.js";
import type { Session } from "../run/session.js";
import { JobStore, PREFIX, taskIdOf } from "./job-store.js";
import { encodeOrder, idOf, type Order } from "./order.js";
import type { Server } from "./server.js";

interface Task {
  id: string;
  name: string;
  data: unknown;
}

const POLL_MILLIS = 100;
const MILLIS_BETWEEN_ROLL_CALLS = 2000;
const MILLIS_BETWEEN_BEATS = 250;
/** A submitter that is wrongly taken for dead only has to queue again the units whose results it had not read. */
const SILENT_MILLIS_OF_THE_DEAD = 2000;
const MOST_MILLIS_FOR_WORKERS_TO_LEAVE = 3000;
const MOST_MILLIS_TO_REMOVE = 15_000;
const MILLIS_WORTH_KEEPING = 60_000;
const TASKS_PER_CALL = 500;
const TASK_OPTIONS = { attempts: 3, backoff: { type: "fixed", delay: 500 }, stackTraceLimit: 0 };

export class Submission {
  readonly id: string;
  private readonly pieces: Buffer[];
  private readonly units: number[];
  private readonly store: JobStore;
  private readonly queue: Queue;
  private readonly name = randomUUID();
  private readonly heart: NodeJS.Timeout;
  private readonly startedAt = Date.now();
  private isResumed = false;
  private lastComplaint = "";

  constructor(
    private readonly server: Server,
    order: Order,
    private readonly session: Session,
    private readonly warn: (message: string) => void,
  ) {
    this.pieces = encodeOrder(order);
    this.units = allUnits(order.job);
    this.id = idOf(this.pieces, server.version);
    this.store = new JobStore(server.redis, this.id);
    this.queue = new server.bullmq.Queue(this.id, { connection: server.redis, prefix: PREFIX, skipMetasUpdate: true });
    // What goes wrong with the queue, or with a beat, also fails a call that `run` waits for.
    this.queue.on("error", () => {});
    const beat = (): unknown => this.store.beat(this.name).catch(() => {});
    this.heart = setInterval(beat, MILLIS_BETWEEN_BEATS).unref();
    beat();
  }

  /** Whether removing the job now would throw much work away. */
  get isWorthKeeping(): boolean {
    return this.isResumed || Date.now() - this.startedAt > MILLIS_WORTH_KEEPING;
  }

  async runUnits<Result>(accept: (unit: number, result: Result) => void): Promise<void> {
    this.isResumed = await this.store.isOpen();
    this.session.expect(this.units.length);
    const tasks = this.units.map((unit) => ({ id: taskIdOf(unit), name: "unit", data: unit }));
    await this.run(tasks, ({ data }, result) => accept(data as number, result as Result));
  }

  /** Hands over each task's result, once. Whatever the server loses is published or queued again. */
  async run(tasks: readonly Task[], accept?: (task: Task, result: unknown) => void): Promise<void> {
    const { store } = this;
    const missing = new Map(tasks.map((task) => [task.id, task]));
    for (let isQueued = false; ; isQueued = await this.watch()) {
      for await (const [id, result] of store.results((id) => missing.has(id))) {
        accept?.(missing.get(id) as Task, result);
        missing.delete(id);
      }
      if (missing.size === 0) return;
      // Being a write, this finds out that the server has run out of memory, which workers have no way to report.
      await store.beat(this.name);
      const isPublished = await store.isPublished(this.pieces.length);
      if (!isPublished) await store.publish(this.pieces, this.server.version);
      if (isQueued && isPublished) await this.callRoll();
      else {
        await this.enqueue([...missing.values()]);
        this.session.phase(`${isPublished ? "queued in" : "published"} job ${this.id} at ${this.server.address}`);
      }
    }
  }

  stopBeating(): void {
    clearInterval(this.heart);
  }

  /** Never fails and never waits for long: the answer matters more than the keys. */
  async remove(): Promise<void> {
    this.stopBeating();
    const giveUp = sleep(MOST_MILLIS_TO_REMOVE, undefined, { ref: false }).then(() => {
      throw new Error("it does not answer");
    });
    try {
      await unlessAborted(Promise.race([this.removeUnlessShared(), giveUp]), this.session.signal);
    } catch (error) {
      this.warn(`the keys of job ${this.id} may be left in Redis: ${this.server.explain(error as Error).message}`);
    }
  }

  private async removeUnlessShared(): Promise<void> {
    const { store, queue } = this;
    await store.strikeOff(this.name);
    const others = await store.beats();
    const deadAt = Date.now() + SILENT_MILLIS_OF_THE_DEAD;
    for (let left = others; Object.keys(left).length > 0; left = await store.beats()) {
      if (Object.entries(left).some(([name, beats]) => beats !== others[name])) return;
      if (Date.now() < deadAt) await sleep(20);
      else for (const name of Object.keys(left)) await store.strikeOff(name);
    }
    if (!(await store.close())) return;
    // A worker that is still attached may put keys back. One that leaves late sweeps them away itself.
    const deadline = Date.now() + MOST_MILLIS_FOR_WORKERS_TO_LEAVE;
    while (Date.now() < deadline && (await queue.getWorkersCount().catch(() => 0)) > 0) await sleep(20);
    await store.sweep(this.units.length);
  }

  private async enqueue(tasks: readonly Task[]): Promise<void> {
    await this.store.forgetUnfinished(tasks.map(({ id }) => id));
    for (let first = 0; first < tasks.length; first += TASKS_PER_CALL) {
      const batch = tasks.slice(first, first + TASKS_PER_CALL);
      await this.queue.addBulk(
        batch.map(({ id, name, data }) => ({ name, data, opts: { ...TASK_OPTIONS, jobId: id } })),
      );
    }
  }

  /** Waits for the next roll call. Returns false sooner if the queue runs empty or has lost a task. */
  private async watch(): Promise<boolean> {
    const { queue, session } = this;
    for (const endAt = Date.now() + MILLIS_BETWEEN_ROLL_CALLS; Date.now() < endAt; ) {
      await sleep(POLL_MILLIS);
      session.throwIfAborted();
      const counts = await queue.getJobCounts("completed", "failed", "wait", "active", "delayed");
      if (counts.failed > 0) {
        const [task] = await queue.getFailed(0, 0);
        if (!task?.name) return false;
        throw new ResourceError(`a worker failed on ${task.id} of job ${this.id}: ${task.failedReason}`);
      }
      if (counts.wait + counts.active + counts.delayed === 0) return false;
      session.reach(counts.completed);
      session.reportNowAndThen();
    }
    return true;
  }

  private async callRoll(): Promise<void> {
    const { version, address } = this.server;
    const versions = (await this.server.workerVersions()) ?? [version];
    const others = versions.filter((other) => other !== version);
    const complaints = [];
    if (others.length > 0) {
      complaints.push(`workers of version ${others.join(" and ")} cannot serve this job, which needs ${version}`);
    }
    if (!versions.includes(version)) {
      complaints.push(`no workers for this job at ${address}; waiting for one: start cycles worker --cluster URL`);
    }
    if (String(complaints) !== this.lastComplaint) complaints.forEach(this.warn);
    this.lastComplaint = String(complaints);
  }
}
