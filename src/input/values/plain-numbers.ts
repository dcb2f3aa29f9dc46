// The fast path for numbers that are only digits, a minus and a decimal mark.

const MINUS = 45;
const POWERS_OF_TEN = Array.from({ length: 17 }, (_, power) => Number(`1e${power}`));

/** Stores every other cell from `firstCell` until one is not a plain number, and returns how many were. */
export function parsePlainNumbers(
  bytes: Buffer,
  starts: Int32Array,
  ends: Int32Array,
  firstCell: number,
  most: number,
  mark: number,
  values: Float64Array,
  firstRow: number,
): number {
  let done = 0;
  for (; done < most; done++) {
    const value = parsePlainNumber(bytes, starts[firstCell + 2 * done], ends[firstCell + 2 * done], mark);
    if (Number.isNaN(value)) break;
    values[firstRow + done] = value;
  }
  return done;
}

/** Digits with an optional minus and decimal mark, or NaN. Dividing two exact doubles rounds as `Number` does. */
export function parsePlainNumber(bytes: Buffer, start: number, end: number, mark: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let digits = 0;
  let at = first;
  for (; at < end && bytes[at] >= 48 && bytes[at] <= 57; at++) digits = 10 * digits + (bytes[at] - 48);
  if (at === first || end - first > 17) return Number.NaN;
  let scale = 1;
  if (at < end && bytes[at] === mark) {
    scale = POWERS_OF_TEN[end - ++at];
    for (; at < end && bytes[at] >= 48 && bytes[at] <= 57; at++) digits = 10 * digits + (bytes[at] - 48);
  }
  if (at < end || digits > Number.MAX_SAFE_INTEGER) return Number.NaN;
  return (first > start ? -digits : digits) / scale;
}
