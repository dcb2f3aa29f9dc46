// Credits vertices or edges with the walks along arcs. Where the weights are symmetric, the terms do not tell an edge's
// two slots apart, so only their sum means anything: each direction has half of it.
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import type { Goal } from "../../graph/question.js";
import type { EdgeSlots } from "./edge-slots.js";
import { exact } from "./residues.js";

export interface Subjects {
  /** Each one's input vertex or bundle. They all differ. */
  numbers: Int32Array;
  /** From the walks along each slot: the walks into and out of each vertex, or twice those along each arc. */
  credit(flows: Float64Array, modulus: number): Float64Array;
}

/** A plain count has none. */
export function subjectsOf(graph: PreparedGraph, slots: EdgeSlots, goal: Goal): Subjects | undefined {
  if (goal === "count-per-vertex") return vertices(graph, slots);
  return goal === "count-per-edge" ? arcs(graph, slots) : undefined;
}

function vertices({ inputVertex, vertexCount }: PreparedGraph, { edges }: EdgeSlots): Subjects {
  const { offsets, neighbours } = edges;
  // An input vertex that joins blocks has a copy in each.
  const numbers = inputVertex.toSorted().filter((number, i, all) => i === 0 || number > all[i - 1]);
  const positions = new Int32Array(numbers[numbers.length - 1] + 1);
  for (let i = 0; i < numbers.length; i++) positions[numbers[i]] = i;
  const subjectOf = inputVertex.map((number) => positions[number]);
  return {
    numbers,
    credit(flows, modulus) {
      const sums = new Float64Array(numbers.length);
      for (let v = 0; v < vertexCount; v++) {
        for (let edge = offsets[v]; edge < offsets[v + 1]; edge++) {
          const flow = exact(flows[2 * edge] + flows[2 * edge + 1], modulus);
          const other = subjectOf[neighbours[edge]];
          sums[subjectOf[v]] = exact(sums[subjectOf[v]] + flow, modulus);
          sums[other] = exact(sums[other] + flow, modulus);
        }
      }
      return sums;
    },
  };
}

function arcs({ directed, vertexCount }: PreparedGraph, { out, bundles, symmetric }: EdgeSlots): Subjects {
  const all = out.slots.subarray(0, out.offsets[vertexCount]);
  // An undirected edge is credited through one of its arcs.
  const ofWanted = (values: Int32Array): Int32Array =>
    directed ? values : values.filter((_, arc) => all[arc] % 2 === 0);
  const slots = ofWanted(all);
  return {
    numbers: ofWanted(bundles as Int32Array),
    credit(flows, modulus) {
      const sums = new Float64Array(slots.length);
      for (let i = 0; i < slots.length; i++)
        sums[i] = exact(flows[slots[i]] + flows[slots[i] ^ Number(symmetric)], modulus);
      return sums;
    },
  };
}
