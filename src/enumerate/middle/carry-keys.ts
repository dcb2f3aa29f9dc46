// Sums up, in four 16-bit keys an arc, what the rule on carried amounts needs: the lowest and the highest value of the
// arc's rows, and the least and the most that may follow any of them. Keys keep the order of values, though close
// values share one. So keys decide whether two arcs can follow each other, unless they are equal.
import type { Amounts, Carry } from "../../graph/amounts.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { bundleBetween, type RowIndex } from "../../graph/row-index.js";

/** Two for the keys, and one for the arc's only row, or -1. */
export const KEY_INTEGERS = 3;

export interface Keys {
  lowest: number;
  highest: number;
  least: number;
  most: number;
}

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** The leading bits of the nearest 32-bit float: steps of under 1%. */
function keyOf(value: number): number {
  float[0] = Math.abs(value);
  return value < 0 ? -(floatBits[0] >> 16) : floatBits[0] >> 16;
}

function keyPair(first: number, second: number): number {
  return (first & 0xffff) | (second << 16);
}

/** Writes the keys in the order of the lists out. The amounts must have a `carry`. */
export function writeKeys(graph: PreparedGraph, index: RowIndex, amounts: Amounts, keys: Int32Array): void {
  const { out, inputVertex } = graph;
  const { starts, rows } = index;
  for (let v = 0; v < inputVertex.length; v++) {
    for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++) {
      const at = KEY_INTEGERS * arc;
      const bundle = bundleBetween(index, inputVertex[v], inputVertex[out.neighbours[arc]]);
      const isSingle = starts[bundle + 1] - starts[bundle] === 1;
      keys[at + 2] = isSingle ? rows[starts[bundle]] : -1;
      if (isSingle) continue;
      const { lowest, highest, least, most } = keysOfRows(amounts, rows.subarray(starts[bundle], starts[bundle + 1]));
      keys[at] = keyPair(lowest, highest);
      keys[at + 1] = keyPair(least, most);
    }
  }
  copyKeysOfRows(keysByRow(amounts), keys);
}

function keysByRow({ values, carry }: Amounts): Int32Array {
  const { least, most } = carry as Carry;
  const byRow = new Int32Array(2 * values.length);
  for (let row = 0; row < values.length; row++) {
    byRow[2 * row] = keyPair(keyOf(values[row]), keyOf(values[row]));
    byRow[2 * row + 1] = keyPair(keyOf(least[row]), keyOf(most[row]));
  }
  return byRow;
}

/** Rows lie anywhere, and a loop this short waits for many at once. */
function copyKeysOfRows(byRow: Int32Array, keys: Int32Array): void {
  for (let at = 0; at < keys.length; at += KEY_INTEGERS) {
    const row = keys[at + 2];
    if (row < 0) continue;
    keys[at] = byRow[2 * row];
    keys[at + 1] = byRow[2 * row + 1];
  }
}

export function keysOfRows({ values, carry }: Amounts, rows: Int32Array): Keys {
  const { least, most } = carry as Carry;
  let [lowest, highest, leastNext, mostNext] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const row of rows) {
    lowest = Math.min(lowest, values[row]);
    highest = Math.max(highest, values[row]);
    leastNext = Math.min(leastNext, least[row]);
    mostNext = Math.max(mostNext, most[row]);
  }
  return { lowest: keyOf(lowest), highest: keyOf(highest), least: keyOf(leastNext), most: keyOf(mostNext) };
}

/** Copies the keys into the order of the lists in, which descend. */
export function transposeKeys({ out, in: into }: PreparedGraph, keys: Int32Array, transposed: Int32Array): void {
  const ends = into.offsets.slice(1);
  for (let arc = 0; arc < out.neighbours.length; arc++) {
    const to = KEY_INTEGERS * --ends[out.neighbours[arc]];
    for (let i = 0; i < KEY_INTEGERS; i++) transposed[to + i] = keys[KEY_INTEGERS * arc + i];
  }
}
