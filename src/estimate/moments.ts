// Sums by cycle length of numbers that can pass the range of a double. A number is a value and a tier, and stands for
// value · TIER^tier. All sums of one length share the highest tier that the length has seen.

/** Small enough that a value some way past it can still be squared. */
export const TIER = 2 ** 200;

/** Plain data, to be passed between threads. */
export interface MomentArrays {
  tiers: Int32Array;
  sums: Float64Array;
  squares: Float64Array;
}

export class Moments {
  /** The lengths that have a sum are the first `size` of these. */
  readonly lengths: Int32Array;
  size = 0;
  private readonly tiers: Int32Array;
  private readonly sums: Float64Array;
  private readonly squares: Float64Array;

  constructor(maxLength: number) {
    this.lengths = new Int32Array(maxLength + 1);
    this.tiers = new Int32Array(maxLength + 1);
    this.sums = new Float64Array(maxLength + 1);
    this.squares = new Float64Array(maxLength + 1);
  }

  /** `value` must be positive. */
  add(length: number, value: number, tier: number, square = value * value): void {
    const { tiers, sums, squares } = this;
    if (sums[length] === 0) {
      this.lengths[this.size++] = length;
      tiers[length] = tier;
    } else if (tier > tiers[length]) {
      const shrink = TIER ** (tiers[length] - tier);
      sums[length] *= shrink;
      squares[length] *= shrink * shrink;
      tiers[length] = tier;
    }
    const scale = tier === tiers[length] ? 1 : TIER ** (tier - tiers[length]);
    sums[length] += value * scale;
    squares[length] += square * scale * scale;
  }

  addAll({ tiers, sums, squares }: MomentArrays): void {
    for (let length = 0; length < sums.length; length++) {
      if (sums[length] > 0) this.add(length, sums[length], tiers[length], squares[length]);
    }
  }

  /** Adds each sum, times `factor`, to `target` as one observation, and forgets it. */
  moveTo(target: Moments, factor: number): void {
    for (let i = 0; i < this.size; i++) {
      const length = this.lengths[i];
      target.add(length, this.sums[length] * factor, this.tiers[length]);
    }
    this.clear();
  }

  /** A copy that ends at the longest length seen. */
  toArrays(): MomentArrays {
    const end = this.lengths.subarray(0, this.size).reduce((most, length) => Math.max(most, length + 1), 0);
    return { tiers: this.tiers.slice(0, end), sums: this.sums.slice(0, end), squares: this.squares.slice(0, end) };
  }

  clear(): void {
    for (let i = 0; i < this.size; i++) this.sums[this.lengths[i]] = this.squares[this.lengths[i]] = 0;
    this.size = 0;
  }

  has(length: number): boolean {
    return this.sums[length] > 0;
  }

  log10Sum(length: number): number {
    return Math.log10(this.sums[length]) + this.tiers[length] * Math.log10(TIER);
  }

  /** How many equal observations the uneven ones are worth (Kish's effective sample size). */
  effectiveHits(length: number): number {
    return this.has(length) ? this.sums[length] ** 2 / this.squares[length] : 0;
  }
}
