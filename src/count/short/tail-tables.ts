// Tables that give, for any free vertex, the number of simple paths of one to four hops from it to a root through free
// vertices. A vertex is free when it is after the root and not on the path being searched. Taking a vertex onto the
// path subtracts exactly the paths through it, which lie within two hops of it; giving it back adds them again.

import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { addOverArcs, type LaterArcs, laterArcsOf, sumOverArcs } from "./later-arcs.js";
import type { MutualArcs } from "./mutual-arcs.js";
import type { BothWays } from "./root-walks.js";
import { createLevels, fillLevels, type WalkLevel } from "./walk-level.js";

export const TAIL_HOPS = 4;

const FAR = -1;

export class TailTables {
  /** The taken vertices, in order. */
  readonly path: number[] = [];
  readonly taken: Uint8Array;
  readonly arcs: BothWays<LaterArcs>;
  private readonly mutual: MutualArcs;
  private readonly levels: WalkLevel[];
  // The paths to the root by their hops. `three` is kept at zero for taken vertices, so that sums need not skip them.
  private readonly one: Int32Array;
  private readonly two: Int32Array;
  private readonly three: Int32Array;
  /** Free mutual neighbours; right wherever `one` or `two` is not zero. */
  private readonly spurs: Int32Array;
  /** Those of them with an arc to the root. */
  private readonly closingSpurs: Int32Array;
  /** Closed walks of three hops on free vertices; right wherever `one` is not zero. */
  private readonly triangles: Int32Array;
  private readonly marks: Int32Array;
  /**
   * For each taken vertex: its `three`, then pairs of a vertex and the triangles it lost, then the number of pairs.
   * For one that is too far from the root to be in any table, only `FAR`.
   */
  private readonly undo: number[] = [];

  constructor(graph: PreparedGraph, mutual: MutualArcs) {
    const { vertexCount } = graph;
    this.arcs = laterArcsOf(graph, mutual.symmetric);
    this.mutual = mutual;
    this.levels = createLevels(3, vertexCount);
    this.one = this.levels[1].counts;
    this.two = this.levels[2].counts;
    this.three = this.levels[3].counts;
    this.spurs = new Int32Array(vertexCount);
    this.closingSpurs = new Int32Array(vertexCount);
    this.triangles = new Int32Array(vertexCount);
    this.marks = new Int32Array(vertexCount);
    this.taken = new Uint8Array(vertexCount);
  }

  /** Empties the path and turns to `root`. Returns a measure of the work done. */
  open(root: number): number {
    while (this.path.length > 0) this.giveBack();
    if (root === this.arcs.out.root) return 0;
    const [, first, second, third] = this.levels;
    for (let i = 0; i < second.size; i++) this.closingSpurs[second.vertices[i]] = 0;
    this.arcs.out.moveTo(root);
    this.arcs.in.moveTo(root);
    fillLevels(this.levels, this.arcs.in, true);
    for (let i = 0; i < second.size; i++) this.countSpurs(second.vertices[i]);
    for (let i = 0; i < first.size; i++) {
      const v = first.vertices[i];
      this.countSpurs(v);
      // The only walks of three hops that are not paths begin with a spur.
      this.three[v] -= this.spurs[v];
    }
    for (let i = 0; i < first.size; i++) this.countTriangles(first.vertices[i]);
    return 1 + second.steps + third.steps;
  }

  /** The paths of `hops` hops from a free vertex to the root. */
  paths(vertex: number, hops: number): number {
    if (hops < TAIL_HOPS) return this.levels[hops].counts[vertex];
    const { offsets, neighbours, ends } = this.arcs.out;
    const onward = sumOverArcs(this.three, neighbours, offsets[vertex], ends[vertex]);
    // The onward paths that pass the vertex again: after a spur, whose tip cannot also be the last stop, or a triangle.
    const afterSpur = this.spurs[vertex] * this.two[vertex] - this.closingSpurs[vertex];
    return onward - afterSpur - this.triangles[vertex] * this.one[vertex];
  }

  take(vertex: number): void {
    const { arcs, undo } = this;
    this.taken[vertex] = 1;
    this.path.push(vertex);
    if ((this.one[vertex] | this.two[vertex] | this.three[vertex]) === 0) {
      undo.push(FAR);
      return;
    }
    const start = undo.push(this.three[vertex]);
    // In a symmetric graph the triangles through a neighbour are the same in both directions.
    if (this.two[vertex] > 0) this.loseTriangles(vertex, arcs.out, arcs.in, this.mutual.symmetric ? 2 : 1);
    if (this.three[vertex] > 0 && !this.mutual.symmetric) this.loseTriangles(vertex, arcs.in, arcs.out, 1);
    undo.push((undo.length - start) >> 1);
    this.addPathsThrough(vertex, -1);
  }

  /** Frees the last vertex of the path. */
  giveBack(): void {
    const { path, undo } = this;
    const vertex = path[path.length - 1];
    let pairs = undo.pop() as number;
    if (pairs !== FAR) {
      this.addPathsThrough(vertex, 1);
      for (; pairs > 0; pairs--) {
        const lost = undo.pop() as number;
        this.triangles[undo.pop() as number] += lost;
      }
      this.three[vertex] = undo.pop() as number;
    }
    this.taken[vertex] = 0;
    path.pop();
  }

  private addPathsThrough(vertex: number, sign: number): void {
    const { one, two, three, spurs, closingSpurs, taken, path } = this;
    const { offsets, neighbours, ends } = this.arcs.in;
    const isMutual = this.mutual.in;
    for (let arc = offsets[vertex], end = ends[vertex]; arc < end; arc++) {
      const w = neighbours[arc];
      if (taken[w]) continue;
      const mutual = isMutual[arc];
      // From w through the vertex and one more, which must not be w again.
      three[w] += Math.imul(sign, two[vertex] - (mutual & one[w]));
      spurs[w] += Math.imul(sign, mutual);
      if (one[vertex] === 0) continue;
      // The vertex as the last stop before the root.
      two[w] += sign;
      closingSpurs[w] += Math.imul(sign, mutual);
      addOverArcs(three, neighbours, offsets[w], ends[w], sign);
    }
    for (let i = 0; i < path.length; i++) three[path[i]] = 0;
  }

  /** Takes the triangles through `vertex` from the neighbours that follow it along `onward`. */
  private loseTriangles(vertex: number, onward: LaterArcs, back: LaterArcs, times: number): void {
    const { offsets, neighbours, ends } = onward;
    let isMarked = false;
    for (let arc = offsets[vertex], end = ends[vertex]; arc < end; arc++) {
      const w = neighbours[arc];
      if (this.one[w] === 0 || this.taken[w] || this.triangles[w] === 0) continue;
      if (!isMarked) this.mark(vertex, back, 1);
      isMarked = true;
      const lost = times * sumOverArcs(this.marks, neighbours, offsets[w], ends[w]);
      this.triangles[w] -= lost;
      this.undo.push(w, lost | 0);
    }
    if (isMarked) this.mark(vertex, back, 0);
  }

  /** Sets the marks of the free neighbours of `vertex`. */
  private mark(vertex: number, { offsets, neighbours, ends }: LaterArcs, value: number): void {
    const { marks, taken } = this;
    for (let arc = offsets[vertex], end = ends[vertex]; arc < end; arc++) {
      marks[neighbours[arc]] = value & ~taken[neighbours[arc]];
    }
  }

  /** For a vertex with an arc to the root. */
  private countTriangles(vertex: number): void {
    const { offsets, neighbours, ends } = this.arcs.out;
    let count = 0;
    this.mark(vertex, this.arcs.in, 1);
    for (let arc = offsets[vertex]; arc < ends[vertex]; arc++) {
      const w = neighbours[arc];
      // The rest of a triangle and the arc to the root would be a path of three hops.
      if (this.three[w] > 0) count += sumOverArcs(this.marks, neighbours, offsets[w], ends[w]);
    }
    this.mark(vertex, this.arcs.in, 0);
    this.triangles[vertex] = count;
  }

  private countSpurs(vertex: number): void {
    const { offsets, neighbours, ends } = this.arcs.out;
    const isMutual = this.mutual.out;
    let spurs = 0;
    let closing = 0;
    for (let arc = offsets[vertex], end = ends[vertex]; arc < end; arc++) {
      spurs += isMutual[arc];
      closing += isMutual[arc] & this.one[neighbours[arc]];
    }
    this.spurs[vertex] = spurs;
    this.closingSpurs[vertex] = closing;
  }
}
