// Derives, for each length, the sums that add up to its closed walks without a repeated vertex. They are shared between
// two programs: the long passes whose tables are quick to fill, which are cut by roots, and all the rest.
import { patternsOf } from "./coincidences.js";
import {
  type Factor,
  Formulas,
  grouped,
  inEveryOrder,
  inputsOf,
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
    byRoots: byRoots.filter(({ rings }) => rings.length > 0),
    rest: all.map((terms) => ({ ...terms, fourCliques: [], thetas: [], rings: terms.rings.filter((r) => !isLong(r)) })),
  };
}

/** The tables that the terms need, in groups that one pass each can fill, in the order of the passes. */
export function passesFor(program: Terms[]): Table[][] {
  const needed = new Set<Table>();
  const need = (table: Table): void => {
    if (needed.has(table)) return;
    needed.add(table);
    inputsOf(table.definition).forEach(need);
  };
  for (const { edges, fourCliques, rings, thetas } of program) {
    const products = [...edges, ...fourCliques].flatMap(({ factors }) => factors);
    const letters = [...rings.flatMap(({ word }) => word), ...thetas.flatMap(({ words }) => words.flat())];
    for (const { table } of [...products, ...letters]) need(table);
  }
  // All the tables over triangles that are ready share one listing of them, ahead of the others of their depth.
  const isOverTriangles = (table: Table): boolean => table.definition.kind === "triangles";
  const rank = (table: Table): number => 2 * table.depth + (isOverTriangles(table) ? 0 : 1);
  const tables = [...needed].sort((a, b) => rank(a) - rank(b) || a.id - b.id);
  return grouped(tables, (table) => (isOverTriangles(table) ? `depth ${table.depth}` : `${table.id}`));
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
