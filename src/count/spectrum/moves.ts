// The moves of one step, as a sparse matrix from the counts of one layer to those of the next.
import type { Budget } from "./budget.js";
import { FIELDS, type Layer, LOWEST, periodsIn } from "./layer.js";

/** In what a move takes: the step's node. The two bytes below are the slots of the ends that it joins, or 0. */
export const TAKES_NODE = 1 << 16;

/** A move is its source, its target, its factor and what it takes; `placeTerms` turns the two states into places. */
const WORDS = 4;
const TERMS_PER_PAUSE = 1 << 21;

export class Moves {
  count = 0;
  /** No count after the step is more than this many times the largest before it. */
  growth = 0;
  private words = new Int32Array(0);
  private termCounts = new Int32Array(0);
  private inflows = new Float64Array(0);
  private hasSingleTerms = false;

  constructor(private readonly budget: Budget) {}

  add(source: number, target: number, factor: number, taken: number): void {
    const at = WORDS * this.count++;
    if (at + WORDS > this.words.length) this.words = this.budget.withRoom(this.words, at + WORDS, at);
    const { words } = this;
    words[at] = source;
    words[at + 1] = target;
    words[at + 2] = factor;
    words[at + 3] = taken;
  }

  /** Once both layers are laid out. Taking the node adds `size` to a length. */
  placeTerms(from: Layer, to: Layer, size: number, period: number): void {
    const { words, count, budget } = this;
    const { records: fromRecords, starts: fromStarts } = from;
    const { records: toRecords, starts: toStarts } = to;
    const termCounts = budget.withRoom(this.termCounts, count);
    const inflows = budget.withRoom(this.inflows, to.size).fill(0, 0, to.size);
    let growth = 1;
    let hasSingleTerms = true;
    for (let move = 0, at = 0; move < count; move++, at += WORDS) {
      const source = words[at];
      const target = words[at + 1];
      const lowest = fromRecords[FIELDS * source + LOWEST] + (words[at + 3] === 0 ? 0 : size);
      const offset = periodsIn(lowest - toRecords[FIELDS * target + LOWEST], period);
      const read = fromStarts[source] + Math.max(0, -offset);
      const write = toStarts[target] + Math.max(0, offset);
      const terms = Math.min(fromStarts[source + 1] - read, toStarts[target + 1] - write);
      words[at] = read;
      words[at + 1] = write;
      termCounts[move] = terms;
      if (terms !== 1) hasSingleTerms = false;
      inflows[target] += Math.abs(words[at + 2]);
      if (inflows[target] > growth) growth = inflows[target];
    }
    Object.assign(this, { termCounts, inflows, growth, hasSingleTerms });
  }

  /** Adds what some moves from `first` on pass from `source` to `target`, and returns the next move. */
  pass(source: Float64Array, target: Float64Array, first: number): number {
    const { words, termCounts, count } = this;
    let move = first;
    if (this.hasSingleTerms) {
      for (const end = Math.min(count, first + TERMS_PER_PAUSE); move < end; move++) {
        target[words[WORDS * move + 1]] += words[WORDS * move + 2] * source[words[WORDS * move]];
      }
      return move;
    }
    for (let left = TERMS_PER_PAUSE; move < count && left > 0; move++) {
      const factor = words[WORDS * move + 2];
      let read = words[WORDS * move];
      let write = words[WORDS * move + 1];
      for (const end = read + termCounts[move]; read < end; left--) target[write++] += factor * source[read++];
    }
    return move;
  }

  /** The same for all moves that take the node, and unless `slot` is 0, its edge to that slot. */
  passTaking(slot: number, source: Float64Array, target: Float64Array): void {
    const { words, termCounts, count } = this;
    for (let move = 0, at = 0; move < count; move++, at += WORDS) {
      const taken = words[at + 3];
      if (taken === 0 || (slot !== 0 && (taken & 255) !== slot && ((taken >> 8) & 255) !== slot)) continue;
      for (let i = 0; i < termCounts[move]; i++) target[words[at + 1] + i] += words[at + 2] * source[words[at] + i];
    }
  }
}
