/** Exact signed sums by key. Keys are cycle lengths, unless a counter says otherwise. */
export class Tally {
  // A sum stays a double for as long as that is exact: BigInt arithmetic is far slower.
  readonly sums: Map<number, number | bigint>;

  constructor(sums: Map<number, number | bigint> = new Map()) {
    this.sums = sums;
  }

  /** A number must be a safe integer. */
  add(key: number, amount: number | bigint): void {
    if (typeof amount === "number" && !Number.isSafeInteger(amount)) throw new RangeError(`inexact count ${amount}`);
    const sum = this.sums.get(key) ?? 0;
    const staysExact = typeof sum === "number" && typeof amount === "number" && Number.isSafeInteger(sum + amount);
    this.sums.set(key, staysExact ? sum + amount : BigInt(sum) + BigInt(amount));
  }

  addAll(sums: Iterable<[number, number | bigint]>): void {
    for (const [key, amount] of sums) this.add(key, amount);
  }

  /** The sums that are not zero, by ascending key. */
  entries(): [number, bigint][] {
    const entries = Array.from(this.sums, ([key, sum]): [number, bigint] => [key, BigInt(sum)]);
    return entries.filter(([, sum]) => sum !== 0n).sort((a, b) => a[0] - b[0]);
  }
}
