// A whole number of any size for each term of a layer. Each limb is an array of doubles of its own, and moves are
// linear, so a limb passes through a step by itself. Carries wait until a step could lose digits.
import type { Work } from "../../graph/work-unit.js";
import { type Budget, OverBudget } from "./budget.js";
import type { Moves } from "./moves.js";

/** Half of what a double holds, which leaves room for a carry. */
const MOST_EXACT = 2 ** 52;

/** What all the counts of one sweep share. */
export interface Workshop {
  budget: Budget;
  /** Fewer bits allow larger factors. */
  limbBits: number;
  spare: Float64Array;
}

export class Counts {
  private constructor(
    private readonly shop: Workshop,
    private readonly limbs: Float64Array[],
    private termCount: number,
    /** No entry is further from zero. */
    private ceiling: number,
  ) {}

  static one(shop: Workshop): Counts {
    return new Counts(shop, [Float64Array.of(1)], 1, 1);
  }

  at(term: number): bigint {
    const bits = BigInt(this.shop.limbBits);
    return this.limbs.reduceRight((high, limb) => (high << bits) + BigInt(limb[term]), 0n);
  }

  /** Becomes the counts of the next layer, which has `termCount` terms. */
  *advance(moves: Moves, termCount: number): Work {
    const { shop, limbs } = this;
    this.keepExact(moves.growth);
    for (let i = 0; i < limbs.length; i++) {
      const target = shop.budget.withRoom(shop.spare, termCount).fill(0, 0, termCount);
      for (let move = moves.pass(limbs[i], target, 0); move < moves.count; move = moves.pass(limbs[i], target, move)) {
        yield;
      }
      [shop.spare, limbs[i]] = [limbs[i], target];
    }
    this.termCount = termCount;
    this.ceiling *= moves.growth;
  }

  /** The counts of the next layer by only those moves that take the node, and unless `slot` is 0, that edge. */
  taking(slot: number, moves: Moves, termCount: number): Counts {
    this.keepExact(moves.growth);
    const limbs = this.limbs.map((source) => {
      const target = this.newLimb(termCount);
      moves.passTaking(slot, source, target);
      return target;
    });
    return new Counts(this.shop, limbs, termCount, this.ceiling * moves.growth);
  }

  private newLimb(termCount: number): Float64Array {
    return this.shop.budget.withRoom(new Float64Array(0), termCount);
  }

  private keepExact(growth: number): void {
    if (this.ceiling * growth < MOST_EXACT) return;
    const { limbs, termCount } = this;
    const base = 2 ** this.shop.limbBits;
    for (let i = 0; ; i++) {
      if (i === limbs.length - 1) {
        this.ceiling = Math.max(i > 0 ? base : 1, largestOf(limbs[i], termCount));
        if (this.ceiling * growth < MOST_EXACT) return;
        if (this.ceiling <= base) throw new OverBudget();
        limbs.push(this.newLimb(termCount));
      }
      carry(limbs[i], limbs[i + 1], termCount, base);
    }
  }
}

function largestOf(limb: Float64Array, termCount: number): number {
  let largest = 0;
  for (let term = 0; term < termCount; term++) if (Math.abs(limb[term]) > largest) largest = Math.abs(limb[term]);
  return largest;
}

function carry(low: Float64Array, high: Float64Array, termCount: number, base: number): void {
  const inverse = 1 / base;
  for (let term = 0; term < termCount; term++) {
    const carried = Math.floor(low[term] * inverse);
    low[term] -= carried * base;
    high[term] += carried;
  }
}
