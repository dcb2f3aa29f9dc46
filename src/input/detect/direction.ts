// Whether a list that was taken for directed is more likely an undirected one.
import { compareTexts, type TextColumn, textCount } from "../../graph/text-column.js";
import type { ReadTable } from "../build/table-builder.js";

/**
 * Whether the smaller end always comes first, or always last, as numbers or as text. That is how a program writes each
 * undirected edge once, and it leaves no directed cycle of any length. It is said only of a table that was read beyond
 * doubt, and that has an undirected cycle.
 */
export function looksUndirected(table: ReadTable): boolean {
  const { labels, sources, targets, reading } = table;
  if (!reading?.isDirectionAssumed || reading.isInDoubt) return false;
  const ordersEveryRow = (compare: (labels: TextColumn, a: number, b: number) => number): boolean => {
    const way = Math.sign(compare(labels, sources[0], targets[0]));
    return sources.every((source, row) => way * compare(labels, source, targets[row]) > 0);
  };
  return sources.length > 2 && (ordersEveryRow(compareAsNumbers) || ordersEveryRow(compareTexts)) && hasRing(table);
}

function compareAsNumbers(labels: TextColumn, a: number, b: number): number {
  const { offsets } = labels;
  return offsets[a + 1] - offsets[a] - (offsets[b + 1] - offsets[b]) || compareTexts(labels, a, b);
}

/** Grows a forest until an edge joins two vertices of one tree, and is no repeat. The ends of a repeat are in the same order. */
function hasRing({ labels, sources, targets }: ReadTable): boolean {
  const parents = new Int32Array(textCount(labels)).map((_, vertex) => vertex);
  const rootOf = (start: number): number => {
    let vertex = start;
    while (parents[vertex] !== vertex) {
      parents[vertex] = parents[parents[vertex]];
      vertex = parents[vertex];
    }
    return vertex;
  };
  const pairs = new BigUint64Array(sources.length);
  const words = new Int32Array(pairs.buffer);
  for (let row = 0; row < sources.length; row++) {
    words[2 * row] = sources[row];
    words[2 * row + 1] = targets[row];
  }
  pairs.sort();
  for (let at = 0; at < words.length; at += 2) {
    if (at > 0 && words[at] === words[at - 2] && words[at + 1] === words[at - 1]) continue;
    const [one, other] = [rootOf(words[at]), rootOf(words[at + 1])];
    if (one === other) return true;
    parents[one] = other;
  }
  return false;
}
