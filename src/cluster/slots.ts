import { Pool } from "../run/threads/pool.js";

/** A worker's threads, lent out one at a time. The main thread stays free to talk to the queue. */
export class Slots {
  private readonly free: Pool[];
  private readonly waiting: ((pool: Pool) => void)[] = [];
  private readonly signal: AbortSignal;

  constructor(count: number, signal: AbortSignal) {
    this.signal = signal;
    this.free = Array.from({ length: count }, () => new Pool(1, signal, true));
  }

  async use<Result>(work: (pool: Pool) => Promise<Result>): Promise<Result> {
    let pool = this.free.pop() ?? (await new Promise<Pool>((resolve) => this.waiting.push(resolve)));
    try {
      return await work(pool);
    } catch (error) {
      // Its search stopped midway, and must not be given another unit.
      pool.close();
      pool = new Pool(1, this.signal, true);
      throw error;
    } finally {
      const next = this.waiting.shift();
      if (next) next(pool);
      else this.free.push(pool);
    }
  }
}
