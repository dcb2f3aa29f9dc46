// Evaluates derived terms on a graph. Their sum is a polynomial in the arcs' weights, with one monomial for each closed
// walk without a repeat. So an arc's weight times the derivative by it counts the walks along that arc, and running the
// evaluation in reverse gives that derivative, or slope, for all arcs at once.
import type { Work } from "../../graph/work-unit.js";
import { type Exact, ExactSum } from "../short/exact-sum.js";
import { type Cliques, cliquesOf, EVERY_ROOT, type Roots } from "./cliques.js";
import { passesFor, type Terms } from "./derivation.js";
import {
  type Factor,
  factorAt,
  grouped,
  type Letter,
  type Place,
  type Product,
  type Table,
  transposed,
} from "./formulas.js";
import type { LaterLists } from "./later-lists.js";
import { type BoundProduct, Multiplier, type Operand } from "./products.js";
import { exact } from "./residues.js";
import { planRings, planThetas } from "./walk-plan.js";
import { type Entries, WalkSweep, type WantedSlopes } from "./walk-sweep.js";
import { Lease } from "./workspace.js";

/** Something to add to a table at each clique of a batch. */
type Addition = (cliques: Cliques) => void;

const CLIQUE_TERMS = [
  [2, "edges"],
  [4, "fourCliques"],
] as const;

/** For one weighting and one modulus, and for either totals or flows. It is of no further use after an `Overflow`. */
export class Evaluation {
  private readonly passes: Table[][];
  private readonly lease: Lease;
  private readonly multiplier: Multiplier;
  private readonly entriesOf: Entries;
  private sweeps: WalkSweep[] | undefined;

  constructor(
    private readonly program: Terms[],
    private readonly lists: LaterLists,
    private readonly weights: Float64Array,
    readonly modulus: number,
  ) {
    this.passes = passesFor(program);
    this.lease = new Lease(lists.workspace);
    this.multiplier = new Multiplier(this.lease);
    this.entriesOf = this.tablesIn(this.lease);
  }

  /** Gives its memory back. */
  end(): void {
    this.lease.end();
  }

  /** The roots' share of each length's sum. */
  *totals(roots: Roots): Work<Exact[]> {
    const totals = this.program.map(() => new ExactSum());
    for (const sweep of yield* this.prepare(false)) yield* sweep.addTotals(roots, totals);
    for (const [corners, kind] of CLIQUE_TERMS) {
      const additions = this.program.flatMap((terms, i) =>
        terms[kind].map((term): Addition => {
          const product = this.bind(term);
          return (cliques) => totals[i].addMultiple(term.coefficient, this.multiplier.sumOf(product, cliques));
        }),
      );
      yield* this.add(additions, corners, roots);
    }
    this.lists.workspace.throwIfOverflowed();
    return totals.map((total) => total.take());
  }

  /** For each length, what `credit` makes of the flows: by slot, the part of the roots' share that runs along the arc. */
  *flows<Credit>(roots: Roots, credit: (flows: Float64Array) => Credit): Work<Credit[]> {
    const sweeps = yield* this.prepare(true);
    for (const sweep of sweeps) yield* sweep.findSlopes(roots);
    const credits: Credit[] = [];
    for (const [output, terms] of this.program.entries()) {
      const lease = new Lease(this.lists.workspace);
      try {
        const slopes = new Map<Table, Float64Array>();
        const slopesOf = this.tablesIn(lease, slopes);
        for (const sweep of sweeps) sweep.moveSlopes(output, slopesOf);
        for (const [corners, kind] of CLIQUE_TERMS) {
          const additions = terms[kind].flatMap((product) => this.derivatives(product, [], slopesOf));
          yield* this.add(additions, corners, roots);
        }
        for (const pass of this.passes.slice(1).reverse()) {
          const sloped = pass.filter((table) => slopes.has(table));
          if (sloped.length > 0) yield* this.reverse(sloped, slopesOf);
          for (const table of sloped) lease.giveBack(slopesOf(table));
        }
        this.lists.workspace.throwIfOverflowed();
        const [[weights]] = this.passes;
        credits.push(credit(multiplyBy(this.entriesOf(weights), slopesOf(weights), this.modulus)));
      } finally {
        lease.end();
      }
    }
    return credits;
  }

  /** Fills the tables, the first time. */
  private *prepare(hasSlopes: boolean): Work<WalkSweep[]> {
    this.lists.workspace.useModulus(this.modulus);
    if (this.sweeps) return this.sweeps;
    for (const pass of this.passes) yield* this.fill(pass);
    const plans = [
      planRings(this.program.map(({ rings }) => rings)),
      planThetas(this.program.map(({ thetas }) => thetas)),
    ];
    this.sweeps = plans.map((plan) => new WalkSweep(plan, this.lists, this.lease, this.entriesOf, hasSlopes));
    return this.sweeps;
  }

  private *fill(tables: Table[]): Work {
    const { entriesOf, weights, modulus } = this;
    const [first] = tables;
    const { definition } = first;
    if (definition.kind === "weights") {
      const entries = entriesOf(first);
      for (let slot = 0; slot < weights.length; slot++) entries[slot] = exact(weights[slot], modulus);
    } else if (definition.kind === "walks") {
      // The walks between an arc's ends are the slope, by that arc, of the rings that it closes.
      yield* this.closeRings(first, definition.word, entriesOf, (table) => table === first && entriesOf(table));
    } else if (definition.kind === "triangles") {
      const additions = tables.map((table) => {
        const [x, y] = wordOf(table).map((letter) => operandOf(letter, entriesOf));
        return this.detours(operandOf(factorAt(table, 0, 1), entriesOf), x, y);
      });
      yield* this.add(additions, 3, EVERY_ROOT);
    } else {
      const additions = definition.products.map((product) =>
        this.addition(targetOf(product, entriesOf(first)), this.bind(product)),
      );
      yield* this.add(additions, 2, EVERY_ROOT);
    }
  }

  /** Passes the slopes of some tables on to those that they are defined from. */
  private *reverse(tables: Table[], slopesOf: Entries): Work {
    const [first] = tables;
    const { definition } = first;
    if (definition.kind === "walks") {
      const entriesOf: Entries = (table) => (table === first ? slopesOf(table) : this.entriesOf(table));
      yield* this.closeRings(first, definition.word, entriesOf, (table) => table !== first && slopesOf(table));
    } else if (definition.kind === "triangles") {
      // Of a product of matrices XY with the slope S, X has the slope S Yᵀ, and Y has Xᵀ S.
      const additions = tables.flatMap((table) => {
        const [x, y] = wordOf(table);
        const slope = operandOf(factorAt(table, 0, 1), slopesOf);
        return [
          this.detours(operandOf(x, slopesOf), slope, operandOf(transposed(y), this.entriesOf)),
          this.detours(operandOf(y, slopesOf), operandOf(transposed(x), this.entriesOf), slope),
        ];
      });
      yield* this.add(additions, 3, EVERY_ROOT);
    } else if (definition.kind === "edges") {
      const additions = definition.products.flatMap((product) =>
        this.derivatives(product, [targetOf(product, slopesOf(first))], slopesOf),
      );
      yield* this.add(additions, 2, EVERY_ROOT);
    }
  }

  /** Adds the slopes, where they are wanted, of the rings that spell `word` and come back by an entry of `table`. */
  private *closeRings(table: Table, word: Letter[], entriesOf: Entries, slopesOf: WantedSlopes): Work {
    const plan = planRings([[{ coefficient: 1, word: [...word, factorAt(table, 1, 0)] }]]);
    const lease = new Lease(this.lists.workspace);
    try {
      const sweep = new WalkSweep(plan, this.lists, lease, entriesOf, true);
      yield* sweep.findSlopes(EVERY_ROOT);
      sweep.moveSlopes(0, slopesOf);
    } finally {
      lease.end();
    }
  }

  /** The product rule: each factor's slope gains the other factors, times the `slope` of the product, if it has one. */
  private derivatives({ coefficient, factors }: Product, slope: Operand[], slopesOf: Entries): Addition[] {
    return grouped(factors, ({ table, from, to }) => `${table.id} ${from} ${to}`).map((equal) => {
      const others = factors.toSpliced(factors.indexOf(equal[0]), 1).map((factor) => operandOf(factor, this.entriesOf));
      const product = { coefficient: coefficient * equal.length, operands: [...slope, ...others] };
      return this.addition(operandOf(equal[0], slopesOf), product);
    });
  }

  private addition(target: Operand, product: BoundProduct): Addition {
    return (cliques) => this.multiplier.addToTable(target, product, cliques);
  }

  private detours(target: Operand, x: Operand, y: Operand): Addition {
    return (triangles) => this.multiplier.addDetours(target, x, y, triangles);
  }

  private *add(additions: Addition[], corners: number, roots: Roots): Work {
    if (additions.length === 0) return;
    const { graph, workspace } = this.lists;
    for (const cliques of cliquesOf(graph.edges, corners, roots, workspace)) {
      for (const addition of additions) addition(cliques);
      workspace.throwIfOverflowed();
      yield;
    }
  }

  private bind({ coefficient, factors }: Product): BoundProduct {
    return { coefficient, operands: factors.map((factor) => operandOf(factor, this.entriesOf)) };
  }

  /** Each table starts as zeros when it is first asked for. */
  private tablesIn(lease: Lease, tables = new Map<Table, Float64Array>()): Entries {
    return (table) => {
      const values =
        tables.get(table) ?? lease.doubles(table.onVertices ? this.lists.graph.vertexCount : this.weights.length);
      tables.set(table, values);
      return values;
    };
  }
}

function wordOf({ definition }: Table): Letter[] {
  return "word" in definition ? definition.word : [];
}

function operandOf({ table, from, to }: Factor, entriesOf: Entries): Operand {
  return { values: entriesOf(table), from, to };
}

function targetOf({ target }: Product, values: Float64Array): Operand {
  return { ...(target as Place), values };
}

function multiplyBy(factors: Float64Array, values: Float64Array, modulus: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = exact(values[i] * factors[i], modulus);
  return values;
}
