/** A tally as plain data, with no key twice. A key's sum is its entry in `sums`, plus its entry in `large` if it has one. */
export interface PackedTally {
  keys: Float64Array;
  sums: Float64Array;
  large: Map<number, bigint>;
}

/** How far ahead the next key of a packed tally is looked for before it is looked up. */
const LOOK_AHEAD = 16;

/** Exact signed sums by key, a whole number from 0. A count by edge has millions, so they are kept in typed arrays. */
export class Tally {
  size = 0;
  private keys = new Float64Array(8);
  // A sum stays a double for as long as that is exact: BigInt arithmetic is far slower.
  private sums = new Float64Array(8);
  private readonly large = new Map<number, bigint>();
  /** A hash table of positions in `keys`, counted from 1. It is emptied to be made again when it is next needed. */
  private slots = new Int32Array(16);

  /** A number must be a safe integer. */
  add(key: number, amount: number | bigint): void {
    this.addAt(this.positionOf(key), key, amount);
  }

  private addAt(at: number, key: number, amount: number | bigint): void {
    const small = Number(amount);
    const isSafe = Number.isSafeInteger(small);
    if (!isSafe && typeof amount === "number") throw new RangeError(`inexact count ${amount}`);
    if (isSafe && Number.isSafeInteger(this.sums[at] + small)) this.sums[at] += small;
    else {
      this.large.set(key, (this.large.get(key) ?? 0n) + BigInt(amount) + BigInt(this.sums[at]));
      this.sums[at] = 0;
    }
  }

  addAll(sums: Iterable<[number, number | bigint]>): void {
    for (const [key, amount] of sums) this.add(key, amount);
  }

  /** Quick if the keys come in the order of those that it has, as they do from the units of some methods. */
  addPacked({ keys, sums, large }: PackedTally): void {
    if (this.size === 0) this.replace(keys, sums, keys.length + 1);
    else {
      for (let i = 0, at = 0; i < keys.length; i++) {
        const end = Math.min(this.size, at + LOOK_AHEAD);
        while (at < end && this.keys[at] !== keys[i]) at++;
        if (at === end) at = this.positionOf(keys[i]);
        this.addAt(at, keys[i], sums[i]);
      }
    }
    this.addAll(large);
  }

  pack(): PackedTally {
    return { keys: this.keys.slice(0, this.size), sums: this.sums.slice(0, this.size), large: this.large };
  }

  /** Visits the sums that are not zero, in no order. A sum is a number unless it may be too large for one. */
  forEach(visit: (key: number, sum: number | bigint) => void): void {
    const { keys, sums, large } = this;
    for (let i = 0; i < this.size; i++) {
      const rest = large.size > 0 ? large.get(keys[i]) : undefined;
      const sum = rest === undefined ? sums[i] : rest + BigInt(sums[i]);
      if (sum) visit(keys[i], sum);
    }
  }

  /** The sums that are not zero, by ascending key. */
  entries(): [number, bigint][] {
    const entries: [number, bigint][] = [];
    this.forEach((key, sum) => {
      entries.push([key, BigInt(sum)]);
    });
    return entries.sort((a, b) => a[0] - b[0]);
  }

  private positionOf(key: number): number {
    if (this.slots.length === 0) this.index();
    const slot = this.slotOf(key);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.keys[this.size] = key;
    this.slots[slot] = ++this.size;
    if (this.size === this.keys.length) this.replace(this.keys, this.sums, 2 * this.size);
    return this.size - 1;
  }

  private slotOf(key: number): number {
    const { slots, keys } = this;
    // Neighbouring keys, the lengths of one vertex or edge, share a line of the cache.
    const group = Math.imul((key / 8) ^ (key / 2 ** 35), 0x9e3779b1) >>> (Math.clz32(slots.length) + 1);
    let slot = group ^ (key & 7);
    while (slots[slot] > 0 && keys[slots[slot] - 1] !== key) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  private replace(keys: Float64Array, sums: Float64Array, capacity: number): void {
    this.size = keys.length;
    this.keys = new Float64Array(Math.max(8, capacity));
    this.keys.set(keys);
    this.sums = new Float64Array(this.keys.length);
    this.sums.set(sums);
    this.slots = new Int32Array(0);
  }

  private index(): void {
    const { keys, size } = this;
    this.slots = new Int32Array(2 ** (33 - Math.clz32(keys.length - 1)));
    for (let i = 0; i < size; i++) this.slots[this.slotOf(keys[i])] = i + 1;
  }
}
