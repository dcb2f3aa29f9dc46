// The value of a cycle of rows, and whether it meets the rules on amounts. Weights count as the decimals that were
// written: doubles decide wherever rounding cannot matter, and whole numbers of any size decide the rest.
import { add, compareWith, type Decimal, decimalOf, multiply, nearestNumber, type Scaled } from "./decimals.js";

export type Combination = "sum" | "product" | "min" | "max";

/** The rows' weights, and the rules on them. */
export interface Amounts extends Scaled {
  combine: Combination;
  /** A wanted value is from `least` to `limit`. Both are multiplied by `scale`, unless the value is a product. */
  least: number;
  /** What the product of a cycle's weights must be. No weight is then 0. */
  sign?: 1 | -1;
  /** By row: the least and the most that the next row's entry in `values` may be. */
  carry?: Carry;
  /** Present if only the best few cycles are wanted. A search must then expect `least` and `limit` to narrow. */
  ranking?: Ranking;
}

export interface Ranking {
  /** 1 for the lightest, and -1 for the heaviest. */
  side: 1 | -1;
  count: number;
  /** Shared: see ranking.ts. */
  cutoff: BigInt64Array;
}

export interface Carry {
  least: Float64Array;
  most: Float64Array;
}

/** Twice what reading a weight, and adding or multiplying it in, can be off by. */
export const ROUNDING = 2 ** -51;
/** Below this a double may have lost digits. */
const TINY = 1e-290;

/** The value, in the input's units, of the cycle along `rows[first..first + length)`. */
export function valueOfCycle(amounts: Amounts, rows: Int32Array, first: number, length: number): number {
  if (amounts.combine !== "product") return scaledValue(amounts, rows, first, length) / amounts.scale;
  const product = shortProduct(amounts, rows, first, length);
  return Number.isNaN(product) ? nearestNumber(exactValue(amounts, rows.subarray(first, first + length))) : product;
}

/** Whether the cycle along `rows[0..length)` has a wanted value and sign. */
export function hasWantedValue(amounts: Amounts, rows: Int32Array, length: number): boolean {
  const { values, sign, least, limit, combine } = amounts;
  if (sign) {
    let product = 1;
    for (let i = 0; i < length; i++) if (values[rows[i]] < 0) product = -product;
    if (product !== sign) return false;
  }
  if (least === -Infinity && limit === Infinity) return true;
  const value = (combine === "product" ? shortProduct : scaledValue)(amounts, rows, 0, length);
  if (combine === "product" && Number.isNaN(value))
    return isWithin(amounts, rows, length, roughProduct(amounts, rows, length));
  if (amounts.exact || combine !== "sum") return least <= value && value <= limit;
  let size = TINY;
  for (let i = 0; i < length; i++) size += Math.abs(values[rows[i]]);
  return isWithin(amounts, rows, length, value, size);
}

/** Whether `next` may come after `row`. */
export function carriesOn({ least, most }: Carry, values: Float64Array, row: number, next: number): boolean {
  return least[row] <= values[next] && values[next] <= most[row];
}

/** Whether the carry holds all the way round `rows[0..length)`, taken in that order or against it. */
export function carriesRound(amounts: Amounts, rows: Int32Array, length: number, isBackward: boolean): boolean {
  const { carry, values } = amounts;
  for (let i = 0, before = length - 1; carry && i < length; before = i++) {
    if (!carriesOn(carry, values, rows[isBackward ? i : before], rows[isBackward ? before : i])) return false;
  }
  return true;
}

/** For any value but a product. */
export function scaledValue({ values, combine }: Amounts, rows: Int32Array, first: number, length: number): number {
  let value = values[rows[first]];
  const end = first + length;
  if (combine === "sum") for (let i = first + 1; i < end; i++) value += values[rows[i]];
  else if (combine === "min") for (let i = first + 1; i < end; i++) value = Math.min(value, values[rows[i]]);
  else for (let i = first + 1; i < end; i++) value = Math.max(value, values[rows[i]]);
  return value + 0;
}

/** The product if it has at most 15 digits, so that a double stands for it exactly; otherwise NaN. */
function shortProduct({ values, scale, exact }: Amounts, rows: Int32Array, first: number, length: number): number {
  let product = 1;
  let divisor = 1;
  for (let i = 0; i < length; i++) {
    product *= values[rows[first + i]];
    divisor *= scale;
  }
  // Adding 0 turns -0 into 0.
  return exact && Math.abs(product) < 1e15 && divisor <= 1e22 ? product / divisor + 0 : Number.NaN;
}

/** Within `length` roundings of the product, or not finite. */
function roughProduct({ values, scale }: Amounts, rows: Int32Array, length: number): number {
  let product = 1;
  for (let i = 0; i < length; i++) {
    const weight = values[rows[i]] / scale;
    if (weight === 0) return 0;
    product = Math.abs(product * weight) < TINY || Math.abs(weight) < TINY ? Number.NaN : product * weight;
  }
  return product;
}

/** `rough` is the value but for a rounding, relative to `size`, for each row. */
function isWithin(amounts: Amounts, rows: Int32Array, length: number, rough: number, size = Math.abs(rough)): boolean {
  const { least, limit } = amounts;
  const doubt = (length + 1) * ROUNDING * size;
  if (rough + doubt < least || rough - doubt > limit) return false;
  if (least <= rough - doubt && rough + doubt <= limit) return true;
  const value = exactValue(amounts, rows.subarray(0, length));
  return compareWith(value, least) >= 0 && compareWith(value, limit) <= 0;
}

function exactValue({ values, scale, combine }: Amounts, rows: Int32Array): Decimal {
  return Array.from(rows, (row) => decimalOf(values[row] / scale)).reduce(combine === "sum" ? add : multiply);
}
