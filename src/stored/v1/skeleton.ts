import { degreeOf } from "../../graph/adjacency.js";
import { componentSize, type PreparedGraph } from "../../graph/prepared-graph.js";

/** A path between two junctions through vertices of degree 2: a cycle takes all of it or none. */
export interface Link {
  ends: [number, number];
  length: number;
  /** It passes or ends at a vertex before the component's `rootEnds`. */
  touchesRoot: boolean;
}

/** An undirected component with its chains contracted. Junctions are numbered from 0; links can be parallel. */
export interface Skeleton {
  links: Link[];
  /** Without repeats. */
  neighbours: number[][];
}

/** The component must be undirected, or have only mutual arcs. */
export function skeletonOf(graph: PreparedGraph, component: number): Skeleton {
  const { offsets, neighbours } = graph.out;
  const first = graph.componentStarts[component];
  const rootEnd = graph.rootEnds[component];
  const junctions: number[] = [];
  const junctionAt = new Int32Array(componentSize(graph, component)).fill(-1);
  for (let v = 0; v < junctionAt.length; v++) {
    // With two junctions at least, no chain of a block returns to its own start.
    if (v < 2 || degreeOf(graph.out, first + v) !== 2) junctionAt[v] = junctions.push(first + v) - 1;
  }

  const links: Link[] = [];
  const joined = junctions.map((start, from) => {
    const others = new Set<number>();
    for (let arc = offsets[start]; arc < offsets[start + 1]; arc++) {
      let previous = start;
      let v = neighbours[arc];
      let smallest = Math.min(start, v);
      let length = 1;
      for (; junctionAt[v - first] < 0; length++) {
        const next = neighbours[offsets[v]] + neighbours[offsets[v] + 1] - previous;
        previous = v;
        v = next;
        smallest = Math.min(smallest, v);
      }
      const to = junctionAt[v - first];
      others.add(to);
      if (from < to) links.push({ ends: [from, to], length, touchesRoot: smallest < rootEnd });
    }
    return [...others];
  });
  return { links, neighbours: joined };
}

/** Whether every arc of the component has its reverse. */
export function isSymmetric({ directed, out, in: into, componentStarts }: PreparedGraph, component: number): boolean {
  if (!directed) return true;
  for (let v = componentStarts[component]; v < componentStarts[component + 1]; v++) {
    if (out.offsets[v + 1] !== into.offsets[v + 1]) return false;
    for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++) {
      if (out.neighbours[arc] !== into.neighbours[arc]) return false;
    }
  }
  return true;
}
