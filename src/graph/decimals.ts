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
