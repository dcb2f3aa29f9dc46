import type { Scaled } from "./decimals.js";

/** The rows' weights, and the rules on them. */
export interface Amounts extends Scaled {
  /** What the product of a cycle's weights must be. No weight is then 0. */
  sign?: 1 | -1;
  /** By row: the least and the most that the next row's entry in `values` may be. */
  carry?: { least: Float64Array; most: Float64Array };
}

/** The value, in the input's units, of the cycle along `rows[first..first + length)`. */
export function valueOfCycle({ values, scale }: Amounts, rows: Int32Array, first: number, length: number): number {
  let total = 0;
  for (let i = 0; i < length; i++) total += values[rows[first + i]];
  return total / scale;
}
