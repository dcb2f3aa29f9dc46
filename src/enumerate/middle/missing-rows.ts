import type { Assignment } from "../../graph/method.js";
import type { CycleSink, Search } from "../enumerator.js";
import { withRows } from "../with-rows.js";

/** Picks rows for the cycles that a search gives without any, and passes on the others as they are. */
export function withMissingRows(search: Search, { graph, question }: Assignment): Search {
  let finalSink: CycleSink;
  const picking = withRows((unit, picker) => search(unit, new Fork(finalSink, picker)), graph, question);
  return (unit, sink) => {
    finalSink = sink;
    return picking(unit, sink);
  };
}

class Fork implements CycleSink {
  /** Which of the two saw the last cycle; the other cannot keep any of it. */
  private last: CycleSink | undefined;

  constructor(
    private readonly sink: CycleSink,
    private readonly picker: CycleSink,
  ) {}

  /** The picker is full whenever the sink is. */
  get full(): boolean {
    return this.picker.full;
  }

  add(path: Int32Array, length: number, kept: number, rows?: Int32Array): void {
    if (rows) this.sink.add(path, length, this.last === this.sink ? kept : 0, rows);
    else this.picker.add(path, length, this.last === this.picker ? kept : 0);
    this.last = rows ? this.sink : this.picker;
  }
}
