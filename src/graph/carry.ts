// For each row, the range that the next row's value must lie in if it is to be `low` to `high` times as much.
import type { Carry } from "./amounts.js";
import { decimalOf, lastWithin, multiply, type Scaled } from "./decimals.js";
import { firstAbove } from "./first-above.js";
import { sharedFloat64 } from "./shared-arrays.js";

/** A value times a factor, rounded so that comparing any row's value with it is exact. `side` is 1 for a most. */
type Multiplier = (value: number, side: 1 | -1) => number;

export function carryRanges({ values, exact }: Scaled, low: number, high: number): Carry {
  const sorted = exact ? undefined : values.slice().sort();
  const [timesLow, timesHigh] = [low, high].map((factor) => (sorted ? ofAny(factor, sorted) : ofWholes(factor)));
  const least = sharedFloat64(values.length);
  const most = sharedFloat64(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    least[row] = value < 0 ? timesHigh(value, -1) : timesLow(value, -1);
    most[row] = value < 0 ? timesLow(value, 1) : timesHigh(value, 1);
  }
  return { least, most };
}

function ofWholes(factor: number): Multiplier {
  const { digits, exponent } = decimalOf(factor);
  const top = digits * 10n ** BigInt(Math.max(0, exponent));
  const bottom = 10n ** BigInt(Math.max(0, -exponent));
  const [numerator, denominator] = [Number(top), exponent < -22 ? Number.NaN : Number(bottom)];
  return (value, side) => {
    // Below 2^53, a quotient of whole numbers rounds to a whole number only if it is one.
    const quotient = Number.isSafeInteger(value * numerator) ? (value * numerator) / denominator : Number.NaN;
    if (!Number.isNaN(quotient)) return side * Math.floor(side * quotient);
    const product = BigInt(side * value) * top;
    return side * Number((product < 0n ? product - bottom + 1n : product) / bottom);
  };
}

function ofAny(factor: number, sorted: Float64Array): Multiplier {
  const written = decimalOf(factor);
  return (value, side) => {
    const rough = value * factor;
    const doubt = Math.abs(rough) * 1e-15 + 1e-290;
    const near = firstAbove(sorted, 0, sorted.length, rough - doubt, true);
    const isClear = Number.isFinite(rough) && (near === sorted.length || sorted[near] > rough + doubt);
    return isClear ? rough : lastWithin(multiply(decimalOf(value), written), side);
  };
}
