// The submitting side of a cluster. Each unit is a BullMQ job whose id is the unit's number, so queueing it again adds
// nothing, and it has one result however often it ran.
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { Tally } from "../count/tally.js";
import { ResourceError, unlessAborted } from "../errors.js";
import type { ListFormatName } from "../output/listing/format.js";
import { allUnits } from "../plan/job.js";
import type { Problem } from "../query/problem.js";
import type { Count } from "../run/counting.js";
import { listContextOf, planListing } from "../run/listing.js";
import type { Session } from "../run/session.js";
import { formatManifest, type ListedUnit, MANIFEST_TASK } from "./manifest.js";
import { encodeOrder, idOf, type Order } from "./order.js";
import { PREFIX, type Server } from "./server.js";

export type CountedUnit = [key: number, sum: string][];

interface Task {
  id: string;
  name: string;
  data: unknown;
}

const POLL_MILLIS = 100;
const MILLIS_BETWEEN_ROLL_CALLS = 2000;
const MOST_MILLIS_FOR_WORKERS_TO_LEAVE = 3000;
const TASKS_PER_CALL = 500;
const TASK_OPTIONS = { attempts: 3, backoff: { type: "fixed", delay: 500 }, stackTraceLimit: 0 };

export class Submitter {
  private readonly server: Server;
  private readonly warn: (message: string) => void;

  constructor(server: Server, warn: (message: string) => void) {
    this.server = server;
    this.warn = warn;
  }

  count(count: Count): Promise<void> {
    return this.submit({ job: count.job }, count.session, async (submission) => {
      for (const [unit, sums] of (await submission.runUnits<CountedUnit>()).entries()) {
        const tally = new Tally();
        for (const [key, sum] of sums) tally.add(key, BigInt(sum));
        count.record(unit, tally.pack());
      }
    });
  }

  /** Returns the manifest of the files that the workers wrote. */
  async list(problem: Problem, session: Session, format: ListFormatName): Promise<string> {
    const listing = { format, canonical: problem.query.canonical ?? false, context: listContextOf(problem) };
    return this.submit({ job: await planListing(problem, session), listing }, session, async (submission) => {
      const units = await submission.runUnits<ListedUnit>();
      await submission.run([{ id: MANIFEST_TASK, name: MANIFEST_TASK, data: units }]);
      session.cycles = units.reduce((sum, [cycles]) => sum + cycles, 0);
      return formatManifest(submission.id, format, units);
    });
  }

  /** A job that does not finish stays in Redis, for the same command to pick up. */
  private async submit<Result>(
    order: Order,
    session: Session,
    conduct: (submission: Submission) => Promise<Result>,
  ): Promise<Result> {
    try {
      const submission = new Submission(this.server, order, session, this.warn);
      const result = await unlessAborted(conduct(submission), session.signal);
      await unlessAborted(submission.remove(), session.signal);
      return result;
    } catch (error) {
      throw this.server.explain(error);
    }
  }
}

class Submission {
  readonly id: string;
  private readonly server: Server;
  private readonly session: Session;
  private readonly warn: (message: string) => void;
  private readonly pieces: Buffer[];
  private readonly units: number[];
  private readonly queue: Queue;
  private rollCallAt = Date.now() + MILLIS_BETWEEN_ROLL_CALLS;
  private lastComplaint = "";

  constructor(server: Server, order: Order, session: Session, warn: (message: string) => void) {
    this.server = server;
    this.session = session;
    this.warn = warn;
    this.pieces = encodeOrder(order);
    this.units = allUnits(order.job);
    this.id = idOf(this.pieces, server.version);
    this.queue = new server.bullmq.Queue(this.id, {
      connection: server.redis,
      prefix: PREFIX,
      streams: { events: { maxLen: 100 } },
    });
    this.queue.on("error", () => {});
  }

  runUnits<Result>(): Promise<Result[]> {
    this.session.expect(this.units.length);
    return this.run(this.units.map((unit) => ({ id: `unit-${unit}`, name: "unit", data: unit })));
  }

  /** The tasks' results. Whatever the server has lost by the time that the queue is empty is queued again. */
  async run<Result>(tasks: readonly Task[]): Promise<Result[]> {
    const results = new Map<string | undefined, Result>();
    for (let missing = tasks; missing.length > 0; missing = tasks.filter(({ id }) => !results.has(id))) {
      await this.enqueue(missing);
      await this.untilEmpty();
      for (let first = 0; first <= this.units.length; first += TASKS_PER_CALL) {
        const page = await this.queue.getCompleted(first, first + TASKS_PER_CALL - 1);
        for (const task of page) if (task?.finishedOn) results.set(task.id, task.returnvalue);
      }
    }
    return tasks.map(({ id }) => results.get(id) as Result);
  }

  async remove(): Promise<void> {
    await this.server.withdraw(this.id);
    // A worker that is still attached would put keys back.
    const deadline = Date.now() + MOST_MILLIS_FOR_WORKERS_TO_LEAVE;
    while (Date.now() < deadline && (await this.queue.getWorkersCount().catch(() => 1)) > 0) await sleep(20);
    await this.queue.obliterate({ force: true });
  }

  private async enqueue(tasks: readonly Task[]): Promise<void> {
    const { server, queue, id } = this;
    const isOpen = (await server.openJobs()).has(id);
    if (!isOpen) await server.publish(id, this.pieces);
    // An earlier submitter may have been stopped by a failed unit, or while it removed the queue, which pauses it.
    await queue.resume();
    await queue.retryJobs();
    for (let first = 0; first < tasks.length; first += TASKS_PER_CALL) {
      const batch = tasks.slice(first, first + TASKS_PER_CALL);
      await queue.addBulk(batch.map(({ id, name, data }) => ({ name, data, opts: { ...TASK_OPTIONS, jobId: id } })));
    }
    this.session.phase(`${isOpen ? "queued in" : "published"} job ${id} at ${server.address}`);
  }

  private async untilEmpty(): Promise<void> {
    const { queue, session } = this;
    for (;;) {
      session.throwIfAborted();
      const { completed, failed, ...open } = await queue.getJobCounts(
        "completed",
        "failed",
        "wait",
        "active",
        "delayed",
      );
      const [failure] = failed > 0 ? await queue.getFailed(0, 0) : [];
      if (failure)
        throw new ResourceError(`a worker failed on ${failure.id} of job ${this.id}: ${failure.failedReason}`);
      if (Object.values(open).every((count) => count === 0)) return;
      session.reach(completed);
      session.reportNowAndThen();
      if (Date.now() >= this.rollCallAt) {
        if (!(await this.server.openJobs()).has(this.id)) return;
        await this.callRoll();
      }
      await sleep(POLL_MILLIS);
    }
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
    this.rollCallAt = Date.now() + MILLIS_BETWEEN_ROLL_CALLS;
  }
}
