// Finds the triangles that stand on each arc. Two adjacent vertices are handled by the earlier one, which marks its
// neighbours once and scans the lists of the later one, so each arc is reported once and the shorter lists are scanned.

import { type Adjacency, firstAtMost } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { sumOverArcs } from "./later-arcs.js";
import { FETCH_AHEAD, fetchLists } from "./list-fetcher.js";
import type { MutualArcs } from "./mutual-arcs.js";
import type { BothWays } from "./root-walks.js";

/** What surrounds an arc a → b. */
export interface ArcProfile {
  from: number;
  to: number;
  /** 1 if b → a is an arc, else 0. */
  mutual: number;
  /** The vertices v with b → v → a. */
  closers: number;
  /** Those with a → v → b. Known for mutual arcs; at full detail, for all. */
  bypasses: number;
  /** Those with b ↔ v → a. Needs full detail. */
  halfMutualClosers: number;
  /** Those with b ↔ v ↔ a. Known for mutual arcs; at full detail, for all. */
  mutualClosers: number;
}

export interface ArcVisitor {
  /** The profile is overwritten after the call. */
  visitArc(arc: ArcProfile): void;
}

export class ArcProfiler {
  private readonly graph: PreparedGraph;
  private readonly mutual: MutualArcs;
  private readonly inFullDetail: boolean;
  private readonly ends: BothWays;
  /** 1 for the owner's successors, for its predecessors, and for those that are both. */
  private readonly marks: BothWays & { both: Int32Array };
  private readonly arc: ArcProfile = {
    from: 0,
    to: 0,
    mutual: 0,
    closers: 0,
    bypasses: 0,
    halfMutualClosers: 0,
    mutualClosers: 0,
  };

  constructor(graph: PreparedGraph, mutual: MutualArcs, inFullDetail: boolean) {
    const out = new Int32Array(graph.vertexCount);
    const another = (): Int32Array => (mutual.symmetric ? out : new Int32Array(graph.vertexCount));
    this.graph = graph;
    this.mutual = mutual;
    this.inFullDetail = inFullDetail;
    this.ends = { out: graph.out.offsets.subarray(1), in: graph.in.offsets.subarray(1) };
    this.marks = { out, in: another(), both: another() };
  }

  /** Visits the arcs between `owner` and later vertices. */
  visit(owner: number, visitor: ArcVisitor): void {
    const { out, in: into } = this.graph;
    const outEnd = firstAtMost(out, owner, owner);
    const inEnd = this.mutual.symmetric ? 0 : firstAtMost(into, owner, owner);
    this.mark(owner, 1);
    for (let first = out.offsets[owner], arc = first; arc < outEnd; arc++) {
      if ((arc - first) % FETCH_AHEAD === 0)
        fetchLists(out.neighbours, arc, outEnd, out.offsets, this.ends.out, out.neighbours);
      this.visitPair(owner, out.neighbours[arc], visitor);
    }
    for (let first = into.offsets[owner], arc = first; arc < inEnd; arc++) {
      if ((arc - first) % FETCH_AHEAD === 0)
        fetchLists(into.neighbours, arc, inEnd, into.offsets, this.ends.in, into.neighbours);
      if (!this.mutual.in[arc]) this.visitPair(owner, into.neighbours[arc], visitor);
    }
    this.mark(owner, 0);
  }

  private mark(owner: number, value: number): void {
    const { graph, marks, mutual } = this;
    const { out, in: into } = graph;
    for (let arc = out.offsets[owner], end = out.offsets[owner + 1]; arc < end; arc++) {
      marks.out[out.neighbours[arc]] = value;
    }
    if (mutual.symmetric) return;
    for (let arc = into.offsets[owner], end = into.offsets[owner + 1]; arc < end; arc++) {
      marks.in[into.neighbours[arc]] = value;
      if (mutual.in[arc]) marks.both[into.neighbours[arc]] = value;
    }
  }

  private visitPair(owner: number, other: number, visitor: ArcVisitor): void {
    const { graph, marks, arc, inFullDetail: full } = this;
    const { symmetric } = this.mutual;
    const isSuccessor = marks.out[other];
    const isPredecessor = marks.in[other];
    // The paths of two hops from the other vertex to the owner, and from the owner to it.
    const inward = isSuccessor || full ? countMarked(marks.in, graph.out, other) : 0;
    let outward = inward;
    if (!symmetric) outward = isPredecessor || full ? countMarked(marks.out, graph.in, other) : 0;
    // In a symmetric graph every closer is mutual, and without paths both ways none is.
    const isSettled = symmetric || inward === 0 || outward === 0;
    arc.mutual = isSuccessor & isPredecessor;
    arc.mutualClosers = arc.halfMutualClosers = symmetric ? inward : 0;
    if (!isSettled) arc.mutualClosers = this.countMarkedMutual(marks.both, other);
    if (isSuccessor) {
      if (full && !symmetric) arc.halfMutualClosers = inward && this.countMarkedMutual(marks.in, other);
      this.report(owner, other, inward, outward, visitor);
    }
    if (isPredecessor) {
      if (full && !symmetric) arc.halfMutualClosers = outward && countMarked(marks.both, graph.in, other);
      this.report(other, owner, outward, inward, visitor);
    }
  }

  private report(from: number, to: number, closers: number, bypasses: number, visitor: ArcVisitor): void {
    const { arc } = this;
    arc.from = from;
    arc.to = to;
    arc.closers = closers;
    arc.bypasses = bypasses;
    visitor.visitArc(arc);
  }

  private countMarkedMutual(marks: Int32Array, vertex: number): number {
    const { offsets, neighbours } = this.graph.out;
    const isMutual = this.mutual.out;
    let count = 0;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      count += marks[neighbours[arc]] & isMutual[arc];
    }
    return count;
  }
}

function countMarked(marks: Int32Array, { offsets, neighbours }: Adjacency, vertex: number): number {
  return sumOverArcs(marks, neighbours, offsets[vertex], offsets[vertex + 1]);
}
