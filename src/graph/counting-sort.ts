import { accumulate } from "./adjacency.js";

/** Sorts `items` by `keys[item]`, which lie in `0..keyCount`, keeping ties in order. `starts` delimits the keys. */
export function countingSort(
  items: Int32Array,
  keys: Int32Array,
  keyCount: number,
): { sorted: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(keyCount + 1);
  for (let i = 0; i < items.length; i++) starts[keys[items[i]]]++;
  accumulate(starts);
  const sorted = new Int32Array(items.length);
  for (let i = items.length - 1; i >= 0; i--) sorted[--starts[keys[items[i]]]] = items[i];
  return { sorted, starts };
}

/** The numbers `0..count`. */
export function sequence(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}
