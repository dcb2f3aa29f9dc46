import { componentSize, type LengthBounds, type PreparedGraph } from "../../graph/prepared-graph.js";
import { usableBytes } from "./memory.js";
import { MOST_LATER_VERTICES, tableBytes } from "./subset-table.js";

const NANOSECONDS_PER_ROOT = 500;
const NANOSECONDS_PER_SET_AND_VERTEX = 7;

export function rootCost(laterCount: number, maxLength: number): number {
  const vertices = Math.min(laterCount, MOST_LATER_VERTICES);
  let sets = 0;
  for (let size = 1, ofSize = vertices; size < maxLength && size <= vertices; size++) {
    sets += ofSize;
    ofSize = (ofSize * (vertices - size)) / (size + 1);
  }
  return NANOSECONDS_PER_ROOT + NANOSECONDS_PER_SET_AND_VERTEX * sets * vertices;
}

/** Estimated nanoseconds; infinite if the table does not fit. */
export function subsetCost(graph: PreparedGraph, component: number, bounds: LengthBounds, memoryLimit: number): number {
  if (!fits(componentSize(graph, component) - 1, bounds, memoryLimit)) return Number.POSITIVE_INFINITY;
  const end = graph.componentStarts[component + 1];
  let cost = 0;
  for (let root = graph.componentStarts[component]; root < graph.rootEnds[component]; root++) {
    cost += rootCost(end - root - 1, bounds.maxLength);
  }
  return cost;
}

export function fits(laterCount: number, { maxLength }: LengthBounds, memoryLimit: number): boolean {
  return laterCount <= MOST_LATER_VERTICES && tableBytes(laterCount, maxLength) <= usableBytes(memoryLimit);
}
