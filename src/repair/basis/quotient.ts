// Which cycles are sums of those chosen so far, edges adding modulo 2. Every edge has a set of generators, and a cycle
// is such a sum exactly when the sets of its edges cancel. At first each edge off a spanning forest is its own
// generator. Choosing a cycle rewrites one of the generators that it leaves, everywhere, as the sum of the others.
import type { Meter } from "../meter.js";

const NONE: readonly number[] = [];

export class Quotient {
  /** How many more cycles a basis needs. */
  dimension: number;
  private readonly meter: Meter;
  private readonly sets: (readonly number[])[];
  /** For each generator, the edges whose sets have it, among some whose sets once did. */
  private readonly users: (number[] | undefined)[];
  private readonly isOdd: Uint8Array;

  constructor(edgeCount: number, offForest: Int32Array, meter: Meter) {
    this.dimension = offForest.length;
    this.meter = meter;
    this.sets = new Array(edgeCount).fill(NONE);
    this.users = Array.from(offForest, (edge) => [edge]);
    this.isOdd = new Uint8Array(offForest.length);
    for (const [generator, edge] of offForest.entries()) this.sets[edge] = [generator];
  }

  /** Every cycle that is not yet a sum has an edge for which this holds. */
  isOpen(edge: number): boolean {
    return this.sets[edge].length > 0;
  }

  /** Chooses the cycle unless it is a sum of earlier ones, and returns whether it did. */
  choose(edges: readonly number[]): boolean {
    const { sets, users } = this;
    const remainder = this.remainderOf(edges).sort((a, b) => a - b);
    if (remainder.length === 0) return false;
    // Rewriting the least used generator keeps the sets small.
    const uses = (generator: number): number => users[generator]?.length ?? 0;
    const pivot = remainder.reduce((least, generator) => (uses(generator) < uses(least) ? generator : least));
    for (const edge of users[pivot] ?? NONE) {
      this.meter.steps += sets[edge].length;
      if (sets[edge].includes(pivot)) this.addTo(edge, remainder);
    }
    users[pivot] = undefined;
    this.dimension--;
    return true;
  }

  /** The generators that an odd number of the edges have: none, for a sum of chosen cycles. */
  remainderOf(edges: readonly number[]): number[] {
    const { sets, isOdd } = this;
    let oddCount = 0;
    for (const edge of edges) {
      const set = sets[edge];
      this.meter.steps += 2 + set.length;
      for (let i = 0; i < set.length; i++) {
        isOdd[set[i]] ^= 1;
        oddCount += 2 * isOdd[set[i]] - 1;
      }
    }
    const remainder: number[] = [];
    for (let at = 0; remainder.length < oddCount; at++) {
      for (const generator of sets[edges[at]]) {
        if (isOdd[generator]) remainder.push(generator);
        isOdd[generator] = 0;
      }
    }
    return remainder;
  }

  /** Merges two ascending sets, dropping what is in both. */
  private addTo(edge: number, added: readonly number[]): void {
    const set = this.sets[edge];
    const sum: number[] = [];
    let at = 0;
    for (const generator of added) {
      while (at < set.length && set[at] < generator) sum.push(set[at++]);
      if (at < set.length && set[at] === generator) at++;
      else {
        sum.push(generator);
        this.users[generator]?.push(edge);
      }
    }
    while (at < set.length) sum.push(set[at++]);
    this.sets[edge] = sum.length > 0 ? sum : NONE;
    this.meter.steps += 4 * added.length;
  }
}
