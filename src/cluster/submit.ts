// The submitting side of a cluster: a count or a listing as tasks, and their results as its answer.
import { ResourceError, unlessAborted } from "../errors.js";
import type { LineFormatName } from "../output/listing/format.js";
import type { Problem } from "../query/problem.js";
import type { Count } from "../run/counting.js";
import { listContextOf, planListing } from "../run/listing.js";
import type { Session } from "../run/session.js";
import { formatManifest, type ListedUnit, MANIFEST_TASK } from "./manifest.js";
import type { Order } from "./order.js";
import { isRefusal } from "./refusals.js";
import type { Server } from "./server.js";
import { Submission } from "./submission.js";
import { type CountedUnit, decodeSums } from "./sums.js";

export class Submitter {
  constructor(
    private readonly server: Server,
    private readonly warn: (message: string) => void,
  ) {}

  count(count: Count): Promise<void> {
    return this.submit({ job: count.job }, count.session, (submission) =>
      submission.runUnits<CountedUnit>((unit, sums) => count.record(unit, decodeSums(sums))),
    );
  }

  /** Returns the manifest of the files that the workers wrote. */
  async list(problem: Problem, session: Session, format: LineFormatName): Promise<string> {
    const listing = { format, canonical: problem.query.canonical ?? false, context: listContextOf(problem) };
    return this.submit({ job: await planListing(problem, session), listing }, session, async (submission) => {
      const units: ListedUnit[] = [];
      await submission.runUnits<ListedUnit>((unit, listed) => {
        units[unit] = listed;
      });
      await submission.run([{ id: MANIFEST_TASK, name: MANIFEST_TASK, data: units }]);
      session.cycles = units.reduce((sum, [cycles]) => sum + cycles, 0);
      return formatManifest(submission.id, format, units);
    });
  }

  /** A job that does not finish stays in Redis, for the same command to pick up, unless Redis refused it when new. */
  private async submit<Result>(
    order: Order,
    session: Session,
    conduct: (submission: Submission) => Promise<Result>,
  ): Promise<Result> {
    const submission = new Submission(this.server, order, session, this.warn);
    try {
      const result = await unlessAborted(conduct(submission), session.signal);
      await submission.remove();
      return result;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const explained = this.server.explain(error) as Error;
      if (submission.isWorthKeeping) {
        throw new ResourceError(`${explained.message}; job ${submission.id} is kept, and the same command resumes it`);
      }
      await submission.remove();
      throw explained;
    } finally {
      submission.stopBeating();
    }
  }
}
