import { scaleToIntegers } from "./decimals.js";
import { sharedInt32 } from "./shared-arrays.js";
import { sortByValue } from "./sort-by-value.js";

/** The distinct times of a table as ticks 0, 1, 2 and so on, so that a search compares only small integers. */
export interface Timeline {
  tickOfRow: Int32Array;
  /** By tick, and then in input order. */
  rowsInOrder: Int32Array;
  /** The first and the last tick within the window of each tick. */
  windowFirst: Int32Array;
  windowLast: Int32Array;
}

export function buildTimeline(times: Float64Array, window: number): Timeline {
  const { values, limit } = areWhole(times) ? { values: times, limit: window } : scaleToIntegers(times, window, 2);
  const rowsInOrder = sharedInt32(values.length);
  const tickOfRow = sharedInt32(values.length);
  sortByValue(values, rowsInOrder, tickOfRow);
  const distinct = new Float64Array(values.length);
  const count = assignTicks(values, rowsInOrder, tickOfRow, distinct);

  const windowFirst = sharedInt32(count);
  const windowLast = sharedInt32(count);
  findWindows(distinct, limit, windowFirst, windowLast);
  return { tickOfRow, rowsInOrder, windowFirst, windowLast };
}

/** Whether all are integers whose differences are exact, as most times are. */
function areWhole(times: Float64Array): boolean {
  for (let row = 0; row < times.length; row++) {
    const time = times[row];
    if (Math.floor(time) !== time || time >= 2 ** 52 || time <= -(2 ** 52)) return false;
  }
  return true;
}

/** Fills `tickOfRow` and `distinct`, and returns the number of ticks. */
function assignTicks(values: Float64Array, order: Int32Array, tickOfRow: Int32Array, distinct: Float64Array): number {
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    if (count === 0 || values[order[i]] !== distinct[count - 1]) distinct[count++] = values[order[i]];
    tickOfRow[order[i]] = count - 1;
  }
  return count;
}

function findWindows(distinct: Float64Array, limit: number, windowFirst: Int32Array, windowLast: Int32Array): void {
  const count = windowFirst.length;
  for (let tick = 0, first = 0, last = 0; tick < count; tick++) {
    while (distinct[tick] - distinct[first] > limit) first++;
    while (last + 1 < count && distinct[last + 1] - distinct[tick] <= limit) last++;
    windowFirst[tick] = first;
    windowLast[tick] = last;
  }
}
