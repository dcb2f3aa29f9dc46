// Multiplies tables at a batch of cliques, and adds the products to a table or to a total.
import type { ExactSum } from "../short/exact-sum.js";
import { BATCH_SIZE, type Cliques } from "./cliques.js";
import type { Place } from "./formulas.js";
import { exact } from "./residues.js";

/** A table's entries, and where in a clique they are read or written. */
export interface Operand extends Place {
  values: Float64Array;
}

export interface BoundProduct {
  coefficient: number;
  operands: Operand[];
}

/** A value for each clique of a batch: `values[indexes[i]]`. */
interface Column {
  values: Float64Array;
  indexes: Int32Array;
}

const IN_ORDER = Int32Array.from({ length: BATCH_SIZE }, (_, i) => i);
const ONES: Column = { values: new Float64Array(BATCH_SIZE).fill(1), indexes: IN_ORDER };
const HALVES: Column[] = [0, 1].map(() => ({ values: new Float64Array(BATCH_SIZE), indexes: IN_ORDER }));

export function addToTable(target: Operand, product: BoundProduct, cliques: Cliques, modulus: number): void {
  const x = half(0, product, cliques, modulus);
  const y = half(1, product, cliques, modulus);
  addProducts(target.values, cliques.at(target), product.coefficient, x, y, cliques.size, modulus);
}

/** Only each half of a product has to fit a double. */
export function addToTotal(total: ExactSum, product: BoundProduct, cliques: Cliques, modulus: number): void {
  const x = half(0, product, cliques, modulus);
  const y = half(1, product, cliques, modulus);
  for (let i = 0; i < cliques.size; i++) total.add(product.coefficient, x.values[x.indexes[i]], y.values[y.indexes[i]]);
}

/** The product of every second operand. */
function half(which: number, { operands }: BoundProduct, cliques: Cliques, modulus: number): Column {
  let product = ONES;
  for (let i = which; i < operands.length; i += 2) {
    const column = { values: operands[i].values, indexes: cliques.at(operands[i]) };
    if (i > which) multiply(HALVES[which].values, product, column, cliques.size, modulus);
    product = i > which ? HALVES[which] : column;
  }
  return product;
}

function multiply(products: Float64Array, x: Column, y: Column, size: number, modulus: number): void {
  const { values: xs, indexes: xAt } = x;
  const { values: ys, indexes: yAt } = y;
  for (let i = 0; i < size; i++) products[i] = exact(xs[xAt[i]] * ys[yAt[i]], modulus);
}

function addProducts(
  sums: Float64Array,
  at: Int32Array,
  coefficient: number,
  x: Column,
  y: Column,
  size: number,
  modulus: number,
): void {
  const { values: xs, indexes: xAt } = x;
  const { values: ys, indexes: yAt } = y;
  for (let i = 0; i < size; i++)
    sums[at[i]] = exact(sums[at[i]] + coefficient * exact(xs[xAt[i]] * ys[yAt[i]], modulus), modulus);
}
