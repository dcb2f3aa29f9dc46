// The shared tables of the closed forms. From length 6 they are filled by ranges of vertices, each of which writes only
// the entries of its own vertices and of the arcs they own; the triangle counts, which several add to, are atomic.

import { type Adjacency, findArc } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { Work } from "../../graph/work-unit.js";
import { type ArcProfile, ArcProfiler, type ArcVisitor } from "./arc-profiles.js";
import { ArcPatterns, doubleSpurWeight, doubleTriangleRelief } from "./coincidences.js";
import { type ExactSum, loadWide, storeWide, wideIntegers } from "./exact-sum.js";
import { findMutualArcs, type MutualArcs } from "./mutual-arcs.js";
import { type BothWays, findEarlierNeighbours } from "./root-walks.js";
import { type KernelLists, reserveKernelLists, writeKernelLists } from "./walk-kernel.js";

/** A table that the longest length does not need is empty. */
export interface CorrectionTables {
  mutual: MutualArcs;
  /** For an odd longest length. */
  earlier: BothWays | undefined;
  /** The closed walks of three hops at each vertex. */
  triangles: Int32Array;
  /** Present if the roots' walks are left to the kernel, which needs neither `earlier` nor `spurWeights`. */
  kernelLists: KernelLists | undefined;
  /** Each arc's `doubleSpurWeight`. */
  spurWeights: BothWays;
  /** For length 7: the `triangles` at both ends of each arc, less its `doubleTriangleRelief`. */
  triangleWeights: BothWays;
  /** Task `i` of a phase has the vertices `taskStarts[i]..taskStarts[i + 1]`. */
  taskStarts: number[];
  /** Each task's `ArcPatterns` of lengths 6 and 7, kept so that triangles are looked for only once. */
  arcPatterns: { six: BigInt64Array; seven: BigInt64Array };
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
  const kernelLists = reserveKernelLists(graph, mutual, longest);
  // One phase for length 6 or for the kernel, and a second for length 7, whose weights need the finished triangle counts.
  const phaseCount = Math.max(longest - 5, kernelLists ? 1 : 0);
  const taskStarts = phaseCount > 0 ? cutIntoTasks(offsets) : [0];
  const taskCount = taskStarts.length - 1;
  const tables = {
    mutual,
    kernelLists,
    earlier: longest % 2 === 1 && !kernelLists ? findEarlierNeighbours(graph, mutual.symmetric) : undefined,
    triangles: sharedInt32(longest >= 6 ? vertexCount : 0),
    spurWeights: perArc(longest >= 6 && !kernelLists),
    triangleWeights: perArc(longest >= 7),
    taskStarts,
    arcPatterns: { six: wideIntegers(taskCount), seven: wideIntegers(taskCount) },
  };
  return { tables, phases: Array.from({ length: phaseCount }, () => taskCount) };
}

function cutIntoTasks(offsets: Int32Array): number[] {
  const vertexCount = offsets.length - 1;
  const starts = [0];
  for (let v = 1, first = 0; v <= vertexCount; v++) {
    if (v < vertexCount && offsets[v] - offsets[first] < ARCS_PER_TASK) continue;
    starts.push(v);
    first = v;
  }
  return starts;
}

/** Adds the arc patterns of the tasks that begin in `firstRoot..endRoot` to `sums`, by length. */
export function addArcPatterns(tables: CorrectionTables, firstRoot: number, endRoot: number, sums: ExactSum[]): void {
  const { taskStarts, arcPatterns } = tables;
  for (let task = 0; task < taskStarts.length - 1 && taskStarts[task] < endRoot; task++) {
    if (taskStarts[task] < firstRoot) continue;
    sums[6].addMultiple(1, loadWide(arcPatterns.six, task));
    sums[7].addMultiple(1, loadWide(arcPatterns.seven, task));
  }
}

export class TableFiller implements ArcVisitor {
  private readonly graph: PreparedGraph;
  private readonly tables: CorrectionTables;
  private readonly wantsSix: boolean;
  private readonly wantsSeven: boolean;
  private readonly profiler: ArcProfiler;
  private readonly patterns: ArcPatterns;
  private owner = 0;
  /** The owner's triangles found so far, which are worth holding back: an atomic addition is slow. */
  private ownTriangles = 0;

  constructor(graph: PreparedGraph, tables: CorrectionTables, longest: number) {
    this.graph = graph;
    this.tables = tables;
    this.wantsSix = longest >= 6;
    this.wantsSeven = longest >= 7;
    this.profiler = new ArcProfiler(graph, tables.mutual, this.wantsSeven);
    this.patterns = new ArcPatterns(tables.mutual.degrees);
  }

  *fill(phase: number, task: number): Work {
    const { taskStarts, arcPatterns, kernelLists, mutual } = this.tables;
    const [first, end] = [taskStarts[task], taskStarts[task + 1]];
    if (phase === 0) {
      for (let v = first; v < end && this.wantsSix; v++) this.profileVertex(v);
      if (kernelLists) writeKernelLists(kernelLists, this.graph, mutual, first, end);
      else for (let v = first; v < end; v++) this.weighSpursAt(v);
      storeWide(arcPatterns.six, task, this.patterns.six.take());
      storeWide(arcPatterns.seven, task, this.patterns.seven.take());
    } else for (let v = first; v < end; v++) this.finishTriangleWeights(v);
    yield;
  }

  visitArc(arc: ArcProfile): void {
    const { from, to, closers } = arc;
    const { triangles, triangleWeights } = this.tables;
    if (from === this.owner) this.ownTriangles += closers;
    else if (closers > 0) Atomics.add(triangles, from, closers);
    this.patterns.addSix(arc);
    if (!this.wantsSeven) return;
    this.patterns.addSeven(arc);
    const relief = doubleTriangleRelief(arc);
    if (relief === 0) return;
    triangleWeights.out[findArc(this.graph.out, from, to)] = -relief;
    triangleWeights.in[findArc(this.graph.in, to, from)] = -relief;
  }

  private profileVertex(vertex: number): void {
    this.owner = vertex;
    this.ownTriangles = 0;
    this.profiler.visit(vertex, this);
    if (this.ownTriangles > 0) Atomics.add(this.tables.triangles, vertex, this.ownTriangles);
  }

  private weighSpursAt(vertex: number): void {
    const { mutual, spurWeights } = this.tables;
    weighSpurs(this.graph.out, vertex, mutual.out, mutual.degrees, spurWeights.out);
    if (!mutual.symmetric) weighSpurs(this.graph.in, vertex, mutual.in, mutual.degrees, spurWeights.in);
  }

  private finishTriangleWeights(vertex: number): void {
    const { mutual, triangles, triangleWeights } = this.tables;
    addAtBothEnds(this.graph.out, vertex, triangles, triangleWeights.out);
    if (!mutual.symmetric) addAtBothEnds(this.graph.in, vertex, triangles, triangleWeights.in);
  }
}

function addAtBothEnds(
  { offsets, neighbours }: Adjacency,
  vertex: number,
  table: Int32Array,
  weights: Int32Array,
): void {
  for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
    weights[arc] += table[vertex] + table[neighbours[arc]];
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
