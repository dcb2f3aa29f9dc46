// Finds the triangles that stand on each arc. Two adjacent vertices are handled by the earlier one, which marks its
// neighbours once and scans the lists of the later one, so each arc is reported once and the shorter lists are scanned.

import { type Adjacency, firstAtMost } from "../../graph/adjacency.js";
import { outgrowsCache, TOUCHED_AHEAD, touchLists } from "../../graph/cache.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import type { MutualArcs } from "./mutual-arcs.js";

// The bits of a mark: what a vertex is to the owner.
const SUCCESSOR = 0;
const PREDECESSOR = 1;
const BOTH = 2;
const EVERY_BIT = 7;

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
  private readonly isLarge: boolean;
  /** A byte for each vertex, so that they stay in the cache. */
  private readonly marks: Uint8Array;
  /** The owner's later neighbours whose lists of successors, and of predecessors, are about to be scanned. */
  private readonly due = { out: new Int32Array(TOUCHED_AHEAD), in: new Int32Array(TOUCHED_AHEAD) };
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
    this.graph = graph;
    this.mutual = mutual;
    this.inFullDetail = inFullDetail;
    this.isLarge = outgrowsCache(graph.vertexCount, graph.out.neighbours.length);
    this.marks = new Uint8Array(graph.vertexCount);
  }

  /** Visits the arcs between `owner` and later vertices. */
  visit(owner: number, visitor: ArcVisitor): void {
    const { out, in: into } = this.graph;
    const { symmetric } = this.mutual;
    this.mark(out, owner, this.mutual.out, 1 << SUCCESSOR, EVERY_BIT);
    if (!symmetric) this.mark(into, owner, this.mutual.in, 1 << PREDECESSOR, EVERY_BIT);
    this.visitLater(out, owner, 0, visitor);
    if (!symmetric) this.visitLater(into, owner, 1 << BOTH, visitor);
    this.mark(out, owner, this.mutual.out, 0, 0);
    if (!symmetric) this.mark(into, owner, this.mutual.in, 0, 0);
  }

  private mark({ offsets, neighbours }: Adjacency, owner: number, isMutual: Uint8Array, one: number, both: number) {
    const { marks } = this;
    for (let arc = offsets[owner], end = offsets[owner + 1]; arc < end; arc++) {
      marks[neighbours[arc]] = one | (both & -isMutual[arc]);
    }
  }

  /** Passes over the neighbours that have a mark among `skipped`. */
  private visitLater(arcs: Adjacency, owner: number, skipped: number, visitor: ArcVisitor): void {
    const { neighbours } = arcs;
    const end = firstAtMost(arcs, owner, owner);
    for (let from = arcs.offsets[owner], to = from; from < end; from = to) {
      to = Math.min(end, from + TOUCHED_AHEAD);
      if (this.isLarge) this.touch(neighbours, from, to, skipped);
      for (let arc = from; arc < to; arc++) {
        if (!(this.marks[neighbours[arc]] & skipped)) this.visitPair(owner, neighbours[arc], visitor);
      }
    }
  }

  private touch(neighbours: Int32Array, from: number, to: number, skipped: number): void {
    const { graph, marks, due } = this;
    let outCount = 0;
    let inCount = 0;
    for (let arc = from; arc < to; arc++) {
      const other = neighbours[arc];
      const mark = marks[other] & skipped ? 0 : this.inFullDetail ? EVERY_BIT : marks[other];
      due.out[outCount] = due.in[inCount] = other;
      outCount += (mark >> SUCCESSOR) & 1;
      inCount += (mark >> PREDECESSOR) & 1;
    }
    touchLists(graph.out, due.out, 0, outCount);
    if (!this.mutual.symmetric) touchLists(graph.in, due.in, 0, inCount);
  }

  private visitPair(owner: number, other: number, visitor: ArcVisitor): void {
    const { graph, marks, arc, inFullDetail: full } = this;
    const { symmetric } = this.mutual;
    const isSuccessor = (marks[other] >> SUCCESSOR) & 1;
    const isPredecessor = (marks[other] >> PREDECESSOR) & 1;
    // The paths of two hops from the other vertex to the owner, and from the owner to it.
    const inward = isSuccessor || full ? countMarked(marks, PREDECESSOR, graph.out, other) : 0;
    let outward = inward;
    if (!symmetric) outward = isPredecessor || full ? countMarked(marks, SUCCESSOR, graph.in, other) : 0;
    // In a symmetric graph every closer is mutual, and without paths both ways none is.
    const isSettled = symmetric || inward === 0 || outward === 0;
    arc.mutual = isSuccessor & isPredecessor;
    arc.mutualClosers = arc.halfMutualClosers = symmetric ? inward : 0;
    if (!isSettled) arc.mutualClosers = this.countMarkedMutual(BOTH, other);
    if (isSuccessor) {
      if (full && !symmetric) arc.halfMutualClosers = inward && this.countMarkedMutual(PREDECESSOR, other);
      this.report(owner, other, inward, outward, visitor);
    }
    if (isPredecessor) {
      if (full && !symmetric) arc.halfMutualClosers = outward && countMarked(marks, BOTH, graph.in, other);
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

  private countMarkedMutual(bit: number, vertex: number): number {
    const { marks } = this;
    const { offsets, neighbours } = this.graph.out;
    const isMutual = this.mutual.out;
    let count = 0;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      count += (marks[neighbours[arc]] >> bit) & isMutual[arc];
    }
    return count;
  }
}

/** Four at a time is markedly faster, as is `| 0` on the index. */
function countMarked(marks: Uint8Array, bit: number, { offsets, neighbours }: Adjacency, vertex: number): number {
  const mask = 1 << bit;
  const end = offsets[vertex + 1];
  let sum = 0;
  let arc = offsets[vertex];
  for (; arc < end - 3; arc = (arc + 4) | 0) {
    sum += (marks[neighbours[arc]] & mask) + (marks[neighbours[(arc + 1) | 0]] & mask);
    sum += (marks[neighbours[(arc + 2) | 0]] & mask) + (marks[neighbours[(arc + 3) | 0]] & mask);
  }
  for (; arc < end; arc++) sum += marks[neighbours[arc]] & mask;
  return sum >> bit;
}
