/**
 * The runs of tasks on one worker whose results the queue has not yet taken. A task whose lock lapses is queued again
 * while it still runs; when it comes back here, it joins that run or takes its result, rather than starting afresh.
 */
export class Runs {
  private readonly runs = new Map<string, { job: string; result: Promise<unknown>; hasEnded: boolean }>();

  join(job: string, task: string, start: () => Promise<unknown>): Promise<unknown> {
    const earlier = this.runs.get(job + task);
    if (earlier) return earlier.result;
    const run = { job, result: start(), hasEnded: false };
    this.runs.set(job + task, run);
    run.result.then(
      () => {
        run.hasEnded = true;
      },
      () => this.forget(job, task),
    );
    return run.result;
  }

  forget(job: string, task: string): void {
    this.runs.delete(job + task);
  }

  /** A result must not outlast its job: by the next time, the file that it tells of may be gone. */
  forgetEnded(isOpen: (job: string) => boolean): void {
    for (const [key, { job, hasEnded }] of this.runs) if (hasEnded && !isOpen(job)) this.runs.delete(key);
  }
}
