// The lengths that a component's cycles can have, as far as its size and its period tell.
import { componentArcCount, componentSize, type LengthBounds, type PreparedGraph } from "./prepared-graph.js";

/** Most components are tiny, and allocating for each would cost more than searching it. */
const SMALL = 1024;
const smallScratch = new Int32Array(2 * SMALL);

/**
 * The greatest common divisor of the lengths of a component's closed walks, and so a divisor of every cycle's length.
 * It is 2 for a bipartite undirected component. The search stops as soon as the period is seen to be 1.
 */
export function periodOf(graph: PreparedGraph, component: number): number {
  const { offsets, neighbours } = graph.out;
  const first = graph.componentStarts[component];
  const size = componentSize(graph, component);
  // Each vertex's level, counted from 1, and then the queue.
  const scratch = size <= SMALL ? smallScratch.fill(0, 0, size) : new Int32Array(2 * size);
  scratch[0] = 1;
  scratch[size] = first;
  let period = 0;
  for (let head = size, tail = size + 1; head < tail && period !== 1; head++) {
    const v = scratch[head];
    const nextLevel = scratch[v - first] + 1;
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      const w = neighbours[arc];
      if (scratch[w - first] > 0) period = greatestCommonDivisor(period, nextLevel - scratch[w - first]);
      else {
        scratch[w - first] = nextLevel;
        scratch[tail++] = w;
      }
    }
  }
  return period;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Whether the component is one cycle and nothing more. */
export function isRing(graph: PreparedGraph, component: number): boolean {
  return componentArcCount(graph, component) === (graph.directed ? 1 : 2) * componentSize(graph, component);
}

/** A divisor of the length of every cycle of three or more vertices. */
export function lengthStep(graph: PreparedGraph, component: number): number {
  return isRing(graph, component) ? componentSize(graph, component) : periodOf(graph, component);
}

/**
 * Narrows the bounds to the shortest and the longest cycle that the component may have within them, or returns
 * undefined if it has none. Loops are left aside. Where the bounds allow it, an undirected component may have the
 * length 2, along parallel edges.
 */
export function possibleLengths(
  graph: PreparedGraph,
  component: number,
  bounds: LengthBounds,
): LengthBounds | undefined {
  const size = componentSize(graph, component);
  const shortest = Math.max(bounds.minLength, 2);
  const longest = Math.min(bounds.maxLength, size);
  if (shortest > longest) return undefined;
  const period = lengthStep(graph, component);
  const minLength = shortest === 2 && !graph.directed ? 2 : Math.ceil(shortest / period) * period;
  return minLength > longest ? undefined : { minLength, maxLength: Math.max(minLength, longest - (longest % period)) };
}
