import { accumulate } from "./adjacency.js";

/** Sorts `items` by `keys[item]`, which lie in `0..keyCount`, keeping ties in order. `starts` delimits the keys. */
export function countingSort(
  items: Int32Array,
  keys: Int32Array,
  keyCount: number,
): { sorted: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(keyCount + 1);
  countKeys(items, keys, starts);
  accumulate(starts);
  const sorted = new Int32Array(items.length);
  placeItems(items, keys, starts, sorted);
  return { sorted, starts };
}

function countKeys(items: Int32Array, keys: Int32Array, counts: Int32Array): void {
  for (let i = 0; i < items.length; i++) counts[keys[items[i]]]++;
}

function placeItems(items: Int32Array, keys: Int32Array, ends: Int32Array, sorted: Int32Array): void {
  for (let i = items.length - 1; i >= 0; i--) sorted[--ends[keys[items[i]]]] = items[i];
}

/** The numbers `0..count`. */
export function sequence(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

/** Fills `gathered` with the values in the given order, and returns it. */
export function gather(values: Int32Array, order: Int32Array, gathered: Int32Array): Int32Array {
  for (let i = 0; i < order.length; i++) gathered[i] = values[order[i]];
  return gathered;
}
