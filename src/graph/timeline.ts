import { scaleToIntegers } from "./decimals.js";
import { sharedInt32 } from "./shared-arrays.js";

/** The distinct times of a table as ticks 0, 1, 2 and so on, so that a search compares only small integers. */
export interface Timeline {
  tickOfRow: Int32Array;
  /** The first and the last tick within the window of each tick. */
  windowFirst: Int32Array;
  windowLast: Int32Array;
}

export function buildTimeline(times: Float64Array, window: number): Timeline {
  const { values, limit } = scaleToIntegers(times, window, 2);
  const distinct = Float64Array.from(values).sort();
  let count = 0;
  for (let i = 0; i < distinct.length; i++) {
    if (count === 0 || distinct[i] !== distinct[count - 1]) distinct[count++] = distinct[i];
  }

  const tickOfRow = sharedInt32(values.length);
  for (let row = 0; row < values.length; row++) {
    let low = 0;
    for (let high = count - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (distinct[middle] < values[row]) low = middle + 1;
      else high = middle;
    }
    tickOfRow[row] = low;
  }

  const windowFirst = sharedInt32(count);
  const windowLast = sharedInt32(count);
  for (let tick = 0, first = 0, last = 0; tick < count; tick++) {
    while (distinct[tick] - distinct[first] > limit) first++;
    while (last + 1 < count && distinct[last + 1] - distinct[tick] <= limit) last++;
    windowFirst[tick] = first;
    windowLast[tick] = last;
  }
  return { tickOfRow, windowFirst, windowLast };
}
