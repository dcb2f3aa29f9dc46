// Numbers the pairs of vertices that an arc joins in either direction. Edge e has two slots in a table on arcs: 2e for
// the direction from its later end to its earlier one, and 2e + 1 for the other, whether or not the graph has that arc.
import type { Adjacency } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { hasAny, type Question } from "../../graph/question.js";
import { bundleBetween, type RowIndex } from "../../graph/row-index.js";
import { sharedFloat64, sharedInt32 } from "../../graph/shared-arrays.js";
import { findEarlierNeighbours } from "../short/root-walks.js";

export interface SlottedLists extends Adjacency {
  /** Where in each vertex's list the neighbours before it begin. */
  firstEarlier: Int32Array;
  /** By position: the slot from the list's vertex to that neighbour. */
  slots: Int32Array;
}

export interface EdgeSlots {
  vertexCount: number;
  /** Each vertex's neighbours before it. A position here is the number of an edge. */
  edges: Adjacency;
  out: SlottedLists;
  in: SlottedLists;
  /** By slot, 0 where there is no arc: the arc's rows; and with a sign, its positive rows less its negative ones. */
  weightings: Float64Array[];
  /** Whether the two slots of every edge weigh the same. */
  symmetric: boolean;
  /** By position in `out`, if the question has a row index. */
  bundles?: Int32Array;
}

export function slotEdges(graph: PreparedGraph, question: Question): EdgeSlots {
  const firstEarlier = findEarlierNeighbours(graph, !graph.directed);
  const [out, into] = (["out", "in"] as const).map((side) => ({
    ...graph[side],
    firstEarlier: firstEarlier[side],
    slots: sharedInt32(graph[side].neighbours.length),
  }));
  const edges = numberEdges(out, into);
  const bundles = question.index && bundlesOfArcs(graph, question.index);
  const weightings = weightsOfBundles(question).map((weightOf) => {
    const weights = sharedFloat64(2 * edges.neighbours.length);
    for (let arc = 0; arc < out.offsets[graph.vertexCount]; arc++)
      weights[out.slots[arc]] = weightOf(bundles?.[arc] ?? 0);
    return weights;
  });
  const symmetric = weightings.every(isSymmetric);
  return { vertexCount: graph.vertexCount, edges, out, in: into, weightings, symmetric, bundles };
}

/** Merges the earlier parts of each vertex's two lists, and fills in the `slots` at both ends of each arc. */
function numberEdges(out: SlottedLists, into: SlottedLists): Adjacency {
  const vertexCount = out.firstEarlier.length;
  const offsets = sharedInt32(vertexCount + 1);
  const neighbours = sharedInt32(out.neighbours.length);
  // Lists descend, so the later neighbours of a vertex are met from the last to the first.
  const [lastOut, lastIn] = [out.firstEarlier.slice(), into.firstEarlier.slice()];
  let edge = 0;
  for (let v = 0; v < vertexCount; v++) {
    for (let i = out.firstEarlier[v], j = into.firstEarlier[v]; ; edge++) {
      const head = i < out.offsets[v + 1] ? out.neighbours[i] : -1;
      const tail = j < into.offsets[v + 1] ? into.neighbours[j] : -1;
      if (head < 0 && tail < 0) break;
      neighbours[edge] = Math.max(head, tail);
      if (head >= tail) {
        out.slots[i++] = 2 * edge;
        into.slots[--lastIn[head]] = 2 * edge + 1;
      }
      if (tail >= head) {
        into.slots[j++] = 2 * edge;
        out.slots[--lastOut[tail]] = 2 * edge + 1;
      }
    }
    offsets[v + 1] = edge;
  }
  return { offsets, neighbours: neighbours.subarray(0, edge) };
}

function bundlesOfArcs({ out, inputVertex, vertexCount }: PreparedGraph, index: RowIndex): Int32Array {
  const bundles = sharedInt32(out.neighbours.length);
  for (let v = 0; v < vertexCount; v++) {
    for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++)
      bundles[arc] = bundleBetween(index, inputVertex[v], inputVertex[out.neighbours[arc]]);
  }
  return bundles;
}

function weightsOfBundles(question: Question): ((bundle: number) => number)[] {
  if (!hasAny(question, "multigraph", "sign")) return [() => 1];
  const { starts, rows } = question.index as RowIndex;
  const size = (bundle: number): number => starts[bundle + 1] - starts[bundle];
  if (!question.amounts?.sign) return [size];
  const { values } = question.amounts;
  const balance = (bundle: number): number => {
    let sum = 0;
    for (let i = starts[bundle]; i < starts[bundle + 1]; i++) sum += Math.sign(values[rows[i]]);
    return sum;
  };
  return [size, balance];
}

function isSymmetric(weights: Float64Array): boolean {
  for (let slot = 0; slot < weights.length; slot += 2) if (weights[slot] !== weights[slot + 1]) return false;
  return true;
}

/** The weight of all walks of `hops` hops, roughly. It bounds the closed walks that fit any pattern. */
export function weighWalks({ out, weightings: [weights], vertexCount }: EdgeSlots, hops: number): number {
  let walks = new Float64Array(vertexCount).fill(1);
  for (let hop = 0; hop < hops; hop++) {
    const longer = new Float64Array(vertexCount);
    for (let v = 0; v < vertexCount; v++) {
      for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++)
        longer[v] += weights[out.slots[arc]] * walks[out.neighbours[arc]];
    }
    walks = longer;
  }
  return walks.reduce((sum, weight) => sum + weight, 0);
}
