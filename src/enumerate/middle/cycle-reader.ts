import type { CycleSink } from "../enumerator.js";

/** Hands a sink the cycles that the kernel has written. */
export class CycleReader {
  private readonly cycles: Int32Array;
  private readonly path: Int32Array;
  /** Present if the kernel writes rows. */
  private readonly rows: Int32Array | undefined;
  /** Of the last cycle handed over; 0 before a root's first. */
  private length = 0;
  private position = 0;
  private end = 0;

  constructor(cycles: Int32Array, maxLength: number, hasRows: boolean) {
    this.cycles = cycles;
    this.path = new Int32Array(maxLength + 1);
    this.rows = hasRows ? new Int32Array(maxLength) : undefined;
  }

  begin(root: number): void {
    this.path[0] = root;
    this.length = 0;
  }

  expect(integers: number): void {
    this.position = 0;
    this.end = integers;
  }

  /** Returns false if the sink became full first. */
  passTo(sink: CycleSink): boolean {
    const { cycles, path, rows, end } = this;
    let { position, length } = this;
    for (; position < end && !sink.full; position += length) {
      let kept = Math.min(length, cycles[position]);
      length = cycles[position];
      for (let i = length - 1; i > 0; i--) {
        const vertex = cycles[position + i];
        if (path[i] !== vertex && i < kept) kept = i;
        path[i] = vertex;
      }
      if (rows) position += length;
      for (let i = 0; rows && i < length; i++) rows[i] = cycles[position + i];
      sink.add(path, length, kept, rows && rows[0] >= 0 ? rows : undefined);
    }
    this.position = position;
    this.length = length;
    return position === end;
  }
}
