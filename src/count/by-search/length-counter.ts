import type { Walk } from "../../enumerate/walk.js";
import type { Tally } from "../tally.js";
import type { CountingSink } from "./counting-sink.js";

/** Counts by length. */
export class LengthCounter implements CountingSink {
  readonly full = false;
  private readonly counts: Float64Array;
  private longest = 0;
  private tally!: Tally;

  constructor(maxLength: number) {
    this.counts = new Float64Array(maxLength + 3);
  }

  open(tally: Tally): void {
    this.tally = tally;
  }

  add(_path: Int32Array, length: number): void {
    this.counts[length]++;
    if (length > this.longest) this.longest = length;
  }

  addMany(_path: Int32Array, length: number, times: number | bigint): void {
    this.tally.add(length, times);
  }

  addTails(walk: Walk, length: number): number {
    const { onPath, tailEnd, nextBelow, shortBelow, longBelow } = walk;
    const { offsets, neighbours } = walk.around;
    let short = 0;
    let long = 0;
    let arc = walk.tailArc;
    for (; arc < tailEnd && neighbours[arc] < nextBelow; arc++) {
      const next = neighbours[arc];
      if (onPath[next]) continue;
      if (next < shortBelow) short++;
      for (let last = offsets[next], end = offsets[next + 1]; last < end && neighbours[last] < longBelow; last++) {
        long += 1 - onPath[neighbours[last]];
      }
    }
    walk.tailArc = arc;
    this.counts[length + 1] += short;
    this.counts[length + 2] += long;
    if (length + 2 > this.longest) this.longest = length + 2;
    return short + long;
  }

  flush(): void {
    for (; this.longest > 0; this.longest--) {
      if (this.counts[this.longest] > 0) this.tally.add(this.longest, this.counts[this.longest]);
      this.counts[this.longest] = 0;
    }
  }
}
