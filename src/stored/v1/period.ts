import { componentSize, type PreparedGraph } from "../../graph/prepared-graph.js";

/**
 * The greatest common divisor of the lengths of a component's closed walks, and so a divisor of every cycle's length.
 * It is 2 for a bipartite undirected component.
 */
export function periodOf(graph: PreparedGraph, component: number): number {
  const { offsets, neighbours } = graph.out;
  const first = graph.componentStarts[component];
  const levels = new Array<number>(componentSize(graph, component)).fill(-1);
  const queue = [first];
  levels[0] = 0;
  let period = 0;
  for (let head = 0; head < queue.length && period !== 1; head++) {
    const v = queue[head];
    const nextLevel = levels[v - first] + 1;
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const w = neighbours[arc];
      if (levels[w - first] >= 0) period = greatestCommonDivisor(period, nextLevel - levels[w - first]);
      else {
        levels[w - first] = nextLevel;
        queue.push(w);
      }
    }
  }
  return period;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
