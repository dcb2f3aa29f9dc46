// Derives, for each length, the sums that add up to its closed walks without a repeated vertex. They are shared between
// two programs: the long passes whose tables are quick to fill, which are cut by roots, and all the rest.
import { patternsOf } from "./coincidences.js";
import {
  type Factor,
  Formulas,
  grouped,
  inEveryOrder,
  type Letter,
  nameOfWord,
  needsArcFrom,
  type Product,
  type Table,
} from "./formulas.js";
import { reduce } from "./reduction.js";

export const LONGEST_PATTERN = 8;

export interface Ring {
  coefficient: number;
  word: Letter[];
}

export interface Theta {
  coefficient: number;
  words: Letter[][];
}

/** A length's terms, by what they are summed over. */
export interface Terms {
  length: number;
  edges: Product[];
  fourCliques: Product[];
  rings: Ring[];
  thetas: Theta[];
}

export interface Derivation {
  weights: Table;
  byRoots: Terms[];
  rest: Terms[];
}

/** What may be assumed of the weights. */
export interface Assumptions {
  symmetric: boolean;
  /** They are 0 or 1, and no derivative is wanted. */
  isZeroOrOne: boolean;
}

export function derive(lengths: number[], { symmetric, isZeroOrOne }: Assumptions): Derivation {
  const formulas = new Formulas(symmetric);
  const all = lengths.map((length) => termsOf(length, formulas, isZeroOrOne));
  const shortestLong = Math.min(5, Math.max(...lengths));
  const isLong = ({ word }: Ring): boolean =>
    word.length >= shortestLong && word.every(({ table }) => table.depth === 0);
  const byRoots = all.map((terms) => ({ ...terms, edges: [], rings: terms.rings.filter(isLong) }));
  return {
    weights: formulas.weights,
    byRoots: byRoots.filter(({ rings }) => rings.length > 0),
    rest: all.map((terms) => ({ ...terms, fourCliques: [], thetas: [], rings: terms.rings.filter((r) => !isLong(r)) })),
  };
}

function termsOf(length: number, formulas: Formulas, isZeroOrOne: boolean): Terms {
  const cores = patternsOf(length).map(({ letters, coefficient }) => ({
    coefficient,
    ...reduce(letters, formulas, isZeroOrOne),
  }));
  const cliques = cores.filter((core) => core.kind === "clique");
  const [edges, fourCliques] = [2, 4].map((corners) =>
    inEveryOrder(
      cliques.filter((clique) => clique.corners === corners),
      corners,
    ),
  );
  const rings = cores.filter((core) => core.kind === "ring");
  const thetas = cores.filter((core) => core.kind === "theta");
  return { length, edges, fourCliques, rings: merged(rings, formulas), thetas };
}

/** Rings that differ only in their first step are one ring, whose first step is the sum. */
function merged(rings: { coefficient: number; first: Factor[]; rest: Letter[] }[], formulas: Formulas): Ring[] {
  const alike = grouped(rings, ({ first, rest }) => `${first.some((one) => needsArcFrom(0, one))} ${nameOfWord(rest)}`);
  return alike.map((group) => {
    const products = group.map(({ coefficient, first }) => ({ coefficient, factors: first }));
    // A lone ring keeps its coefficient outside, so that its step can be a table that others have too.
    const coefficient = group.length === 1 ? products[0].coefficient : 1;
    products[0].coefficient /= coefficient;
    return { coefficient, word: [formulas.onArcs(products), ...group[0].rest] };
  });
}
