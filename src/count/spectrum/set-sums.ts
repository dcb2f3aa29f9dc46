// Gathers the cycles that a subset table closes, by the size of their set: in all, for each vertex of the set, or for
// each last arc. A number is split into halves, whose sums over all sets of one size still fit a double.
import type { Goal } from "../../graph/question.js";

export const LIMB_BITS = 48;
const HALF_BITS = 27;
const HALF = 2 ** HALF_BITS;
/** In place of a vertex of the set: the start, which all the cycles pass. */
export const START = 31;
/** Two halves of each of two limbs. */
const PARTS = 4;
const ROW = PARTS * (START + 1);

/** Takes the cycles through a vertex, or in a count by edge, those that return to the start from it. */
export type Receiver = (vertex: number, length: number, cycles: number | bigint) => void;

export class SetSums {
  /** Sets without any of these vertices are passed over. */
  wanted = -1;
  private readonly sums = new Float64Array(START * ROW);

  constructor(private readonly goal: Goal) {}

  /** The cycles through `set` are the paths to each of its vertices in `closing`. */
  add(limb: number, set: number, size: number, closing: number, pathsTo: Float64Array): void {
    if ((set & this.wanted) === 0) return;
    const row = size * ROW + 2 * limb;
    if (this.goal === "count-per-edge") {
      for (let rest = closing; rest !== 0; rest &= rest - 1)
        this.credit(row, rest & -rest, pathsTo[indexOf(rest & -rest)]);
    } else this.credit(row, (this.goal === "count" ? 0 : set) | (1 << START), sumOver(pathsTo, closing));
  }

  private credit(row: number, vertices: number, cycles: number): void {
    const { sums } = this;
    const high = Math.floor(cycles / HALF);
    const low = cycles - high * HALF;
    for (let rest = vertices; rest !== 0; rest ^= rest & -rest) {
      const at = row + PARTS * indexOf(rest & -rest);
      sums[at] += low;
      sums[at + 1] += high;
    }
  }

  /** Hands over and clears the sums of sets among `vertexCount` vertices. */
  drain(vertexCount: number, receive: Receiver): void {
    const { sums } = this;
    for (let size = 1; size <= vertexCount; size++) {
      for (let v = this.goal === "count" ? vertexCount : 0; v <= vertexCount; v++) {
        const vertex = v < vertexCount ? v : START;
        const at = size * ROW + PARTS * vertex;
        const limbAt = (i: number): bigint => BigInt(sums[i]) + (BigInt(sums[i + 1]) << BigInt(HALF_BITS));
        const isSmall = sums[at + 1] === 0 && sums[at + 2] === 0 && sums[at + 3] === 0;
        if (isSmall && sums[at] === 0) continue;
        receive(vertex, size + 1, isSmall ? sums[at] : limbAt(at) + (limbAt(at + 2) << BigInt(LIMB_BITS)));
        sums.fill(0, at, at + PARTS);
      }
    }
  }
}

export function indexOf(bit: number): number {
  return 31 - Math.clz32(bit);
}

export function sumOver(values: Float64Array, set: number): number {
  let sum = 0;
  for (let rest = set; rest !== 0; rest &= rest - 1) sum += values[indexOf(rest & -rest)];
  return sum;
}
