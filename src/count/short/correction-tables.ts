// The shared tables of the closed forms. They are filled by ranges of vertices, each of which writes only the entries
// of its own vertices and of the arcs they own; the triangle counts, which several ranges add to, are atomic.

import { type Adjacency, findArc } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { Work } from "../../graph/work-unit.js";
import type { ArcProfile, ArcProfiler, ArcVisitor } from "./arc-profiles.js";
import { doubleSpurWeight, doubleTriangleWeight } from "./coincidences.js";
import { findMutualArcs, type MutualArcs } from "./mutual-arcs.js";
import { type BothWays, findEarlierNeighbours } from "./root-walks.js";

/** A table that the longest length does not need is empty. */
export interface CorrectionTables {
  mutual: MutualArcs;
  /** For an odd longest length. */
  earlier: BothWays | undefined;
  /** From length 6: the closed walks of three hops at each vertex. */
  triangles: Int32Array;
  /** From length 6: each arc's `doubleSpurWeight`. */
  spurWeights: BothWays;
  /** For length 7: each arc's `doubleTriangleWeight`. */
  triangleWeights: BothWays;
  /** Task `i` of a phase has the vertices `taskStarts[i]..taskStarts[i + 1]`. */
  taskStarts: number[];
}

const ARCS_PER_TASK = 1 << 14;

export function createCorrectionTables(
  graph: PreparedGraph,
  longest: number,
): { tables: CorrectionTables; phases: number[] } {
  const { vertexCount } = graph;
  const { offsets } = graph.out;
  const mutual = findMutualArcs(graph);
  const perArc = (needed: boolean): BothWays => {
    const out = sharedInt32(needed ? offsets[vertexCount] : 0);
    return { out, in: mutual.symmetric ? out : sharedInt32(out.length) };
  };
  const taskStarts = [0];
  for (let v = 1, first = 0; longest >= 6 && v <= vertexCount; v++) {
    if (v < vertexCount && offsets[v] - offsets[first] < ARCS_PER_TASK) continue;
    taskStarts.push(v);
    first = v;
  }
  const tables = {
    mutual,
    earlier: longest % 2 === 1 ? findEarlierNeighbours(graph, mutual.symmetric) : undefined,
    triangles: sharedInt32(longest >= 6 ? vertexCount : 0),
    spurWeights: perArc(longest >= 6),
    triangleWeights: perArc(longest >= 7),
    taskStarts,
  };
  // One phase for length 6, and a second for length 7, whose weights need the finished triangle counts.
  return { tables, phases: Array.from({ length: longest - 5 }, () => taskStarts.length - 1) };
}

export class TableFiller {
  private readonly graph: PreparedGraph;
  private readonly tables: CorrectionTables;
  private readonly profiler: ArcProfiler;
  private readonly triangleCounter: ArcVisitor;
  private readonly triangleWeigher: ArcVisitor;

  constructor(graph: PreparedGraph, tables: CorrectionTables, profiler: ArcProfiler) {
    const { triangles, triangleWeights } = tables;
    this.graph = graph;
    this.tables = tables;
    this.profiler = profiler;
    this.triangleCounter = {
      visitArc({ from, closers }: ArcProfile): void {
        if (closers > 0) Atomics.add(triangles, from, closers);
      },
    };
    this.triangleWeigher = {
      visitArc(arc: ArcProfile): void {
        const weight = doubleTriangleWeight(arc, triangles);
        if (weight === 0) return;
        triangleWeights.out[findArc(graph.out, arc.from, arc.to)] = weight;
        triangleWeights.in[findArc(graph.in, arc.to, arc.from)] = weight;
      },
    };
  }

  *fill(phase: number, task: number): Work {
    const { taskStarts } = this.tables;
    for (let v = taskStarts[task]; v < taskStarts[task + 1]; v++) this.fillVertex(phase, v);
    yield;
  }

  private fillVertex(phase: number, vertex: number): void {
    const { mutual, triangles, spurWeights } = this.tables;
    if (phase > 0) {
      this.profiler.visit(vertex, "closers", this.triangleWeigher, triangles);
      return;
    }
    this.profiler.visit(vertex, "closers", this.triangleCounter);
    weighSpurs(this.graph.out, vertex, mutual.out, mutual.degrees, spurWeights.out);
    if (!mutual.symmetric) weighSpurs(this.graph.in, vertex, mutual.in, mutual.degrees, spurWeights.in);
  }
}

function weighSpurs(
  { offsets, neighbours }: Adjacency,
  vertex: number,
  isMutual: Uint8Array,
  degrees: Int32Array,
  weights: Int32Array,
): void {
  for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
    weights[arc] = doubleSpurWeight(degrees[vertex], degrees[neighbours[arc]], isMutual[arc]);
  }
}
