// Multiplies tables at a batch of cliques, and adds the products to a table or to a total.
import type { Exact } from "../short/exact-sum.js";
import { BATCH_SIZE, type Cliques } from "./cliques.js";
import type { Place } from "./formulas.js";
import type { Lease, Workspace } from "./workspace.js";

/** A table's entries, and where in a clique they are read or written. */
export interface Operand extends Place {
  values: Float64Array;
}

export interface BoundProduct {
  coefficient: number;
  operands: Operand[];
}

/** A value for each clique of a batch: the addresses of a table, and of where to read it. */
type Column = [values: number, indexes: number];

export class Multiplier {
  private readonly workspace: Workspace;
  private readonly ones: Column;
  private readonly halves: Column[];

  constructor(lease: Lease) {
    const inOrder = lease.copy(Array.from({ length: BATCH_SIZE }, (_, i) => i));
    this.workspace = lease.workspace;
    this.ones = [lease.doubles(BATCH_SIZE).fill(1).byteOffset, inOrder];
    this.halves = [0, 1].map(() => [lease.doubles(BATCH_SIZE).byteOffset, inOrder]);
  }

  addToTable(target: Operand, product: BoundProduct, cliques: Cliques): void {
    const [sums, at] = columnOf(target, cliques);
    const x = this.half(0, product, cliques);
    const y = this.half(1, product, cliques);
    this.workspace.tables.addProducts(sums, at, product.coefficient, x[0], x[1], y[0], y[1], cliques.size);
  }

  /** Without the coefficient. Only each half of a product has to fit a double. */
  sumOf(product: BoundProduct, cliques: Cliques): Exact {
    const x = this.half(0, product, cliques);
    const y = this.half(1, product, cliques);
    return this.workspace.totalOf(this.workspace.tables.sumProducts(x[0], x[1], y[0], y[1], cliques.size));
  }

  /** Adds the product of two matrices to a third, on the sides of some triangles. All three are given as letters. */
  addDetours(target: Operand, x: Operand, y: Operand, triangles: Cliques): void {
    // biome-ignore format: a line for each table
    this.workspace.tables.addDetours(
      target.values.byteOffset, target.from,
      x.values.byteOffset, x.from,
      y.values.byteOffset, y.from,
      triangles.addressAt(0, 1), triangles.addressAt(0, 2), triangles.addressAt(1, 2), triangles.size,
    );
  }

  /** The product of every second operand. */
  private half(which: number, { operands }: BoundProduct, cliques: Cliques): Column {
    let product = which < operands.length ? columnOf(operands[which], cliques) : this.ones;
    for (let i = which + 2; i < operands.length; i += 2) {
      const next = columnOf(operands[i], cliques);
      this.workspace.tables.multiply(this.halves[which][0], product[0], product[1], next[0], next[1], cliques.size);
      product = this.halves[which];
    }
    return product;
  }
}

function columnOf(operand: Operand, cliques: Cliques): Column {
  return [operand.values.byteOffset, cliques.addressAt(operand.from, operand.to)];
}
