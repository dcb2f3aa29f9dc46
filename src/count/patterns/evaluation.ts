// Evaluates derived terms on a graph. Their sum is a polynomial in the arcs' weights, with one monomial for each closed
// walk without a repeat. So an arc's weight times the derivative by it counts the walks along that arc, and running the
// evaluation in reverse gives that derivative, or slope, for all arcs at once.
import type { Work } from "../../graph/work-unit.js";
import { type Exact, ExactSum } from "../short/exact-sum.js";
import { cliquesOf, EVERY_ROOT, type Roots } from "./cliques.js";
import type { Terms } from "./derivation.js";
import type { EdgeSlots } from "./edge-slots.js";
import {
  type Factor,
  factorAt,
  grouped,
  inputsOf,
  type Letter,
  type Place,
  type Product,
  type Table,
} from "./formulas.js";
import { addToTable, addToTotal, type BoundProduct, type Operand } from "./products.js";
import { exact } from "./residues.js";
import { planRings, planThetas } from "./walk-plan.js";
import { type Entries, WalkSweep } from "./walk-sweep.js";

/** A product, and where it is added. */
interface Addition extends BoundProduct {
  target: Operand;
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
  // Listing triangles is what costs, so all that are ready share a pass, ahead of the other tables of their depth.
  const rank = (table: Table): number => 2 * table.depth + (isOverTriangles(table) ? 0 : 1);
  const tables = [...needed].sort((a, b) => rank(a) - rank(b) || a.id - b.id);
  return grouped(tables, (table) => (isOverTriangles(table) ? `depth ${table.depth}` : `${table.id}`));
}

function isOverTriangles({ definition }: Table): boolean {
  return definition.kind === "cliques" && definition.corners === 3;
}

/** For one weighting and one modulus. It is of no further use after an `Overflow`. */
export class Evaluation {
  private readonly passes: Table[][];
  private readonly entries = new Map<Table, Float64Array>();
  private readonly entriesOf: Entries = (table) => this.tableIn(this.entries, table);
  private sweeps: WalkSweep[] | undefined;

  constructor(
    private readonly program: Terms[],
    private readonly graph: EdgeSlots,
    private readonly weights: Float64Array,
    private readonly modulus: number,
  ) {
    this.passes = passesFor(program);
  }

  /** The roots' share of each length's sum. */
  *totals(roots: Roots): Work<Exact[]> {
    const totals = this.program.map(() => new ExactSum());
    for (const sweep of yield* this.prepare()) yield* sweep.addTotals(roots, totals);
    for (const [corners, kind] of CLIQUE_TERMS) {
      const products = this.program.map((terms) => terms[kind].map((product) => this.bind(product)));
      if (products.flat().length === 0) continue;
      for (const cliques of cliquesOf(this.graph.edges, corners, roots)) {
        for (const [i, total] of totals.entries())
          for (const product of products[i]) addToTotal(total, product, cliques, this.modulus);
        yield;
      }
    }
    return totals.map((total) => total.take());
  }

  /** For each length, by slot: the part of the roots' share that runs along the arc. */
  *flows(roots: Roots): Work<Float64Array[]> {
    const sweeps = yield* this.prepare();
    for (const sweep of sweeps) yield* sweep.findSlopes(roots);
    const flows: Float64Array[] = [];
    for (const [output, terms] of this.program.entries()) {
      const slopes = new Map<Table, Float64Array>();
      const slopesOf: Entries = (table) => this.tableIn(slopes, table);
      for (const sweep of sweeps) sweep.moveSlopes(output, slopesOf);
      for (const [corners, kind] of CLIQUE_TERMS) {
        const additions = terms[kind].flatMap((product) => this.derivatives(product, [], slopesOf));
        yield* this.add(additions, corners, roots);
      }
      for (const pass of this.passes.slice(1).reverse()) {
        const sloped = pass.filter((table) => slopes.has(table));
        if (sloped.length > 0) yield* this.reverse(sloped, slopesOf);
        for (const table of sloped) slopes.delete(table);
      }
      const [[weights]] = this.passes;
      flows.push(multiplyBy(this.entriesOf(weights), slopesOf(weights), this.modulus));
    }
    return flows;
  }

  /** Fills the tables, the first time. */
  private *prepare(): Work<WalkSweep[]> {
    if (this.sweeps) return this.sweeps;
    for (const pass of this.passes) yield* this.fill(pass);
    const plans = [
      planRings(this.program.map(({ rings }) => rings)),
      planThetas(this.program.map(({ thetas }) => thetas)),
    ];
    this.sweeps = plans.map((plan) => new WalkSweep(plan, this.graph, this.entriesOf, this.modulus));
    return this.sweeps;
  }

  private *fill(tables: Table[]): Work {
    const [first] = tables;
    const { definition } = first;
    if (definition.kind === "weights") {
      this.entries.set(
        first,
        this.weights.map((weight) => exact(weight, this.modulus)),
      );
    } else if (definition.kind === "walks") {
      // The walks between an arc's ends are the slope, by that arc, of the rings that it closes.
      const slopes = new Map<Table, Float64Array>();
      yield* this.closeRings(first, definition.word, this.entriesOf, (table) => this.tableIn(slopes, table));
      this.entries.set(first, this.tableIn(slopes, first));
    } else {
      const additions = tables.flatMap((table) =>
        productsOf(table).map((product) => ({
          ...this.bind(product),
          target: targetOf(product, this.entriesOf(table)),
        })),
      );
      yield* this.add(additions, definition.corners, EVERY_ROOT);
    }
  }

  /** Passes the slopes of some tables on to those that they are defined from. */
  private *reverse(tables: Table[], slopesOf: Entries): Work {
    const [first] = tables;
    const { definition } = first;
    if (definition.kind === "walks") {
      const entriesOf: Entries = (table) => (table === first ? slopesOf(table) : this.entriesOf(table));
      const others: Entries = (table) => (table === first ? this.tableIn(new Map(), table) : slopesOf(table));
      yield* this.closeRings(first, definition.word, entriesOf, others);
    } else if (definition.kind === "cliques") {
      const additions = tables.flatMap((table) =>
        productsOf(table).flatMap((product) =>
          this.derivatives(product, [targetOf(product, slopesOf(table))], slopesOf),
        ),
      );
      yield* this.add(additions, definition.corners, EVERY_ROOT);
    }
  }

  /** Adds the slopes of the rings that spell `word` and come back by an entry of `table`. */
  private *closeRings(table: Table, word: Letter[], entriesOf: Entries, slopesOf: Entries): Work {
    const plan = planRings([[{ coefficient: 1, word: [...word, factorAt(table, 1, 0)] }]]);
    const sweep = new WalkSweep(plan, this.graph, entriesOf, this.modulus);
    yield* sweep.findSlopes(EVERY_ROOT);
    sweep.moveSlopes(0, slopesOf);
  }

  /** The product rule: each factor's slope gains the other factors, times the `slope` of the product, if it has one. */
  private derivatives({ coefficient, factors }: Product, slope: Operand[], slopesOf: Entries): Addition[] {
    return grouped(factors, ({ table, from, to }) => `${table.id} ${from} ${to}`).map((equal) => {
      const others = factors.toSpliced(factors.indexOf(equal[0]), 1).map((factor) => operandOf(factor, this.entriesOf));
      const target = operandOf(equal[0], slopesOf);
      return { coefficient: coefficient * equal.length, operands: [...slope, ...others], target };
    });
  }

  private *add(additions: Addition[], corners: number, roots: Roots): Work {
    if (additions.length === 0) return;
    for (const cliques of cliquesOf(this.graph.edges, corners, roots)) {
      for (const addition of additions) addToTable(addition.target, addition, cliques, this.modulus);
      yield;
    }
  }

  private bind({ coefficient, factors }: Product): BoundProduct {
    return { coefficient, operands: factors.map((factor) => operandOf(factor, this.entriesOf)) };
  }

  /** A table starts as zeros. */
  private tableIn(tables: Map<Table, Float64Array>, table: Table): Float64Array {
    const values =
      tables.get(table) ?? new Float64Array(table.onVertices ? this.graph.vertexCount : this.weights.length);
    tables.set(table, values);
    return values;
  }
}

const CLIQUE_TERMS = [
  [2, "edges"],
  [4, "fourCliques"],
] as const;

function productsOf({ definition }: Table): Product[] {
  return definition.kind === "cliques" ? definition.products : [];
}

function operandOf({ table, from, to }: Factor, entriesOf: Entries): Operand {
  return { values: entriesOf(table), from, to };
}

function targetOf({ target }: Product, values: Float64Array): Operand {
  const { from, to } = target as Place;
  return { values, from, to };
}

function multiplyBy(factors: Float64Array, values: Float64Array, modulus: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = exact(values[i] * factors[i], modulus);
  return values;
}
