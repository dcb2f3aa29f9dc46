// The edges that a baseline lacks, numbered, and cut into units of work.
import { degreeOf, findArc } from "../../graph/adjacency.js";
import type { Assignment, CostedUnit, Grain } from "../../graph/method.js";
import { componentCount } from "../../graph/prepared-graph.js";
import { bundleBetween, type RowIndex } from "../../graph/row-index.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";

const OLD = 0x7fffffff;
const NANOS_PER_PATH = 5;

export interface NewEdges {
  /** The ends of each. An undirected one runs from its smaller end. */
  sources: Int32Array;
  targets: Int32Array;
  /** The number of each arc of `out` and of `in`, or `OLD`. */
  outNumbers: Int32Array;
  inNumbers: Int32Array;
}

/** What the methods that start from new edges have in common. A unit's `detail` is a range of those edges. */
export const BY_NEW_EDGES = {
  splitsInto: "roots",
  cut: cutIntoRanges,
  createTables: (assignment: Assignment) => ({ tables: numberNewEdges(assignment) }),
} as const;

function cutIntoRanges(assignment: Assignment, grain: Grain): CostedUnit[] {
  const { sources, targets } = numberNewEdges(assignment);
  const costs = Array.from(sources, (source, edge) => costOf(assignment, source, targets[edge]));
  const total = costs.reduce((sum, cost) => sum + cost, 0);
  const target = total / Math.max(1, grain.unitsFor(total));
  const units: CostedUnit[] = [];
  for (let first = 0, end = 1, nanos = 0; end <= costs.length; end++) {
    nanos += costs[end - 1];
    if (nanos < target && end < costs.length) continue;
    units.push({ unit: { firstRoot: sources[first], endRoot: sources[end - 1] + 1, detail: [first, end] }, nanos });
    [first, nanos] = [end, 0];
  }
  return units;
}

/** Every new edge has an end among the roots, which come first in their components. */
function numberNewEdges({ graph, question }: Assignment): NewEdges {
  const { out, inputVertex, directed } = graph;
  const index = question.index as RowIndex;
  const outNumbers = sharedInt32(out.neighbours.length).fill(OLD);
  const inNumbers = directed ? sharedInt32(out.neighbours.length).fill(OLD) : outNumbers;
  const [sources, targets]: number[][] = [[], []];
  for (let c = 0; c < componentCount(graph); c++) {
    for (let v = graph.componentStarts[c]; v < graph.rootEnds[c]; v++) {
      for (let arc = out.offsets[v]; arc < out.offsets[v + 1] && (directed || out.neighbours[arc] > v); arc++) {
        const w = out.neighbours[arc];
        const bundle = bundleBetween(index, inputVertex[v], inputVertex[w]);
        const rows = index.rows.subarray(index.starts[bundle], index.starts[bundle + 1]);
        if (!rows.some((row) => question.isNewRow?.[row])) continue;
        outNumbers[arc] = inNumbers[findArc(graph.in, w, v)] = sources.length;
        sources.push(v);
        targets.push(w);
      }
    }
  }
  return { sources: Int32Array.from(sources), targets: Int32Array.from(targets), outNumbers, inNumbers };
}

function costOf({ graph, bounds }: Assignment, source: number, target: number): number {
  const meanDegree = graph.out.neighbours.length / graph.vertexCount;
  let paths = degreeOf(graph.out, target) * degreeOf(graph.in, source);
  for (let length = 3; length < Math.min(bounds.maxLength, 16); length++) paths *= meanDegree;
  return NANOS_PER_PATH * paths;
}
