// What a sweep works on: the part of an undirected component that a wanted cycle can reach, with each chain of vertices
// of degree 2 as one node, since a cycle takes all of a chain or none of it.
import type { PreparedGraph } from "../../graph/prepared-graph.js";

/** A connected graph without loops or repeated edges. */
export interface Skeleton {
  /** The vertices that each node stands for. */
  members: number[][];
  neighbours: number[][];
  /** Whether only the cycles through node 0 are wanted. */
  isRooted: boolean;
}

export interface Scope {
  component: number;
  maxLength: number;
  /** Keeps only what the cycles of this root can pass. */
  root?: number;
  contractsChains: boolean;
}

/** The component must be undirected, or have only mutual arcs. */
export function skeletonOf(graph: PreparedGraph, { component, maxLength, root, contractsChains }: Scope): Skeleton {
  const { offsets, neighbours } = graph.out;
  const first = root ?? graph.componentStarts[component];
  let lists: number[][] = [];
  for (let v = first; v < graph.componentStarts[component + 1]; v++) {
    const list: number[] = [];
    for (let arc = offsets[v]; arc < offsets[v + 1] && neighbours[arc] >= first; arc++) {
      list.push(neighbours[arc] - first);
    }
    lists.push(list);
  }
  if (root !== undefined) lists = withinReach(lists, maxLength);

  const groups = contractsChains ? chainsOf(lists) : lists.flatMap((list, v) => (list.length > 0 ? [[v]] : []));
  const nodeOf = new Int32Array(lists.length);
  for (const [node, group] of groups.entries()) for (const v of group) nodeOf[v] = node;
  return {
    members: groups.map((group) => group.map((v) => first + v)),
    neighbours: groups.map((group, node) =>
      group.flatMap((v) => lists[v].map((w) => nodeOf[w]).filter((other) => other !== node)),
    ),
    isRooted: root !== undefined,
  };
}

/** Empties the lists of vertices that no short enough cycle through vertex 0 can pass. */
function withinReach(lists: number[][], maxLength: number): number[][] {
  // Such a cycle leaves and returns by two different neighbours, so each vertex notes its nearest two.
  const nearest = new Int32Array(lists.length).fill(-1);
  const visits = new Uint8Array(lists.length);
  const roundTrips = new Int32Array(lists.length);
  const queue = lists[0].map((w) => [w, w, 1]);
  for (const [v, gate, hops] of queue) {
    if (v === 0 || visits[v] === 2 || nearest[v] === gate || hops >= maxLength) continue;
    if (visits[v]++ === 0) nearest[v] = gate;
    roundTrips[v] += hops;
    for (const w of lists[v]) if (visits[w] < 2) queue.push([w, gate, hops + 1]);
  }
  const isKept = lists.map((_, v) => v === 0 || (visits[v] === 2 && roundTrips[v] <= maxLength));
  const degrees = lists.map((list) => list.filter((w) => isKept[w]).length);
  const dropped = [...lists.keys()].filter((v) => isKept[v] && degrees[v] < 2);
  for (const v of dropped) {
    isKept[v] = false;
    for (const w of lists[v]) if (isKept[w] && --degrees[w] === 1) dropped.push(w);
  }
  return lists.map((list, v) => (isKept[v] && isKept[0] ? list.filter((w) => isKept[w]) : []));
}

/** Groups the vertices that have neighbours into chains and single junctions. Vertex 0 is a junction, and is first. */
function chainsOf(lists: number[][]): number[][] {
  const isPlaced = lists.map((list, v) => v === 0 || list.length !== 2);
  const junctions = [...lists.keys()].filter((v) => isPlaced[v] && lists[v].length > 0);
  const groups = junctions.map((v) => [v]);
  for (const start of junctions) {
    for (let v of lists[start]) {
      const chain: number[] = [];
      for (let previous = start; !isPlaced[v]; ) {
        isPlaced[v] = true;
        chain.push(v);
        [previous, v] = [v, lists[v][0] + lists[v][1] - previous];
      }
      // As one node, a chain back to its own start would have the same edge twice.
      if (v === start) groups.push(chain.splice(0, 1));
      if (chain.length > 0) groups.push(chain);
    }
  }
  return groups;
}

/** The same skeleton with node `order[i]` as node `i`, and each list ascending. */
export function arranged({ members, neighbours, isRooted }: Skeleton, order: number[]): Skeleton {
  const position = new Int32Array(order.length);
  for (const [i, node] of order.entries()) position[node] = i;
  return {
    members: order.map((node) => members[node]),
    neighbours: order.map((node) => neighbours[node].map((w) => position[w]).sort((a, b) => a - b)),
    isRooted,
  };
}

export function vertexCountOf({ members }: Skeleton): number {
  return members.reduce((count, { length }) => count + length, 0);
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
