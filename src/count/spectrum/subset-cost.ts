import type { Assignment } from "../../graph/method.js";
import type { Goal } from "../../graph/question.js";
import { hasFactors, weightingsOf } from "./bundle-factors.js";
import { usableBytes } from "./memory.js";
import { MOST_LATER_VERTICES, tableBytes } from "./subset-table.js";
import { BITS_PER_PRIME, bitsOfCount } from "./weighted-table.js";

const NANOSECONDS_PER_TABLE = 1000;
const NANOSECONDS_PER_SET_AND_VERTEX = 7;
const NANOSECONDS_PER_PRIME = 50_000;
/** How many times slower a table is with each goal, and with factors. */
const SLOWDOWNS: Partial<Record<Goal, number>> = { "count-per-vertex": 1.3, "count-per-edge": 1.3 };
const SLOWDOWN_WITH_FACTORS = 2;

/** Estimated nanoseconds of each wanted root of a component. */
export function rootCostsIn(assignment: Assignment, component: number): number[] {
  const { graph, bounds, question } = assignment;
  const [first, end] = [graph.componentStarts[component], graph.componentStarts[component + 1]];
  const rootCount = graph.rootEnds[component] - first;
  let slowdown = SLOWDOWNS[question.goal] ?? 1;
  let fixed = NANOSECONDS_PER_TABLE;
  if (hasFactors(assignment) && end - first <= MOST_LATER_VERTICES + 1) {
    const weightings = weightingsOf(assignment);
    const vertices = Array.from({ length: end - first }, (_, i) => first + i);
    const primes = Math.ceil(bitsOfCount(graph, vertices, bounds, weightings) / BITS_PER_PRIME);
    slowdown *= SLOWDOWN_WITH_FACTORS * primes * weightings.length;
    fixed += NANOSECONDS_PER_PRIME * primes;
  }
  const costOf = (otherCount: number): number => fixed + slowdown * tableCost(otherCount, bounds.maxLength);
  return Array.from({ length: rootCount }, (_, i) =>
    question.goal === "count-per-edge"
      ? (costOf(end - first - 1) * (end - first)) / rootCount
      : costOf(end - first - i - 1),
  );
}

function tableCost(otherCount: number, maxLength: number): number {
  const vertices = Math.min(otherCount, MOST_LATER_VERTICES);
  let sets = 0;
  for (let size = 1, ofSize = vertices; size < maxLength && size <= vertices; size++) {
    sets += ofSize;
    ofSize = (ofSize * (vertices - size)) / (size + 1);
  }
  return NANOSECONDS_PER_SET_AND_VERTEX * sets * vertices;
}

/** Estimated nanoseconds; infinite if the table does not fit. */
export function subsetCost(assignment: Assignment, component: number): number {
  const { componentStarts } = assignment.graph;
  if (!fits(assignment, componentStarts[component + 1] - componentStarts[component] - 1))
    return Number.POSITIVE_INFINITY;
  return rootCostsIn(assignment, component).reduce((sum, cost) => sum + cost, 0);
}

export function bytesOfTable(assignment: Assignment, otherCount: number): number {
  const bytes = tableBytes(otherCount, assignment.bounds.maxLength);
  return hasFactors(assignment) && Number.isFinite(bytes) ? Int32Array.BYTES_PER_ELEMENT * (1 << otherCount) : bytes;
}

export function fits(assignment: Assignment, otherCount: number): boolean {
  return (
    otherCount <= MOST_LATER_VERTICES && bytesOfTable(assignment, otherCount) <= usableBytes(assignment.memoryLimit)
  );
}
