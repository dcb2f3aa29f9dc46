import type { Adjacency } from "./adjacency.js";

/**
 * What the algorithms work on: a graph without loops or repeated edges, cut into components that no cycle leaves.
 * Each is strongly connected and has no cut vertex; a cut vertex of the input has a copy in each of its components.
 * A component's vertices are consecutive, by decreasing degree unless sorting is off. A cycle's root is its smallest
 * vertex. All arrays are over shared memory.
 */
export interface PreparedGraph {
  directed: boolean;
  vertexCount: number;
  /** Lists are in descending order, so a scan for vertices after a root can stop early. */
  out: Adjacency;
  /** The same object as `out` in an undirected graph, where each edge is two arcs. */
  in: Adjacency;
  /** Component `c` has the vertices `componentStarts[c]..componentStarts[c + 1]`. */
  componentStarts: Int32Array;
  /** Only cycles rooted before `rootEnds[c]` are wanted. It is the component's end unless `--through` narrows it. */
  rootEnds: Int32Array;
  /** Each vertex's number in the edge table. */
  inputVertex: Int32Array;
}

/** Inclusive and finite: with no bound, `maxLength` is the size of the largest component. */
export interface LengthBounds {
  minLength: number;
  maxLength: number;
}

export function componentCount(graph: PreparedGraph): number {
  return graph.componentStarts.length - 1;
}

export function componentSize({ componentStarts }: PreparedGraph, component: number): number {
  return componentStarts[component + 1] - componentStarts[component];
}

export function componentArcCount({ componentStarts, out }: PreparedGraph, component: number): number {
  return out.offsets[componentStarts[component + 1]] - out.offsets[componentStarts[component]];
}

export function largestComponentSize(graph: PreparedGraph): number {
  let largest = 0;
  for (let c = 0; c < componentCount(graph); c++) largest = Math.max(largest, componentSize(graph, c));
  return largest;
}

export function componentOf({ componentStarts }: PreparedGraph, vertex: number): number {
  let low = 0;
  let high = componentStarts.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (componentStarts[middle] <= vertex) low = middle;
    else high = middle;
  }
  return low;
}
