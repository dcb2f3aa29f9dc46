// One thread's part in a listing of the best few cycles. A thread takes its units in order, so the cycles that it has
// seen, and those that the main thread has taken in, all come before the ones it has yet to find.
import type { Amounts, Ranking } from "../graph/amounts.js";
import { BestKeys, keyOfCycle, narrowTo, readCutoff } from "../graph/ranking.js";
import type { CycleSink } from "./enumerator.js";

/** With more cycles wanted, the main thread's cutoff moves slowly enough to serve alone. */
const MOST_OWN_KEYS = 1 << 16;

export class RankingSink implements CycleSink {
  private readonly own: BestKeys | undefined;
  private readonly largest: number;
  private cutoff = Number.NaN;

  /** `amounts` must be the copy that this thread's search reads: its limits are narrowed in place. */
  constructor(
    private readonly sink: CycleSink,
    private readonly amounts: Amounts,
    private readonly ranking: Ranking,
    private readonly maxLength: number,
  ) {
    this.own = ranking.count <= MOST_OWN_KEYS ? new BestKeys(ranking.count) : undefined;
    this.largest = amounts.exact ? 0 : amounts.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  }

  get full(): boolean {
    return this.sink.full;
  }

  add(path: Int32Array, length: number, _kept: number, rows: Int32Array): void {
    const key = keyOfCycle(this.amounts, this.ranking.side, rows, 0, length);
    if (key >= this.cutoff) return;
    if (this.own?.admit(key)) this.lower(this.own.cutoff);
    this.sink.add(path, length, 0, rows);
  }

  /** Takes in what the main thread has learnt from all the threads. */
  catchUp(): void {
    this.lower(readCutoff(this.ranking.cutoff));
  }

  private lower(cutoff: number): void {
    if (Number.isNaN(cutoff) || cutoff >= this.cutoff) return;
    this.cutoff = cutoff;
    if (Number.isFinite(cutoff)) narrowTo(this.amounts, this.ranking.side, cutoff, this.largest, this.maxLength);
  }
}
