// Turns each limit on a cycle's value into a budget: every step has a cost, and a wanted cycle's costs stay within a
// limit. A least value is a most on the negated weights, and a product is a sum of logarithms. Budgets only prune, with
// room for rounding; graph/amounts.ts has the last word on each cycle.
import { type Amounts, ROUNDING } from "../../graph/amounts.js";
import type { Assignment } from "../../graph/method.js";
import type { RowIndex } from "../../graph/row-index.js";
import { sharedFloat64 } from "../../graph/shared-arrays.js";
import { levelCosts } from "./levelling.js";
import type { Steps } from "./steps.js";

/** How costs make a total: all of them added, the dearest alone, or the cheapest alone. */
export const ADDED = 0;
export const DEAREST = 1;
export const CHEAPEST = 2;

export interface Budget {
  /** 1 if it keeps the value, or the size of a product, from being too high; -1 if too low. */
  side: 1 | -1;
  join: number;
  /** The cost of each step. */
  out: Float64Array;
  in: Float64Array;
  /** Where a further step can lower a total: `walks[h - 1][v]` is the least total of up to `h` steps from `v`. */
  walks: Float64Array[];
  /** How far rounding may move a total. */
  doubt: number;
  /** For a product: whether it can be below 0, and what stands for the logarithm of 0. */
  maybeNegative: boolean;
  logOfZero: number;
}

/** Longer walks go round the same few cheap steps, and so bound little. */
const LONGEST_WALK = 16;
/** Exceeds the size of the logarithm of any double but 0. */
const LARGEST_LOG = 750;

export function joined(join: number, a: number, b: number): number {
  return join === ADDED ? a + b : join === DEAREST ? Math.max(a, b) : Math.min(a, b);
}

/** The total of no steps. */
export function emptyTotal(join: number): number {
  return join === ADDED ? 0 : join === DEAREST ? -Infinity : Infinity;
}

/** The most that a wanted cycle's total can be. */
export function limitOf(
  budget: Pick<Budget, "side" | "doubt" | "maybeNegative" | "logOfZero">,
  amounts: Amounts,
): number {
  const { side, doubt, maybeNegative, logOfZero } = budget;
  const { least, limit, combine } = amounts;
  if (combine !== "product") return (side > 0 ? limit : -least) + doubt;
  if (side < 0) return doubt - Math.log(Math.max(0, least, -limit));
  const size = maybeNegative ? Math.max(limit, -least) : limit;
  return size < 0 ? -Infinity : doubt + (size > 0 ? Math.log(size) : logOfZero / 2);
}

export function budgetsFor(assignment: Assignment, amounts: Amounts, steps: { out: Steps; in: Steps }): Budget[] {
  const { combine, values, ranking } = amounts;
  const maybeNegative = combine === "product" && amounts.sign !== 1 && values.some((value) => value < 0);
  const logOfZero = -2 * LARGEST_LOG * (assignment.bounds.maxLength + 1);
  return ([1, -1] as const)
    .map((side) => ({ side, doubt: 0, maybeNegative, logOfZero }))
    .filter((kind) => limitOf(kind, amounts) < Infinity || (ranking && (ranking.side === kind.side || maybeNegative)))
    .map((kind) => ({ ...kind, ...costsFor(kind.side, logOfZero, assignment, amounts, steps) }));
}

function costsFor(
  side: 1 | -1,
  logOfZero: number,
  { graph, bounds: { maxLength }, question, memoryLimit }: Assignment,
  { combine, values, scale, exact }: Amounts,
  steps: { out: Steps; in: Steps },
): Pick<Budget, "join" | "out" | "in" | "walks" | "doubt"> {
  const join =
    combine === "sum" || combine === "product" ? ADDED : (combine === "max") === side > 0 ? DEAREST : CHEAPEST;
  const ofRow = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    ofRow[row] =
      side * (combine === "product" ? Math.max(logOfZero, Math.log(Math.abs(values[row] / scale))) : values[row]);
  }
  const [out, into] = [steps.out, steps.in].map((way) => costsOfSteps(way, question.index as RowIndex, ofRow));
  const isWhole = exact && combine === "sum";
  let largest = largestIn(out);
  const hasGains = join === ADDED && out.some((cost) => cost < 0);
  if (hasGains && graph.directed) largest += 2 * levelCosts(steps, { out, in: into }, isWhole);
  const isExact = join !== ADDED || (isWhole && 4 * largest * maxLength <= Number.MAX_SAFE_INTEGER);
  const doubt = isExact ? 0 : 4 * (maxLength + 2) ** 2 * ROUNDING * (largest + (combine === "product" ? 1 : 0));
  // Totals this large may overflow, and then say nothing.
  if (join === ADDED && !Number.isFinite(4 * largest * maxLength)) {
    return { join, out: out.fill(0), in: into.fill(0), walks: [], doubt: Number.MAX_VALUE };
  }

  const fitsMemory = 8 * graph.vertexCount * maxLength <= memoryLimit / 4;
  const hasWalks = (hasGains || join === CHEAPEST) && maxLength <= LONGEST_WALK && fitsMemory;
  return { join, out, in: into, walks: hasWalks ? cheapestWalks(steps.out, out, join, maxLength - 1) : [], doubt };
}

/** A step that stands for a bundle costs as little as any of its rows. */
function costsOfSteps({ rows, bundles }: Steps, index: RowIndex, ofRow: Float64Array): Float64Array {
  const costs = sharedFloat64(rows.length);
  for (let step = 0; step < rows.length; step++) {
    costs[step] = ofRow[rows[step]];
    if (!bundles) continue;
    for (let i = index.starts[bundles[step]] + 1; i < index.starts[bundles[step] + 1]; i++) {
      costs[step] = Math.min(costs[step], ofRow[index.rows[i]]);
    }
  }
  return costs;
}

function largestIn(costs: Float64Array): number {
  let largest = 0;
  for (let step = 0; step < costs.length; step++) largest = Math.max(largest, Math.abs(costs[step]));
  return largest;
}

function cheapestWalks(
  { offsets, neighbours }: Steps,
  costs: Float64Array,
  join: number,
  most: number,
): Float64Array[] {
  const walks: Float64Array[] = [];
  for (let length = 1; length <= most; length++) {
    const shorter = walks.at(-1);
    const least = sharedFloat64(offsets.length - 1);
    for (let v = 0; v < least.length; v++) {
      let best = shorter ? shorter[v] : Infinity;
      for (let step = offsets[v]; step < offsets[v + 1]; step++) {
        best = Math.min(best, shorter ? joined(join, costs[step], shorter[neighbours[step]]) : costs[step]);
      }
      least[v] = best;
    }
    walks.push(least);
  }
  return walks;
}
