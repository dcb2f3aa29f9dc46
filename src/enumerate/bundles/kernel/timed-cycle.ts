/** A cycle of vertices with a range of slots on each arc. It stands for every wanted choice of one slot from each. */
export class TimedCycle {
  length: number = 0;
  /** The start of `path` that is as it was in the cycle before. */
  kept: number = 0;
  readonly path: Int32Array;
  /** The arc out of `path[i]` offers the slots `first[i]..end[i]`, at least one. */
  readonly first: Int32Array;
  readonly end: Int32Array;

  constructor(maxLength: number) {
    this.path = new Int32Array(maxLength + 1);
    this.first = new Int32Array(maxLength + 1);
    this.end = new Int32Array(maxLength + 1);
  }
}

/** Puts in `positions` the arcs on which increasing times might start, and returns their number. */
export function findStarts(cycle: TimedCycle, ticks: Int32Array, positions: Int32Array): number {
  const { length, first, end } = cycle;
  let count = 0;
  for (let i = 0, before = length - 1; i < length; before = i++) {
    if (ticks[first[i]] >= ticks[end[before] - 1]) continue;
    // Where times cannot rise they must fall, and they fall only once.
    if (ticks[end[i] - 1] <= ticks[first[before]]) {
      positions[0] = i;
      return 1;
    }
    positions[count++] = i;
  }
  return count;
}
