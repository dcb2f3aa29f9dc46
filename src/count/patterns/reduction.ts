// Reduces a pattern to one sum. The walks that fit a pattern are the ways to place its letters on vertices, each
// weighing the product of its hops. A letter with one neighbour is summed out into a table on vertices, and a chain of
// letters beside an edge into a table on arcs. Up to length 8, what is left is a clique, a ring or a theta.
import {
  type Factor,
  type Formulas,
  factorAt,
  hopsOf,
  type Letter,
  moved,
  nameOfWord,
  needsArcFrom,
} from "./formulas.js";

export type Core =
  /** An edge, or four vertices that are all joined. */
  | { kind: "clique"; corners: number; factors: Factor[] }
  /** A closed walk of four hops or more. Its first step is left as a product, to be added to those of like rings. */
  | { kind: "ring"; first: Factor[]; rest: Letter[] }
  /** Three or more walks between the same two vertices. */
  | { kind: "theta"; words: Letter[][] };

/** If `isZeroOrOne`, so is every weight, and an arc that is walked again adds no factor. */
export function reduce(letters: number[], formulas: Formulas, isZeroOrOne: boolean): Core {
  const hops = letters.map((from, i) => factorAt(formulas.weights, from, letters[(i + 1) % letters.length]));
  const distinct = new Map(hops.map((hop) => [nameOfWord([hop]), hop]));
  return new Reduction(isZeroOrOne ? [...distinct.values()] : hops, formulas).run();
}

class Reduction {
  constructor(
    private factors: Factor[],
    private readonly formulas: Formulas,
  ) {}

  run(): Core {
    for (;;) {
      const corners = [...new Set(this.factors.flatMap(({ from, to }) => [from, to]))];
      const degrees = corners.map((corner) => this.neighboursOf(corner).length);
      if (corners.length !== 3 && degrees.every((degree) => degree === corners.length - 1)) {
        return { kind: "clique", corners: corners.length, factors: moved(this.factors, (c) => corners.indexOf(c)) };
      }
      if (corners.length > 3 && degrees.every((degree) => degree === 2)) return this.ring(corners);
      if (degrees.includes(1)) {
        this.sumOutLeaf(corners[degrees.indexOf(1)]);
        continue;
      }
      // The shortest goes first, which leaves the longest ring for the end, where it needs no table.
      const ear = this.plainestEar(corners, 2) ?? this.plainestEar(corners, 3);
      if (!ear) return this.theta(corners.filter((_, i) => degrees[i] > 2));
      this.sumOutEar(ear);
    }
  }

  private neighboursOf(corner: number): number[] {
    const ends = this.factors.flatMap(({ from, to }) => (from === corner ? [to] : to === corner ? [from] : []));
    return [...new Set(ends)].filter((end) => end !== corner);
  }

  /** The paths of `hops` hops from these corners whose inner corners have no other neighbours. */
  private chains(starts: number[], hops: number): number[][] {
    if (hops === 0) return starts.map((start) => [start]);
    return this.chains(starts, hops - 1).flatMap((chain) => {
      const nexts = this.neighboursOf(chain[hops - 1]);
      if (hops > 1 && nexts.length !== 2) return [];
      return nexts.filter((next) => !chain.includes(next)).map((next) => [...chain, next]);
    });
  }

  /** Of the chains beside an edge, the one that stands for the fewest hops: most patterns then share a few tables. */
  private plainestEar(corners: number[], hops: number): number[] | undefined {
    const ears = this.chains(corners, hops).filter((chain) => this.neighboursOf(chain[0]).includes(chain[hops]));
    const ranked = ears.map((ear) => {
      const word = this.wordAlong(ear);
      return { ear, rank: `${hopsOf(word)} ${nameOfWord(word)}` };
    });
    return ranked.sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank))[0]?.ear;
  }

  /** The factors on the edge from `tail` to `head`, as corners 0 and 1, and on those of its ends that are `owned`. */
  private step(tail: number, head: number, owned: number[]): Factor[] {
    const own = this.factors.filter(({ from, to }) =>
      from === to ? owned.includes(from) : [from, to].every((end) => end === tail || end === head),
    );
    return moved(own, (corner) => (corner === tail ? 0 : 1));
  }

  /** A chain's steps, with the factors of its inner corners. */
  private wordAlong(chain: number[]): Letter[] {
    return chain.slice(1).map((head, i) => {
      const factors = this.step(chain[i], head, i > 0 ? [chain[i]] : []);
      return this.formulas.onArcs([{ coefficient: 1, factors }]);
    });
  }

  private replace(corners: number[], sum: Factor[]): void {
    this.factors = [...this.factors.filter(({ from, to }) => !corners.includes(from) && !corners.includes(to)), ...sum];
  }

  private sumOutLeaf(leaf: number): void {
    const [stem] = this.neighboursOf(leaf);
    this.replace([leaf], [factorAt(this.formulas.overNeighbours(this.step(stem, leaf, [leaf])), stem, stem)]);
  }

  private sumOutEar(ear: number[]): void {
    const ends = [ear[0], ear[ear.length - 1]];
    const word = this.wordAlong(ear);
    const along = this.step(ends[0], ends[1], []).some((factor) => needsArcFrom(0, factor));
    const sum = word.length === 2 ? this.formulas.overTriangles(word) : this.formulas.overWalks(word, along);
    this.replace(
      ear.slice(1, -1),
      moved([sum], (corner) => ends[corner]),
    );
  }

  /** Starts at the step that stands for most hops, so that many rings differ in that step alone. */
  private ring(corners: number[]): Core {
    const readings = this.chains(corners, corners.length - 1).map((chain) => ({
      chain,
      first: this.step(chain[0], chain[1], chain.slice(0, 2)),
    }));
    const mostHops = Math.max(...readings.map(({ first }) => hopsOf(first)));
    return readings
      .filter(({ first }) => hopsOf(first) === mostHops)
      .map(({ chain, first }) => ({
        kind: "ring" as const,
        first,
        rest: this.wordAlong([...chain.slice(1), chain[0]]),
      }))
      .reduce((best, ring) => (nameOfWord(ring.rest) < nameOfWord(best.rest) ? ring : best));
  }

  private theta(poles: number[]): Core {
    const chains = this.chains([poles[0]], 2).filter((chain) => chain[2] === poles[1]);
    const words = chains.map((chain) => this.wordAlong(chain));
    if (hopsOf(words.flat()) !== hopsOf(this.factors)) throw new RangeError("a pattern is too long to reduce");
    return { kind: "theta", words };
  }
}
