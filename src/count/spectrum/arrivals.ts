// Moves wait here, some at a time, to have their targets looked up. A large layer does not fit the cache, and the
// processor can wait for many reads at once only if nothing between them depends on what they find.
import { OverBudget } from "./budget.js";
import type { Closing } from "./closing.js";
import { FIELDS, HIGHEST, type Layer, LOWEST, MOST } from "./layer.js";
import type { Moves } from "./moves.js";

/** The only code of the state that gathers the finished cycles. */
export const CLOSED = 1;
/** Comes before the path of a state that has taken just one node, which is too few to close. */
export const LONE = 2;

const BATCH = 64;
// The fields of a move that waits.
const WORDS = 4;
const SOURCE = 0;
const FACTOR = 1;
const TAKEN = 2;
const KEY_END = 3;

export interface Crossing {
  from: Layer;
  to: Layer;
  /** What taking the node adds to a length. */
  size: number;
  maxLength: number;
  closing: Closing;
}

export class Arrivals {
  /** The next move's target is to be written here, from `keyStart` on. */
  readonly keys: Uint16Array;
  keyStart = 0;
  crossing!: Crossing;
  private count = 0;
  private readonly words = new Int32Array(WORDS * BATCH);
  private readonly hashes = new Int32Array(BATCH);

  constructor(
    private readonly moves: Moves,
    longestKey: number,
  ) {
    this.keys = new Uint16Array(BATCH * longestKey);
  }

  add(source: number, keyEnd: number, hash: number, factor: number, taken: number): void {
    if ((factor | 0) !== factor) throw new OverBudget();
    const { words } = this;
    const at = WORDS * this.count;
    words[at + SOURCE] = source;
    words[at + FACTOR] = factor;
    words[at + TAKEN] = taken;
    words[at + KEY_END] = keyEnd;
    this.hashes[this.count] = hash;
    this.keyStart = keyEnd;
    if (++this.count === BATCH) this.flush();
  }

  /** Adds the moves that wait, but not those whose shortest length is too long for their target. */
  flush(): void {
    const { words, hashes, keys, count, moves } = this;
    const { from, to, size, maxLength, closing } = this.crossing;
    to.prefetch(hashes, count);
    for (let i = 0, at = 0, start = 0; i < count; i++, at += WORDS) {
      const end = words[at + KEY_END];
      const known = to.size;
      const target = to.numberOf(keys, start, end, hashes[i]);
      const { records } = to;
      const record = FIELDS * target;
      if (target === known) {
        const hasGaps = start < end && keys[start] > LONE;
        records[record + MOST] = maxLength - (hasGaps ? closing.fewestVertices(keys, start, end - start) : 0);
      }
      start = end;
      const source = words[at + SOURCE];
      const shift = words[at + TAKEN] === 0 ? 0 : size;
      const lowest = from.records[FIELDS * source + LOWEST] + shift;
      if (lowest > records[record + MOST]) continue;
      records[record + LOWEST] = Math.min(records[record + LOWEST], lowest);
      records[record + HIGHEST] = Math.max(records[record + HIGHEST], from.records[FIELDS * source + HIGHEST] + shift);
      moves.add(source, target, words[at + FACTOR], words[at + TAKEN]);
    }
    this.count = 0;
    this.keyStart = 0;
  }
}
