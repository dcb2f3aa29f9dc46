/** A whole number: a safe integer, or a bigint where a double would round. */
export type Exact = number | bigint;

const MOST = Number.MAX_SAFE_INTEGER;

/** A signed sum of products that runs on doubles and carries into a bigint before anything rounds. */
export class ExactSum {
  // Not 0, which V8 would hold as an integer, to throw the compiled code away when the sum outgrows one.
  private small = -0;
  private carried = 0n;

  /** Adds `a * b * c`. Each factor must be a safe integer. */
  add(a: number, b = 1, c = 1): void {
    // Rounding never brings a value back into the safe range, so the rounded results can be tested.
    const product = a * b * c;
    const sum = this.small + product;
    if (Math.abs(product) <= MOST && Math.abs(sum) <= MOST) this.small = sum;
    else this.carry(widen(a) * widen(b) * widen(c));
  }

  addMultiple(factor: number, value: Exact): void {
    if (typeof value === "number") this.add(factor, value);
    else this.carry(widen(factor) * value);
  }

  /** Returns the sum and starts again from zero. */
  take(): Exact {
    const { small, carried } = this;
    this.small = 0;
    if (carried === 0n) return small;
    this.carried = 0n;
    return carried + BigInt(small);
  }

  private carry(amount: bigint): void {
    this.carried += amount + BigInt(this.small);
    this.small = 0;
  }
}

function widen(factor: number): bigint {
  if (!Number.isSafeInteger(factor)) throw new RangeError(`inexact factor ${factor}`);
  return BigInt(factor);
}

const LOW_BITS = 62;

/** A table of integers of up to 125 bits, over shared memory. */
export function wideIntegers(length: number): BigInt64Array {
  return new BigInt64Array(new SharedArrayBuffer(16 * length));
}

export function storeWide(table: BigInt64Array, index: number, value: Exact): void {
  table[2 * index] = BigInt(value) >> BigInt(LOW_BITS);
  table[2 * index + 1] = BigInt.asUintN(LOW_BITS, BigInt(value));
}

export function loadWide(table: BigInt64Array, index: number): bigint {
  return (table[2 * index] << BigInt(LOW_BITS)) + table[2 * index + 1];
}
