// A cycle of vertices stands for one cycle for each way to pick among its parallel edges: the product of its bundles'
// sizes. The product of each bundle's positive rows less its negative ones is the positive picks less the negative
// ones, so the picks of one sign are half the sum or difference of the two.
import type { Assignment } from "../../graph/method.js";
import { hasAny } from "../../graph/question.js";
import { bundleBetween, type RowIndex } from "../../graph/row-index.js";

export interface Weighting {
  /** For the arc between two vertices of the prepared graph; absent if it is always 1. */
  factorOf?(from: number, to: number): number;
  sign: number;
}

export function hasFactors({ question }: Assignment): boolean {
  return hasAny(question, "multigraph", "sign");
}

/** The counts under these, each with its sign, add up to the wanted count times the number of weightings. */
export function weightingsOf({ graph: { inputVertex }, question }: Assignment): Weighting[] {
  const index = question.index as RowIndex;
  const bundleOf = (from: number, to: number): number => bundleBetween(index, inputVertex[from], inputVertex[to]);
  const sizeOf = (from: number, to: number): number => {
    const bundle = bundleOf(from, to);
    return index.starts[bundle + 1] - index.starts[bundle];
  };
  const all = { factorOf: hasAny(question, "multigraph") ? sizeOf : undefined, sign: 1 };
  const { amounts } = question;
  if (!amounts?.sign) return [all];
  const balanceOf = (from: number, to: number): number => {
    const bundle = bundleOf(from, to);
    const rows = index.rows.subarray(index.starts[bundle], index.starts[bundle + 1]);
    return rows.reduce((balance, row) => balance + Math.sign(amounts.values[row]), 0);
  };
  return [all, { factorOf: balanceOf, sign: amounts.sign }];
}

/** The subject, in the keys of a count by edge, of the arc between two vertices of the prepared graph. */
export function edgeSubject({ graph: { inputVertex }, question }: Assignment, from: number, to: number): number {
  return bundleBetween(question.index as RowIndex, inputVertex[from], inputVertex[to]);
}
