// A listing of the best few cycles by value. Of equal values the one found first wins, so once enough cycles are in
// hand, a later one must beat the worst of them: that narrows the limits on the value, and the search prunes by them.
import { type Amounts, ROUNDING, scaledValue, valueOfCycle } from "./amounts.js";
import { nextAfter } from "./decimals.js";

/** Rises from the first cycle of a listing in order of value to its last. `side` is 1 for lightest first. */
export function keyOfCycle(amounts: Amounts, side: 1 | -1, rows: Int32Array, first: number, length: number): number {
  return side * (amounts.combine === "product" ? valueOfCycle : scaledValue)(amounts, rows, first, length) + 0;
}

/** Narrows the limits of `amounts`, keeping all cycles with keys below `cutoff`. `largest` is the size of its values. */
export function narrowTo(amounts: Amounts, side: 1 | -1, cutoff: number, largest: number, maxLength: number): void {
  const { combine, exact, scale } = amounts;
  let most = cutoff;
  if (exact && Number.isSafeInteger(cutoff) && (combine !== "product" || scale === 1)) most--;
  else if (combine === "sum") most += (maxLength + 1) ** 2 * ROUNDING * largest;
  else if (combine !== "product") most = nextAfter(cutoff, -1);
  if (side > 0) amounts.limit = Math.min(amounts.limit, most);
  else amounts.least = Math.max(amounts.least, -most);
}

const asDouble = new Float64Array(1);
const asBits = new BigInt64Array(asDouble.buffer);

export function publishCutoff(cell: BigInt64Array, cutoff: number): void {
  asDouble[0] = cutoff;
  Atomics.store(cell, 0, asBits[0]);
}

export function readCutoff(cell: BigInt64Array): number {
  asBits[0] = Atomics.load(cell, 0);
  return asDouble[0];
}

/** The least keys so far, in a heap with the greatest of them on top. */
export class BestKeys {
  /** What a further key must be below, once there are enough; until then NaN, which no key reaches. */
  cutoff = Number.NaN;
  private heap = new Float64Array(16);
  private size = 0;

  constructor(private readonly count: number) {}

  /** False if the key is not among the best. */
  admit(key: number): boolean {
    if (key >= this.cutoff) return false;
    if (this.size < this.count) this.push(key);
    else this.replaceTop(key);
    if (this.size === this.count) this.cutoff = this.heap[0];
    return true;
  }

  private push(key: number): void {
    if (this.size === this.heap.length) {
      const larger = new Float64Array(Math.min(this.count, 2 * this.size));
      larger.set(this.heap);
      this.heap = larger;
    }
    const { heap } = this;
    let at = this.size++;
    for (; at > 0 && heap[(at - 1) >>> 1] < key; at = (at - 1) >>> 1) heap[at] = heap[(at - 1) >>> 1];
    heap[at] = key;
  }

  private replaceTop(key: number): void {
    const { heap, size } = this;
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && heap[child + 1] > heap[child]) child++;
      if (heap[child] <= key) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = key;
  }
}
