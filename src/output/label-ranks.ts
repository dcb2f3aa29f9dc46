import { sequence } from "../graph/counting-sort.js";
import { sharedInt32 } from "../graph/shared-arrays.js";
import { compareTexts, type TextColumn } from "../graph/text-column.js";

/** Fewer labels than this are sorted by insertion. */
const LEAST_TO_SPLIT = 24;
/** A label that has ended comes before any byte. */
const KEYS = 257;

/** The place of each of the `chosen` labels in their order by code point. A radix sort, from the first byte on. */
export function rankLabels(labels: TextColumn, chosen: Int32Array): Int32Array {
  const { bytes, offsets } = labels;
  const order = sequence(chosen.length);
  const before = new Int32Array(chosen.length);
  const keys = new Uint16Array(chosen.length);
  const ends = new Int32Array(KEYS);
  const unsorted = [{ first: 0, end: chosen.length, depth: 0 }];
  for (let range = unsorted.pop(); range; range = unsorted.pop()) {
    const { first, end, depth } = range;
    if (end - first < LEAST_TO_SPLIT) {
      sortByInsertion(labels, chosen, order, first, end);
      continue;
    }
    ends.fill(0);
    for (let i = first; i < end; i++) {
      before[i] = order[i];
      const label = chosen[order[i]];
      keys[i] = offsets[label] + depth < offsets[label + 1] ? 1 + bytes[offsets[label] + depth] : 0;
      ends[keys[i]]++;
    }
    for (let key = 0, start = first; key < KEYS; key++) {
      const size = ends[key];
      if (size > 1 && key > 0) unsorted.push({ first: start, end: start + size, depth: depth + 1 });
      ends[key] = start;
      start += size;
    }
    for (let i = first; i < end; i++) order[ends[keys[i]]++] = before[i];
  }
  const ranks = sharedInt32(chosen.length);
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  return ranks;
}

function sortByInsertion(labels: TextColumn, chosen: Int32Array, order: Int32Array, first: number, end: number): void {
  for (let i = first + 1; i < end; i++) {
    const moved = order[i];
    let at = i;
    for (; at > first && compareTexts(labels, chosen[moved], chosen[order[at - 1]]) < 0; at--)
      order[at] = order[at - 1];
    order[at] = moved;
  }
}
