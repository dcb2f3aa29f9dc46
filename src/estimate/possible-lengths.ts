import { lengthStep } from "../graph/period.js";
import { componentCount, componentSize, type LengthBounds, type PreparedGraph } from "../graph/prepared-graph.js";

/** The lengths within the bounds that a component's size and period allow, ascending. */
export function possibleLengthsOf(graph: PreparedGraph, component: number, bounds: LengthBounds): number[] {
  const size = componentSize(graph, component);
  const period = lengthStep(graph, component);
  const shortest = Math.max(bounds.minLength, graph.directed ? 2 : 3);
  const longest = Math.min(bounds.maxLength, size);
  const lengths: number[] = [];
  for (let length = Math.ceil(shortest / period) * period; length <= longest; length += period) lengths.push(length);
  return lengths;
}

export function possibleLengths(graph: PreparedGraph, bounds: LengthBounds): number[] {
  const lengths = new Set<number>();
  for (let c = 0; c < componentCount(graph); c++) {
    if (graph.rootEnds[c] === graph.componentStarts[c]) continue;
    for (const length of possibleLengthsOf(graph, c, bounds)) lengths.add(length);
  }
  return [...lengths].sort((a, b) => a - b);
}
