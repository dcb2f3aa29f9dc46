// The language that patterns are reduced to: tables on vertices and on arcs, each defined from earlier ones and in the
// end from the arcs' weights. A table is defined once, however many patterns need it and in whichever direction.

/** Two corners of a pattern or a clique, for the arc between them; or the same corner twice, for its vertex. */
export interface Place {
  from: number;
  to: number;
}

export interface Factor extends Place {
  table: Table;
}

export interface Product {
  coefficient: number;
  factors: Factor[];
  /** Where in a table it is added. Without one, it is added to a total. */
  target?: Place;
}

/** An arc table as one step of a walk: from corner 0 to 1, or transposed from 1 to 0. */
export type Letter = Factor;

export type Definition =
  | { kind: "weights" }
  /** Products that are added at every edge. */
  | { kind: "edges"; products: Product[] }
  /** On each edge, the walks between its ends that spell the word: of two letters, or of more. */
  | { kind: "triangles"; word: Letter[] }
  | { kind: "walks"; word: Letter[] };

interface Shape {
  onVertices: boolean;
  /** Whether it reads the same in both directions. */
  symmetric: boolean;
  /** Whether its entry from u to v is needed only where the graph has the arc u → v; and likewise v → u. */
  along: boolean;
  against: boolean;
  /** How many of a pattern's hops an entry stands for. */
  hops: number;
}

export interface Table extends Shape {
  /** Greater than those of the tables that it is defined from. */
  id: number;
  definition: Definition;
  /** How many passes over triangles or walks must follow one another to fill it. */
  depth: number;
}

const ARC: Place = { from: 0, to: 1 };
const VERTEX: Place = { from: 0, to: 0 };

export function factorAt(table: Table, from: number, to: number): Factor {
  return table.symmetric && from > to ? { table, from: to, to: from } : { table, from, to };
}

/** Renames corner `c` as `nameOf(c)`. */
export function moved(factors: Factor[], nameOf: (corner: number) => number): Factor[] {
  return factors.map(({ table, from, to }) => factorAt(table, nameOf(from), nameOf(to)));
}

export function transposed({ table, from, to }: Letter): Letter {
  return factorAt(table, to, from);
}

/** Whether the factor is zero unless the graph has an arc from the corner `tail` to its other one. */
export function needsArcFrom(tail: number, { table, from }: Factor): boolean {
  return from === tail ? table.along : table.against;
}

export function hopsOf(factors: Factor[]): number {
  return factors.reduce((hops, { table }) => hops + table.hops, 0);
}

export function nameOfWord(word: Factor[]): string {
  return word.map(({ table, from, to }) => `${table.id}:${from}${to}`).join(" ");
}

export function nameOfProduct({ factors, target }: Product): string {
  return `${factors.map((factor) => nameOfWord([factor])).sort()}>${target?.from}${target?.to}`;
}

/** Adds up the coefficients of terms with the same name, and drops those that cancel. */
export function collected<Term extends { coefficient: number }>(terms: Term[], nameOf: (term: Term) => string): Term[] {
  const sums = new Map<string, Term>();
  for (const term of terms) {
    const name = nameOf(term);
    sums.set(name, { ...term, coefficient: term.coefficient + (sums.get(name)?.coefficient ?? 0) });
  }
  return [...sums.values()].filter(({ coefficient }) => coefficient !== 0);
}

export function grouped<Item>(items: Item[], nameOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const name = nameOf(item);
    if (!groups.get(name)?.push(item)) groups.set(name, [item]);
  }
  return [...groups.values()];
}

/** A clique is listed once, so what is summed over its vertices in every order is spelt out for each order. */
export function inEveryOrder(products: Product[], corners: number): Product[] {
  const all = permutations(corners).flatMap((order) =>
    products.map(({ coefficient, factors, target }) => ({
      coefficient,
      factors: moved(factors, (corner) => order[corner]),
      target: target && { from: order[target.from], to: order[target.to] },
    })),
  );
  return collected(all, nameOfProduct);
}

function permutations(size: number): number[][] {
  if (size === 0) return [[]];
  return permutations(size - 1).flatMap((rest) =>
    Array.from({ length: size }, (_, i) => rest.toSpliced(i, 0, size - 1)),
  );
}

/** The tables that a definition reads. */
export function inputsOf(definition: Definition): Table[] {
  if (definition.kind === "weights") return [];
  const factors = "word" in definition ? definition.word : definition.products.flatMap((one) => one.factors);
  return factors.map(({ table }) => table);
}

/** Defines tables. Every method that gives a `Letter` takes its arguments as running from corner 0 to corner 1. */
export class Formulas {
  readonly weights: Table;
  private readonly tables = new Map<string, Table>();

  constructor(symmetric: boolean) {
    const shape = { onVertices: false, symmetric, along: true, against: symmetric, hops: 1 };
    this.weights = this.define("weights", shape, () => ({ kind: "weights" }));
  }

  /** On each vertex, as corner 0: the sum of the product over its neighbours, as corner 1. */
  overNeighbours(factors: Factor[]): Table {
    const product = { coefficient: 1, factors, target: VERTEX };
    const shape = { onVertices: true, symmetric: false, along: false, against: false, hops: hopsOf(factors) };
    return this.define(nameOfProduct(product), shape, () => atEdges([product]));
  }

  /** On each arc, the sum of the products. */
  onArcs(products: Product[]): Letter {
    const [{ coefficient, factors }] = products;
    if (products.length === 1 && coefficient === 1 && factors.length === 1) return factors[0];
    const turned = products.map((product) => ({ ...product, factors: moved(product.factors, (corner) => 1 - corner) }));
    const nameOf = (sum: Product[]): string => `${sum.map((one) => `${one.coefficient}*${nameOfProduct(one)}`).sort()}`;
    return this.eitherWay([products, turned], nameOf, (sum, name, symmetric) => {
      const [along, against] = [0, 1].map((tail) =>
        sum.every((product) => product.factors.some((factor) => needsArcFrom(tail, factor))),
      );
      const shape = { onVertices: false, symmetric, along, against, hops: hopsOf(factors) };
      const targeted = sum.map((product) => ({ ...product, target: ARC }));
      return this.define(name, shape, () => atEdges(targeted));
    });
  }

  /** On each edge, the walks of two hops between its ends, which make triangles with it. */
  overTriangles(word: Letter[]): Letter {
    return this.eitherWay([word, backwards(word)], nameOfWord, (way, name, symmetric) => {
      const shape = { onVertices: false, symmetric, along: false, against: false, hops: hopsOf(word) };
      return this.define(`triangles ${name}`, shape, () => ({ kind: "triangles", word: way }));
    });
  }

  /** The walks of any word, but only where the graph has an arc the same way (`along`), or else the opposite way. */
  overWalks(word: Letter[], along: boolean): Letter {
    const ways = [
      { word, along },
      { word: backwards(word), along: this.weights.symmetric || !along },
    ];
    const nameOf = (way: (typeof ways)[0]): string => `walks ${nameOfWord(way.word)} ${way.along}`;
    return this.eitherWay(ways, nameOf, (way, name) => {
      const shape = { onVertices: false, symmetric: false, along: way.along, against: !way.along, hops: hopsOf(word) };
      return this.define(name, shape, () => ({ kind: "walks", word: way.word }));
    });
  }

  /** Of a table and its transpose, defines the one whose name comes first. */
  private eitherWay<Way>(
    ways: Way[],
    nameOf: (way: Way) => string,
    define: (way: Way, name: string, symmetric: boolean) => Table,
  ): Letter {
    const names = ways.map(nameOf);
    const chosen = names[0] <= names[1] ? 0 : 1;
    return factorAt(define(ways[chosen], names[chosen], names[0] === names[1]), chosen, 1 - chosen);
  }

  private define(name: string, shape: Shape, definitionOf: () => Definition): Table {
    let table = this.tables.get(name);
    if (!table) {
      const definition = definitionOf();
      const isPass = "word" in definition;
      const depth = Math.max(0, ...inputsOf(definition).map((input) => input.depth)) + Number(isPass);
      table = { ...shape, id: this.tables.size, definition, depth };
      this.tables.set(name, table);
    }
    return table;
  }
}

/** The same walks, read from their other end. */
export function backwards(word: Letter[]): Letter[] {
  return word.map(transposed).reverse();
}

function atEdges(products: Product[]): Definition {
  return { kind: "edges", products: inEveryOrder(products, 2) };
}
