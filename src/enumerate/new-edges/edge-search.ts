// The cycles through edges that a baseline lacks. The new edges are numbered, and each in turn starts a depth-first
// search that may use old edges and later new ones, so a cycle is found once, from its first new edge, and no other
// cycle is visited. Distances back to the start prune the search. One that has found nothing for long checks which of
// its vertices the path itself has cut off, and backs out of them.
import type { Context } from "../../graph/method.js";
import type { LengthBounds, PreparedGraph } from "../../graph/prepared-graph.js";
import type { Work, WorkUnit } from "../../graph/work-unit.js";
import { STEPS_PER_PAUSE } from "../enumerator.js";
import type { NewEdges } from "./numbering.js";

const LEAST_PATIENCE = 20_000;
/** The `hops` of a vertex with an arc to the start. */
export const CLOSES = 2;

export abstract class EdgeSearch {
  protected readonly graph: PreparedGraph;
  protected readonly bounds: LengthBounds;
  protected readonly edges: NewEdges;
  protected readonly path: Int32Array;
  protected readonly nextArc: Int32Array;
  /** Each vertex's position on the path, from 1, or 0. */
  protected readonly position: Int32Array;
  /** Hops back to the start, plus 1, for the vertices in `near`; 0 for those farther than `radius`. */
  protected readonly hops: Int32Array;
  protected readonly near: Int32Array;
  private readonly seenIn: Float64Array;
  private readonly queue: Int32Array;
  protected nearCount = 0;
  private radius = 0;
  private checks = 0;
  protected edge = 0;
  protected depth = 0;
  protected steps = 0;
  protected idleSteps = 0;
  private patience = LEAST_PATIENCE;

  constructor({ graph, bounds, tables }: Context<NewEdges>) {
    const perVertex = (): Int32Array => new Int32Array(graph.vertexCount);
    this.graph = graph;
    this.bounds = bounds;
    this.edges = tables;
    this.path = new Int32Array(bounds.maxLength + 1);
    this.nextArc = new Int32Array(bounds.maxLength + 1);
    this.position = perVertex();
    this.hops = perVertex();
    this.near = perVertex();
    this.queue = perVertex();
    this.seenIn = new Float64Array(graph.vertexCount);
  }

  *search({ detail: [first, end] = [] }: WorkUnit): Work {
    for (this.edge = first; this.edge < end; this.edge++) {
      const start = this.edges.sources[this.edge];
      this.begin(start);
      this.path[0] = start;
      this.position[start] = 1;
      this.idleSteps = 0;
      this.enter(this.edges.targets[this.edge]);
      while (!this.advance()) yield;
      this.position[start] = 0;
      if (this.isFull) yield;
    }
  }

  /** Whether the search must pause before it finds another cycle. */
  protected abstract get isFull(): boolean;

  /** Takes the cycle, if any, that the path's new last vertex closes, and if so resets `idleSteps`. */
  protected abstract arriveAt(vertex: number): void;

  protected leave(): void {
    this.position[this.path[this.depth--]] = 0;
  }

  /** Returns true at the end, and false to pause. */
  private advance(): boolean {
    const { path, nextArc, position, hops, edge, radius } = this;
    const { offsets, neighbours } = this.graph.out;
    const { outNumbers } = this.edges;
    while (this.depth > 0 && !this.isFull && this.steps < STEPS_PER_PAUSE) {
      const { depth } = this;
      const hopsLeft = this.bounds.maxLength - depth - 1;
      const end = hopsLeft > 0 ? offsets[path[depth] + 1] : 0;
      let arc = nextArc[depth];
      for (; arc < end; arc++) {
        const back = hops[neighbours[arc]];
        const mayClose = back === 0 ? hopsLeft > radius : back <= hopsLeft + 1;
        if (mayClose && position[neighbours[arc]] === 0 && outNumbers[arc] > edge) break;
      }
      this.steps += arc - nextArc[depth] + 1;
      nextArc[depth] = arc + 1;
      if (arc < end) this.enter(neighbours[arc]);
      else this.leave();
      if (++this.idleSteps > this.patience) this.leaveDeadEnd();
    }
    const isDone = this.depth === 0 && this.steps < STEPS_PER_PAUSE;
    if (this.steps >= STEPS_PER_PAUSE) this.steps = 0;
    return isDone;
  }

  private enter(vertex: number): void {
    const depth = ++this.depth;
    this.path[depth] = vertex;
    this.position[vertex] = depth + 1;
    this.nextArc[depth] = this.graph.out.offsets[vertex];
    this.arriveAt(vertex);
  }

  /** Measures the hops to the start. Half the bound is far enough to pay. */
  protected begin(start: number): void {
    const { hops, near, edge } = this;
    const { offsets, neighbours } = this.graph.in;
    const { inNumbers } = this.edges;
    const radius = this.bounds.maxLength >> 1;
    for (let i = 0; i < this.nearCount; i++) hops[near[i]] = 0;
    near[0] = start;
    hops[start] = 1;
    let [head, count] = [0, 1];
    for (; head < count && hops[near[head]] <= radius; head++) {
      const v = near[head];
      this.steps += offsets[v + 1] - offsets[v];
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        if (hops[neighbours[arc]] > 0 || inNumbers[arc] <= edge) continue;
        hops[neighbours[arc]] = hops[v] + 1;
        near[count++] = neighbours[arc];
      }
    }
    this.nearCount = count;
    this.radius = head < count ? radius : this.bounds.maxLength;
  }

  /** If the path cannot close, goes back to its longest part that can, found by halving; then waits as long again. */
  private leaveDeadEnd(): void {
    const before = this.steps;
    let [open, closed] = [0, this.depth + 1];
    for (let depth = this.depth; open + 1 < closed; depth = (open + closed) >> 1) {
      if (this.canClose(depth)) open = depth;
      else closed = depth;
    }
    while (this.depth > open) this.leave();
    this.idleSteps = 0;
    this.patience = LEAST_PATIENCE + this.steps - before;
  }

  /** Whether the path as far as `depth` has a way back within the bound. */
  private canClose(depth: number): boolean {
    const { queue, seenIn, position, hops, edge } = this;
    const { offsets, neighbours } = this.graph.out;
    const check = ++this.checks;
    queue[0] = this.path[depth];
    for (let length = depth + 1, head = 0, count = 1; head < count && length <= this.bounds.maxLength; length++) {
      for (const levelEnd = count; head < levelEnd; head++) {
        const v = queue[head];
        if (hops[v] === CLOSES) return true;
        this.steps += offsets[v + 1] - offsets[v];
        for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
          const w = neighbours[arc];
          const isOnPath = position[w] > 0 && position[w] <= depth + 1;
          if (isOnPath || seenIn[w] === check || this.edges.outNumbers[arc] <= edge) continue;
          seenIn[w] = check;
          queue[count++] = w;
        }
      }
    }
    return false;
  }
}
