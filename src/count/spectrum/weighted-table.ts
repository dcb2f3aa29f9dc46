// The subset table where each arc multiplies a count by a factor. Counts then have no useful ceiling, so they are kept
// modulo one prime at a time, in the same rings as in subset-table.ts, and rebuilt by the Chinese remainder theorem.
import { findArc } from "../../graph/adjacency.js";
import type { LengthBounds, PreparedGraph } from "../../graph/prepared-graph.js";
import type { Work } from "../../graph/work-unit.js";
import type { Weighting } from "./bundle-factors.js";
import { indexOf, type Receiver, type SetSums } from "./set-sums.js";
import { bitCount, SETS_PER_PAUSE, slotOf } from "./subset-table.js";

/** A double holds the sum of 28 products of two numbers below this. */
const PRIME_LIMIT = 2 ** 24;
export const BITS_PER_PRIME = 23;
const ROW = 32;

export class WeightedTable {
  private slots = new Int32Array(0);
  /** By head and then tail; the start comes after the others. */
  private readonly factors = new Float64Array(ROW * ROW);
  private readonly predecessors = new Int32Array(ROW);
  private readonly pathsTo = new Float64Array(ROW);

  constructor(
    private readonly graph: PreparedGraph,
    private readonly bounds: LengthBounds,
    private readonly weightings: Weighting[],
  ) {}

  /** Gives the cycles from `start` through some of `others`, summed over the weightings. */
  *count(start: number, others: number[], sums: SetSums, receive: Receiver): Work {
    const vertices = [...others, start];
    if (this.slots.length < 1 << others.length) this.slots = new Int32Array(1 << others.length);
    const found = new Map<number, bigint>();
    const bits = bitsOfCount(this.graph, vertices, this.bounds, this.weightings);
    let modulus = 1n;
    for (let prime = primeBelow(PRIME_LIMIT); modulus >> BigInt(bits) === 0n; prime = primeBelow(prime)) {
      const residues = new Map<number, bigint>();
      for (const weighting of this.weightings) {
        this.open(vertices, weighting, prime);
        for (let set = 1; set < 1 << others.length; ) {
          set = this.sweep(set, others.length, prime, sums);
          yield;
        }
        sums.drain(others.length, (vertex, length, cycles) => {
          const key = length * ROW + vertex;
          residues.set(key, (residues.get(key) ?? 0n) + BigInt(weighting.sign) * BigInt(cycles));
        });
      }
      const p = BigInt(prime);
      const inverse = inverseOf(modulus, p);
      for (const key of new Set([...found.keys(), ...residues.keys()])) {
        const known = found.get(key) ?? 0n;
        found.set(key, known + modulus * ((((((residues.get(key) ?? 0n) - known) * inverse) % p) + p) % p));
      }
      modulus *= p;
    }
    for (const [key, cycles] of found) receive(key % ROW, Math.floor(key / ROW), cycles);
  }

  private open(vertices: number[], { factorOf }: Weighting, prime: number): void {
    const { factors, predecessors, slots } = this;
    const last = vertices.length - 1;
    for (const [head, to] of vertices.entries()) {
      predecessors[head] = 0;
      for (const [tail, from] of vertices.entries()) {
        const factor = findArc(this.graph.out, from, to) < 0 ? 0 : (factorOf?.(from, to) ?? 1);
        factors[head * ROW + tail] = ((factor % prime) + prime) % prime;
        if (factor !== 0) predecessors[head] |= 1 << tail;
      }
      if (head < last) slots[1 << head] = factors[head * ROW + last];
    }
  }

  /** Handles some sets from `first` on, and returns the next one. */
  private sweep(first: number, otherCount: number, prime: number, sums: SetSums): number {
    const { slots, factors, predecessors, pathsTo, bounds } = this;
    const everyVertex = (1 << otherCount) - 1;
    const smallestSet = Math.max(bounds.minLength, this.graph.directed ? 2 : 3) - 1;
    let set = first;
    for (let left = SETS_PER_PAUSE; left > 0 && set <= everyVertex; left--) {
      const size = bitCount(set);
      if (size >= bounds.maxLength) {
        set += set & -set;
        continue;
      }
      for (let rest = set; rest !== 0; rest &= rest - 1)
        pathsTo[indexOf(rest & -rest)] = slots[slotOf(rest & -rest, set)];
      for (let rest = everyVertex & ~set; rest !== 0; rest &= rest - 1) {
        const head = indexOf(rest & -rest);
        let sum = 0;
        for (let tails = set & predecessors[head]; tails !== 0; tails &= tails - 1) {
          const tail = indexOf(tails & -tails);
          sum += pathsTo[tail] * factors[head * ROW + tail];
        }
        slots[slotOf(rest & -rest, set)] = reduced(sum, prime);
      }
      const closing = size < smallestSet ? 0 : set & predecessors[otherCount];
      for (let rest = closing; rest !== 0; rest &= rest - 1) {
        const tail = indexOf(rest & -rest);
        pathsTo[tail] *= factors[otherCount * ROW + tail];
      }
      if (closing !== 0) sums.add(0, set, size, closing, pathsTo);
      set++;
    }
    return set;
  }
}

/** Enough binary digits for any count: a cycle picks one row out of each of its vertices. */
export function bitsOfCount(
  graph: PreparedGraph,
  vertices: number[],
  { maxLength }: LengthBounds,
  weightings: Weighting[],
): number {
  const { offsets, neighbours } = graph.out;
  const { factorOf } = weightings[0];
  const rowsOut = vertices.map((v) =>
    neighbours.subarray(offsets[v], offsets[v + 1]).reduce((rows, w) => rows + (factorOf?.(v, w) ?? 1), 0),
  );
  const byLargest = BigInt(Math.max(...rowsOut)) ** BigInt(Math.min(maxLength, vertices.length));
  const byAll = rowsOut.reduce((product, rows) => product * BigInt(rows), 1n);
  return (BigInt(weightings.length) * (byLargest < byAll ? byLargest : byAll)).toString(2).length;
}

/** The remainder, by division: `%` is slow on doubles. The quotient may be rounded up to the next whole number. */
function reduced(value: number, prime: number): number {
  const rest = value - Math.floor(value / prime) * prime;
  return rest < 0 ? rest + prime : rest;
}

function primeBelow(limit: number): number {
  for (let candidate = limit - 1; ; candidate--) {
    let divisor = 2;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor++;
    if (divisor * divisor > candidate) return candidate;
  }
}

/** By Fermat's little theorem. */
function inverseOf(value: bigint, prime: bigint): bigint {
  let inverse = 1n;
  for (let power = value % prime, exponent = prime - 2n; exponent > 0n; exponent >>= 1n) {
    if (exponent & 1n) inverse = (inverse * power) % prime;
    power = (power * power) % prime;
  }
  return inverse;
}
