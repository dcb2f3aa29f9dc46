// One bit for each vertex, which stays in the processor's cache long after a table of integers has outgrown it.
// Loops that small graphs run too spell these functions out, as a call is slow until the loop has been compiled.

export function bitSet(size: number): Int32Array {
  return new Int32Array((size + 31) >>> 5);
}

/** 1 or 0. */
export function bitAt(bits: Int32Array, index: number): number {
  return (bits[index >>> 5] >>> index) & 1;
}

export function flipBit(bits: Int32Array, index: number): void {
  bits[index >>> 5] ^= 1 << index;
}

/** Writes the indices of the set bits to `list`, and returns their number. */
export function listBits(bits: Int32Array, list: Int32Array): number {
  let size = 0;
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1) list[size++] = 32 * word + 31 - Math.clz32(rest & -rest);
  }
  return size;
}
