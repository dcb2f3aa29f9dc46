// Sums up, in four 16-bit keys an arc, what the rule on carried amounts needs: the lowest and the highest value of the
// arc's rows, and the least and the most that may follow any of them. Keys keep the order of values, though close
// values share one. So a test on keys never rejects two arcs whose rows can follow each other.
import type { Amounts } from "../../graph/amounts.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { bundleBetween, type RowIndex } from "../../graph/row-index.js";

export const KEYS_PER_ARC = 4;

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** The leading bits of the nearest 32-bit float: steps of under 1%. */
function keyOf(value: number): number {
  float[0] = Math.abs(value);
  return value < 0 ? -(floatBits[0] >> 16) : floatBits[0] >> 16;
}

/** Writes the keys in the order of the lists out. The amounts must have a `carry`. */
export function writeKeys(
  { out, inputVertex }: PreparedGraph,
  index: RowIndex,
  amounts: Amounts,
  keys: Int16Array,
): void {
  const { values } = amounts;
  const { least, most } = amounts.carry as NonNullable<Amounts["carry"]>;
  const { starts, rows } = index;
  for (let v = 0; v < inputVertex.length; v++) {
    for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++) {
      const bundle = bundleBetween(index, inputVertex[v], inputVertex[out.neighbours[arc]]);
      let lowest = Infinity;
      let highest = -Infinity;
      let leastNext = Infinity;
      let mostNext = -Infinity;
      for (let i = starts[bundle]; i < starts[bundle + 1]; i++) {
        lowest = Math.min(lowest, values[rows[i]]);
        highest = Math.max(highest, values[rows[i]]);
        leastNext = Math.min(leastNext, least[rows[i]]);
        mostNext = Math.max(mostNext, most[rows[i]]);
      }
      keys[KEYS_PER_ARC * arc] = keyOf(lowest);
      keys[KEYS_PER_ARC * arc + 1] = keyOf(highest);
      keys[KEYS_PER_ARC * arc + 2] = keyOf(leastNext);
      keys[KEYS_PER_ARC * arc + 3] = keyOf(mostNext);
    }
  }
}

/** Copies the keys into the order of the lists in, which descend. */
export function transposeKeys({ out, in: into }: PreparedGraph, keys: Int16Array, transposed: Int16Array): void {
  const ends = into.offsets.slice(1);
  for (let arc = 0; arc < out.neighbours.length; arc++) {
    const to = KEYS_PER_ARC * --ends[out.neighbours[arc]];
    for (let i = 0; i < KEYS_PER_ARC; i++) transposed[to + i] = keys[KEYS_PER_ARC * arc + i];
  }
}
