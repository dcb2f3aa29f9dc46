import type { Context } from "../graph/method.js";
import type { CycleSink, Search } from "./enumerator.js";
import type { SearchMethod } from "./method.js";
import { withRows } from "./with-rows.js";

/** A method's search as one that gives rows, and only cycles that meet every rule. The question must have an index. */
export function openRowSearch<Tables>(method: SearchMethod<Tables>, context: Context<Tables>): Search {
  const { graph, question } = context;
  const { isNewRow } = question;
  const own = method.open(context);
  const search = method.picksRows?.(question) ? own : withRows(own, graph, question);
  return isNewRow ? (unit, sink) => search(unit, new NewCycleSink(sink, isNewRow)) : search;
}

/** Passes on the cycles that have a row which the baseline lacks. */
class NewCycleSink implements CycleSink {
  /** How much of the path has stayed as it was since the last cycle passed on. */
  private kept = 0;

  constructor(
    private readonly sink: CycleSink,
    private readonly isNewRow: Uint8Array,
  ) {}

  get full(): boolean {
    return this.sink.full;
  }

  add(path: Int32Array, length: number, kept: number, rows: Int32Array): void {
    this.kept = Math.min(this.kept, kept);
    let i = 0;
    while (i < length && !this.isNewRow[rows[i]]) i++;
    if (i === length) return;
    this.sink.add(path, length, this.kept, rows);
    this.kept = length;
  }
}
