// Finds the triangles that stand on each arc. Two adjacent vertices are handled by the earlier one, which marks its
// neighbours once and scans the lists of the later one, so each arc is reported once and the shorter lists are scanned.

import { type Adjacency, firstAtMost } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { FETCH_AHEAD, fetchLists } from "./list-fetcher.js";
import type { MutualArcs } from "./mutual-arcs.js";

/** What surrounds an arc a → b. */
export interface ArcProfile {
  from: number;
  to: number;
  /** 1 if b → a is an arc, else 0. */
  mutual: number;
  /** The vertices v with b → v → a. */
  closers: number;
  /** Those with a → v → b. Known for mutual arcs at any detail, and at full detail wherever there are closers. */
  bypasses: number;
  /** Those with b ↔ v → a. Needs full detail. */
  halfMutualClosers: number;
  /** Those with b ↔ v ↔ a. Known for mutual arcs from the detail "mutual". */
  mutualClosers: number;
}

/** How much of a profile is wanted beyond `closers`. */
export type Detail = "closers" | "mutual" | "full";

export interface ArcVisitor {
  /** The profile is overwritten after the call. */
  visitArc(arc: ArcProfile): void;
}

// The bits of a mark.
const SUCCESSOR = 1;
const PREDECESSOR = 2;
const BOTH = 3;

export class ArcProfiler {
  private readonly graph: PreparedGraph;
  private readonly mutual: MutualArcs;
  private readonly ends: { out: Int32Array; in: Int32Array };
  private readonly marks: Uint8Array;
  private readonly arc: ArcProfile = {
    from: 0,
    to: 0,
    mutual: 0,
    closers: 0,
    bypasses: 0,
    halfMutualClosers: 0,
    mutualClosers: 0,
  };

  constructor(graph: PreparedGraph, mutual: MutualArcs) {
    this.graph = graph;
    this.mutual = mutual;
    this.ends = { out: graph.out.offsets.subarray(1), in: graph.in.offsets.subarray(1) };
    this.marks = new Uint8Array(graph.vertexCount);
  }

  /** Visits the arcs between `owner` and later vertices. Once `triangles` are counted, they spare it most scans. */
  visit(owner: number, detail: Detail, visitor: ArcVisitor, triangles?: Int32Array): void {
    const { out, in: into } = this.graph;
    const outEnd = firstAtMost(out, owner, owner);
    const inEnd = firstAtMost(into, owner, owner);
    const mayScan = triangles?.[owner] !== 0;
    this.toggleMarks(owner);
    for (let first = out.offsets[owner], arc = first; arc < outEnd; arc++) {
      if (mayScan && (arc - first) % FETCH_AHEAD === 0) this.fetch("out", arc, outEnd);
      const other = out.neighbours[arc];
      this.visitPair(owner, other, detail, visitor, !mayScan || triangles?.[other] === 0);
    }
    for (let first = into.offsets[owner], arc = first; arc < inEnd && !this.mutual.symmetric; arc++) {
      if (mayScan && (arc - first) % FETCH_AHEAD === 0) this.fetch("in", arc, inEnd);
      const other = into.neighbours[arc];
      if (!this.mutual.in[arc]) this.visitPair(owner, other, detail, visitor, !mayScan || triangles?.[other] === 0);
    }
    this.toggleMarks(owner);
  }

  private fetch(side: "out" | "in", firstArc: number, end: number): void {
    const { offsets, neighbours } = this.graph[side];
    fetchLists(neighbours, firstArc, end, offsets, this.ends[side], neighbours);
  }

  private toggleMarks(owner: number): void {
    const { graph, marks } = this;
    toggleNeighbours(marks, graph.out, owner, this.mutual.symmetric ? BOTH : SUCCESSOR);
    if (!this.mutual.symmetric) toggleNeighbours(marks, graph.in, owner, PREDECESSOR);
  }

  /** A pair `isBare` if one of them lies on no triangle: its arcs then have no closers, nor bypasses if mutual. */
  private visitPair(owner: number, other: number, detail: Detail, visitor: ArcVisitor, isBare: boolean): void {
    const { graph, marks, arc } = this;
    const { symmetric } = this.mutual;
    const link = marks[other];
    const full = detail === "full";
    const scans = isBare ? 0 : full ? BOTH : link;
    // The paths of two hops from the other vertex to the owner, and from the owner to it.
    const inward = scans & SUCCESSOR ? countMarked(marks, graph.out, other, PREDECESSOR) : 0;
    let outward = inward;
    if (!symmetric) outward = scans & PREDECESSOR ? countMarked(marks, graph.in, other, SUCCESSOR) : 0;
    // In a symmetric graph every closer is mutual, and without closers none is.
    const allAlike = symmetric || inward + outward === 0;
    arc.mutual = link === BOTH ? 1 : 0;
    arc.mutualClosers = arc.halfMutualClosers = inward;
    if (!allAlike && (full || (detail === "mutual" && link === BOTH))) {
      arc.mutualClosers = this.countMarkedMutual(other, BOTH);
    }
    if (link & SUCCESSOR) {
      if (!allAlike && full) arc.halfMutualClosers = this.countMarkedMutual(other, PREDECESSOR);
      this.report(owner, other, inward, outward, visitor);
    }
    if (link & PREDECESSOR) {
      if (!allAlike && full) arc.halfMutualClosers = countMarked(marks, graph.in, other, BOTH);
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

  /** The mutual neighbours of `vertex` whose marks have all of `bits`. */
  private countMarkedMutual(vertex: number, bits: number): number {
    const { marks } = this;
    const { offsets, neighbours } = this.graph.out;
    const isMutual = this.mutual.out;
    let count = 0;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      count += hasAll(marks[neighbours[arc]], bits) & isMutual[arc];
    }
    return count;
  }
}

/** 1 or 0, without a branch. */
function hasAll(mark: number, bits: number): number {
  return ((~mark & bits) - 1) >>> 31;
}

/** The neighbours of `vertex` whose marks have all of `bits`. */
function countMarked(marks: Uint8Array, { offsets, neighbours }: Adjacency, vertex: number, bits: number): number {
  let count = 0;
  for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++)
    count += hasAll(marks[neighbours[arc]], bits);
  return count;
}

function toggleNeighbours(marks: Uint8Array, { offsets, neighbours }: Adjacency, vertex: number, bits: number): void {
  for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) marks[neighbours[arc]] ^= bits;
}
