/** The first of `values[from..to)`, which ascend, that is above `bound`, or with `orEqual` not below it. */
export function firstAbove(values: Float64Array, from: number, to: number, bound: number, orEqual: boolean): number {
  let low = from;
  for (let high = to; low < high; ) {
    const middle = (low + high) >>> 1;
    if (orEqual ? values[middle] < bound : values[middle] <= bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
