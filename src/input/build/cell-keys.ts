/** The key of a label that is not a plain integer: `007`, `-7`, or one with more than `MAX_KEY_DIGITS` digits. */
export const TEXT_KEY = -1;
export const MAX_KEY_DIGITS = 9;

/** Cells of one buffer: cell `i` is `bytes[starts[i]..ends[i])`, and `keys[i]` its integer value or `TEXT_KEY`. */
export interface CellBatch {
  starts: Int32Array;
  ends: Int32Array;
  keys: Int32Array;
  /** The table for `lookUpKeys` that the ends have already been through. It is to be taught those that it lacked. */
  lookedUpIn?: Int32Array;
}

export function keyOf(bytes: Buffer, start: number, end: number): number {
  if (end === start || end - start > MAX_KEY_DIGITS || (bytes[start] === 48 && end - start > 1)) return TEXT_KEY;
  let key = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - 48;
    if (digit < 0 || digit > 9) return TEXT_KEY;
    key = 10 * key + digit;
  }
  return key;
}

/**
 * Replaces the first `count` keys by `TEXT_KEY - idsPlusOne[key]`, where that table knows them. No branch depends on a
 * look-up, so that their cache misses overlap.
 */
export function lookUpKeys(keys: Int32Array, count: number, idsPlusOne: Int32Array): void {
  for (let cell = 0; cell < count; cell++) {
    const key = keys[cell];
    if (key < 0 || key >= idsPlusOne.length) continue;
    const found = idsPlusOne[key];
    keys[cell] = key ^ ((key ^ ~found) & ((0 - found) >> 31));
  }
}
