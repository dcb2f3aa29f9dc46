// A unit's sums as its result in the queue. A count by edge has millions, so they are packed into about three bytes each.
import type { PackedTally } from "../count/tally.js";

/** `small` is base 64: for each of `size` sums, the step from the key before and then the sum. */
export interface CountedUnit {
  size: number;
  small: string;
  large: [key: number, sum: string][];
}

/** A safe integer has a sign and 53 bits. Its first byte holds the sign and six of them, and each other byte seven. */
const MOST_BYTES = 8;
const MORE = 128;
const NEGATIVE = 64;

export function encodeSums({ keys, sums, large }: PackedTally): CountedUnit {
  const bytes = Buffer.allocUnsafe(2 * MOST_BYTES * keys.length);
  let at = 0;
  const put = (value: number): void => {
    const magnitude = Math.abs(value);
    let byte = (magnitude % NEGATIVE) + (value < 0 ? NEGATIVE : 0);
    for (let rest = Math.floor(magnitude / NEGATIVE); rest > 0; rest = Math.floor(rest / MORE)) {
      bytes[at++] = byte + MORE;
      byte = rest % MORE;
    }
    bytes[at++] = byte;
  };
  for (let i = 0; i < keys.length; i++) {
    put(keys[i] - (i > 0 ? keys[i - 1] : 0));
    put(sums[i]);
  }
  return {
    size: keys.length,
    small: bytes.toString("base64", 0, at),
    large: Array.from(large, ([key, sum]) => [key, String(sum)]),
  };
}

export function decodeSums({ size, small, large }: CountedUnit): PackedTally {
  const bytes = Buffer.from(small, "base64");
  let at = 0;
  const take = (): number => {
    const first = bytes[at++];
    let magnitude = first % NEGATIVE;
    for (let scale = NEGATIVE; bytes[at - 1] >= MORE; scale *= MORE) magnitude += (bytes[at++] % MORE) * scale;
    return first & NEGATIVE ? -magnitude : magnitude;
  };
  const keys = new Float64Array(size);
  const sums = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    keys[i] = take() + (i > 0 ? keys[i - 1] : 0);
    sums[i] = take();
  }
  if (at !== bytes.length) throw new RangeError("a unit's result is damaged");
  return { keys, sums, large: new Map(large.map(([key, sum]) => [key, BigInt(sum)])) };
}
