// Searches in lists of ascending ticks.

/** Later than any tick. */
export const NEVER = 0x3fffffff;

/** The first place in `low..high` whose tick is at least `tick`, or `high`. */
export function firstFrom(ticks: Int32Array, low: number, high: number, tick: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ticks[middle] < tick) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The same as `firstFrom`, and quicker the nearer the answer is to `guess`, which lies from `low` to `high`. */
export function firstNear(ticks: Int32Array, low: number, high: number, tick: number, guess: number): number {
  let below = guess;
  let above = guess;
  for (let stride = 1; above < high && ticks[above] < tick; stride += stride) {
    below = above + 1;
    above = Math.min(high, above + stride);
  }
  for (let stride = 1; below > low && ticks[below - 1] >= tick; stride += stride) {
    above = below - 1;
    below = Math.max(low, below - stride);
  }
  return firstFrom(ticks, below, above, tick);
}
