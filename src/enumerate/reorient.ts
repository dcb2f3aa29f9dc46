// Sinks that change where a cycle starts, or which way it runs, before they pass it on.
import type { CycleSink } from "./enumerator.js";

/** The position at which a cycle should start, or `-1 - position` to run backwards from there. */
export type Orientation = (path: Int32Array, length: number, rows: Int32Array | undefined) => number;

/** From the smallest label; an undirected cycle goes on to the smaller of its neighbours, or by its earlier row. */
export function bySmallestLabel(ranks: Int32Array, directed: boolean): Orientation {
  const precedes = (v: number, w: number): boolean => ranks[v] < ranks[w];
  return (path, length, rows) => {
    let start = 0;
    for (let i = 1; i < length; i++) if (precedes(path[i], path[start])) start = i;
    if (directed) return start;
    const before = (start + length - 1) % length;
    const after = (start + 1) % length;
    const isBackward = before === after && rows ? rows[before] < rows[start] : precedes(path[before], path[after]);
    return isBackward ? -1 - start : start;
  };
}

export function byEarliestRow(tickOfRow: Int32Array): Orientation {
  return (_path, length, rows) => {
    let start = 0;
    for (let i = 1; rows && i < length; i++) if (tickOfRow[rows[i]] < tickOfRow[rows[start]]) start = i;
    return start;
  };
}

export class ReorientingSink implements CycleSink {
  private readonly sink: CycleSink;
  private readonly orientation: Orientation;
  private readonly path: Int32Array;
  private readonly rows: Int32Array;

  constructor(sink: CycleSink, orientation: Orientation, maxLength: number) {
    this.sink = sink;
    this.orientation = orientation;
    this.path = new Int32Array(maxLength);
    this.rows = new Int32Array(maxLength);
  }

  get full(): boolean {
    return this.sink.full;
  }

  add(path: Int32Array, length: number, _kept: number, rows?: Int32Array): void {
    const start = this.orientation(path, length, rows);
    const stride = start < 0 ? length - 1 : 1;
    for (let i = 0, at = start < 0 ? -1 - start : start; i < length; i++) {
      const next = at + stride < length ? at + stride : at + stride - length;
      this.path[i] = path[at];
      if (rows) this.rows[i] = rows[start < 0 ? next : at];
      at = next;
    }
    this.sink.add(this.path, length, 0, rows && this.rows);
  }
}
