import { sharedFloat64 } from "./shared-arrays.js";

/** Numbers multiplied by `scale`, and a limit on their sums or differences, multiplied likewise. */
export interface Scaled {
  values: Float64Array;
  scale: number;
  limit: number;
  /** Whether all are whole, so that arithmetic on them is exact. */
  exact: boolean;
}

/**
 * Turns decimal fractions into whole numbers, so that 0.1 + 0.2 is within a limit of 0.3. Where a sum of `mostTerms`
 * of them could then pass 2^53, they stay as they are.
 */
export function scaleToIntegers(numbers: Float64Array, limit: number, mostTerms: number): Scaled {
  let largest = 0;
  for (let i = 0; i < numbers.length; i++) largest = Math.max(largest, Math.abs(numbers[i]));
  const fits = (scale: number): boolean => scale <= 1e22 && largest * scale * mostTerms <= Number.MAX_SAFE_INTEGER;
  const isWhole = (value: number, scale: number): boolean => Math.round(value * scale) / scale === value;
  let scale = 1;
  for (let i = 0; i < numbers.length; i++) while (!isWhole(numbers[i], scale) && fits(scale)) scale *= 10;

  const values = sharedFloat64(numbers.length);
  if (!fits(scale)) {
    values.set(numbers);
    return { values, scale: 1, limit, exact: false };
  }
  for (let i = 0; i < numbers.length; i++) values[i] = Math.round(numbers[i] * scale);
  return { values, scale, limit: (isWhole(limit, scale) ? Math.round : Math.floor)(limit * scale), exact: true };
}

/** A partial sum above this is sure to end above the limit, even though rounding depends on the order of the terms. */
export function pruningLimit({ limit, exact }: Scaled): number {
  return exact ? limit : limit + Math.abs(limit) * 1e-9;
}

/** `digits` × 10^`exponent`, for the rare comparison that doubles cannot settle. */
export interface Decimal {
  digits: bigint;
  exponent: number;
}

/** The shortest decimal that reads as this finite number, which is what a person wrote. */
export function decimalOf(value: number): Decimal {
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

export function nearestNumber({ digits, exponent }: Decimal): number {
  return Number(`${digits}e${exponent}`);
}

export function multiply(a: Decimal, b: Decimal): Decimal {
  return { digits: a.digits * b.digits, exponent: a.exponent + b.exponent };
}

export function add(a: Decimal, b: Decimal): Decimal {
  const exponent = Math.min(a.exponent, b.exponent);
  const aligned = (term: Decimal): bigint => term.digits * 10n ** BigInt(term.exponent - exponent);
  return { digits: aligned(a) + aligned(b), exponent };
}

/** The sign of `a - b`. `b` may be infinite. */
export function compareWith(a: Decimal, b: number): number {
  return Number.isFinite(b) ? Math.sign(Number(add(a, decimalOf(-b)).digits)) : -Math.sign(b);
}

/** The last number, going up (`side` 1) or down (-1), whose shortest decimal has not passed `bound`. */
export function lastWithin(bound: Decimal, side: 1 | -1): number {
  const nearest = nearestNumber(bound);
  if (!Number.isFinite(nearest) || side * compareWith(bound, nearest) >= 0) return nearest;
  return nextAfter(nearest, side > 0 ? -1 : 1);
}

/** The neighbouring double, above (`side` 1) or below (-1). */
export function nextAfter(value: number, side: 1 | -1): number {
  if (value === 0) return side * Number.MIN_VALUE;
  const bits = new BigInt64Array(Float64Array.of(value).buffer);
  bits[0] += BigInt(side * Math.sign(value));
  return new Float64Array(bits.buffer)[0];
}
