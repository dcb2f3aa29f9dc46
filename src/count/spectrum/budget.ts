/** Thrown by an allocation that would pass the budget. */
export class OverBudget extends Error {}

type Numbers = Int32Array | Float64Array;

/** Hands out growing typed arrays up to a total size. */
export class Budget {
  constructor(private bytesLeft: number) {}

  /** `array` if it has room for `length` numbers, or else a larger one of zeros to replace it. */
  withRoom<Array extends Numbers>(array: Array, length: number): Array {
    if (array.length >= length) return array;
    // An outgrown array lingers until it is collected, so it counts against the one that replaces it.
    const affordable = Math.min(Math.floor(this.bytesLeft / array.BYTES_PER_ELEMENT), 2 ** 31 - 1);
    if (length > affordable) throw new OverBudget();
    const Kind = array.constructor as new (length: number) => Array;
    const larger = new Kind(length + Math.min(length >> 1, (affordable - length) >> 2));
    this.bytesLeft -= larger.byteLength - array.byteLength;
    return larger;
  }
}
