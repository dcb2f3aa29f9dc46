import type { Adjacency } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";

/** Adds `change` to the contacts of each vertex after `root` that would make a chord with the path's `vertex`. */
export function touchNeighbours(
  graph: PreparedGraph,
  contacts: Int32Array,
  root: number,
  vertex: number,
  change: number,
): void {
  // Arcs into the root are seen to by closing the cycle. A directed root's other arcs count from the start.
  if (vertex !== root || graph.directed) touchAlong(graph.out, contacts, root, vertex, change);
  if (vertex !== root && graph.directed) touchAlong(graph.in, contacts, root, vertex, change);
}

function touchAlong(arcs: Adjacency, contacts: Int32Array, root: number, vertex: number, change: number): void {
  const { offsets, neighbours } = arcs;
  for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end && neighbours[arc] > root; arc++) {
    contacts[neighbours[arc]] += change;
  }
}
