// Keeps doubles exact. Every sum and product passes through `exact`. A computation is first tried as it is, and given up
// at the first value that might round; then it is repeated modulo several numbers, and the Chinese remainder theorem
// puts the results together.

import type { Exact } from "../short/exact-sum.js";

/** The modulus that stands for none. If a sum is below it before and after an addition, nothing was rounded. */
export const UNREDUCED = 2 ** 52;

/** A product of two residues, plus a third, stays exact. */
const LARGEST_MODULUS = 2 ** 26 - 1;

export class Overflow extends Error {}

/** A number that is congruent to `value` and smaller in size than the modulus. */
export function exact(value: number, modulus: number): number {
  return Math.abs(value) < modulus ? value : remainder(value, modulus);
}

function remainder(value: number, modulus: number): number {
  if (modulus === UNREDUCED) throw new Overflow();
  return value - Math.floor(value / modulus) * modulus;
}

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : greatestCommonDivisor(b, a % b);
}

/** Recovers integers from their residues. */
export class Remainders {
  readonly moduli: number[] = [];
  private readonly product: bigint = 1n;
  /** Each is 1 modulo its own modulus, and 0 modulo the others. */
  private readonly units: bigint[];

  /** No integer is larger in size than `bound`. */
  constructor(bound: number) {
    for (let modulus = LARGEST_MODULUS; this.product <= 2 * bound + 1; modulus--) {
      if (this.moduli.some((other) => greatestCommonDivisor(other, modulus) > 1)) continue;
      this.moduli.push(modulus);
      this.product *= BigInt(modulus);
    }
    this.units = this.moduli.map(BigInt).map((modulus) => {
      const others = this.product / modulus;
      return others * inverse(others % modulus, modulus);
    });
  }

  recover(residues: number[]): Exact {
    const { product, units } = this;
    const value = residues.reduce((sum, residue, i) => sum + BigInt(residue) * units[i], 0n) % product;
    const least = 2n * value > product ? value - product : 2n * value < -product ? value + product : value;
    return Number.isSafeInteger(Number(least)) ? Number(least) : least;
  }
}

/** By Euclid's algorithm. */
function inverse(value: bigint, modulus: bigint): bigint {
  return value === 1n ? 1n : (1n - modulus * inverse(modulus % value, value)) / value;
}
