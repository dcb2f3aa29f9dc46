/** Thrown where a sweep cannot go on within its means. */
export class OverBudget extends Error {}

type Numbers = Uint16Array | Int32Array | Float64Array;

/** Allocating costs as much as filling hundreds of entries. */
const LEAST_SPARE = 256;

/** Hands out growing typed arrays up to a total size. */
export class Budget {
  constructor(private bytesLeft: number) {}

  /** `array` if it has room for `length` numbers, or else a larger one that starts with its first `kept`. */
  withRoom<Array extends Numbers>(array: Array, length: number, kept = 0): Array {
    if (array.length >= length) return array;
    // An outgrown array lingers until it is collected, so it counts against the one that replaces it.
    const affordable = Math.min(Math.floor(this.bytesLeft / array.BYTES_PER_ELEMENT), 2 ** 31 - 1);
    if (length > affordable) throw new OverBudget();
    const Kind = array.constructor as new (length: number) => Array;
    const larger = new Kind(length + Math.min(LEAST_SPARE + (length >> 1), (affordable - length) >> 4));
    if (kept > 0) larger.set(array.subarray(0, kept));
    this.bytesLeft -= larger.byteLength - array.byteLength;
    return larger;
  }
}
