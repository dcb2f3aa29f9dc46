// The corrections that turn closed walks into cycles. The positions of a closed walk of k hops can coincide in several
// patterns, written here as words: "abacde" is every walk whose first and third vertices are equal, whatever else is.
// By Möbius inversion, the walks with no repeated vertex are the sum over all patterns of the walks that fit the
// pattern, times (-1)^(j-1) (j-1)! for each letter that occurs j times. Rotations of a word have the same number of
// walks, so each word below stands for all of its distinct rotations, and its coefficient is the product of the two
// numbers. Every pattern up to k = 7 reduces to counts on one vertex, on one arc, or along a shorter closed walk (Alon,
// Yuster and Zwick, "Finding and counting given length cycles", 1997), and is charged there alone.

import type { ArcProfile } from "./arc-profiles.js";
import { ExactSum } from "./exact-sum.js";

/**
 * Twice the ways to lengthen a closed walk at the arc a → b by a spur, a step aside and back: "abac…" (-1) gives a's
 * mutual degree, and "abab…" (+1) takes away the spur along the arc itself. The ends share the degrees evenly, so the
 * weight reads the same in both directions. Length k loses k times this weight over the closed walks of k - 2 hops.
 */
export function doubleSpurWeight(degreeA: number, degreeB: number, mutual: number): number {
  return degreeA + degreeB - 2 * mutual;
}

/**
 * Length 7 likewise loses 7 times the ways to add three hops to a closed walk of four. A triangle at a vertex
 * ("abcadef", -1) is shared between the arc's ends in the same way, and this is twice what is taken away from it: a
 * triangle on the arc ("abcabde", +1), and a bypass of a mutual arc ("abacbde" and "abacdbe", +1 each).
 */
export function doubleTriangleRelief({ closers, mutual, bypasses }: ArcProfile): number {
  return 2 * (closers + 2 * mutual * bypasses);
}

/** Adds the patterns of length 4 that lie on a vertex with `degree` mutual neighbours. */
export function addVertexPatternsOfFour(sum: ExactSum, degree: number): void {
  sum.add(degree, 1 - 2 * degree); // abab: one spur twice (+1); abac: two spurs (-2)
}

/** The same for length 6, with the vertex's closed walks of three hops. */
export function addVertexPatternsOfSix(sum: ExactSum, degree: number, triangles: number): void {
  sum.add(-3, triangles, triangles); // abcade: two triangles
  sum.add(-triangles); // abcabc: one triangle twice
  sum.add(4 * degree, degree, degree); // abacad: three spurs
  sum.add(-12, degree, degree); // ababac: two spurs, one of them twice
  sum.add(4, degree); // ababab: one spur three times
}

/** The same for length 7. `trianglesNearby` are those at the vertex's mutual neighbours. */
export function addVertexPatternsOfSeven(
  sum: ExactSum,
  degree: number,
  triangles: number,
  trianglesNearby: number,
): void {
  sum.add(14 * triangles, degree, degree); // abacade: a triangle and two spurs
  sum.add(-14, triangles, degree); // ababacd: a triangle and one spur twice
  sum.add(7, degree, trianglesNearby); // abacdec: a mutual arc with a spur at one end and a triangle at the other
}

/** Adds up the patterns that lie on one arc. */
export class ArcPatterns {
  readonly six = new ExactSum();
  readonly seven = new ExactSum();
  private readonly degrees: Int32Array;

  /** `degrees` are mutual degrees. */
  constructor(degrees: Int32Array) {
    this.degrees = degrees;
  }

  addSix({ from, to, mutual, closers, bypasses, mutualClosers }: ArcProfile): void {
    const sum = this.six;
    sum.add(3, closers, closers); // abcabd: two triangles on the arc
    if (!mutual) return;
    sum.add(6, closers, bypasses); // abacbd: a triangle on each direction of the arc
    sum.add(3, this.degrees[from], this.degrees[to]); // abacdc: a spur at each end
    sum.add(-3, mutualClosers); // abacbc: a triangle in both directions
  }

  addSeven(arc: ArcProfile): void {
    const { mutual, closers, bypasses, mutualClosers } = arc;
    const sum = this.seven;
    const degreeA = this.degrees[arc.from];
    const degreeB = this.degrees[arc.to];
    sum.add(7 * closers, degreeA, degreeB); // abacdce: a triangle with a spur at two corners
    sum.add(7 * closers, closers, bypasses); // abcadbe: two triangles on the arc, and a bypass
    sum.add(-7, closers, bypasses); // abcabcd: the same, with the two triangles equal
    sum.add(-7, arc.halfMutualClosers, degreeA); // ababcdc: a triangle with a spur facing a mutual side
    sum.add(-21, closers, mutualClosers); // abacbcd, abacbdc, abacdbc: a triangle, and one with two mutual sides
    sum.add(28, mutualClosers); // ababcac, abacabc: a triangle with two mutual sides
    if (!mutual) return;
    sum.add(-28, closers, degreeA + degreeB); // ababcad, ababcbd, abacabd, abacadc: a triangle, and a spur at an end
    sum.add(28, closers); // abababc: a triangle after the arc has been walked there and back twice
  }
}
