// The cycles through edges that a baseline lacks. The new edges are numbered, and each in turn starts a depth-first
// search that may use old edges and later new ones, so a cycle is found once, from its first new edge, and no other
// cycle is visited. Distances back to the start prune the search. One that has found nothing for long checks which of
// its vertices the path itself has cut off, and backs out of them.
import { degreeOf, findArc } from "../graph/adjacency.js";
import type { Assignment, Context, CostedUnit } from "../graph/method.js";
import { componentCount, type LengthBounds, type PreparedGraph } from "../graph/prepared-graph.js";
import { hasAny, hasOnly } from "../graph/question.js";
import { bundleBetween, type RowIndex } from "../graph/row-index.js";
import { sharedInt32 } from "../graph/shared-arrays.js";
import type { Work } from "../graph/work-unit.js";
import { type CycleSink, STEPS_PER_PAUSE } from "./enumerator.js";
import type { SearchMethod } from "./method.js";

const OLD = 0x7fffffff;
const LEAST_PATIENCE = 20_000;
const NANOS_PER_PATH = 5;

interface NewEdges {
  /** The ends of each. An undirected one runs from its smaller end. */
  sources: Int32Array;
  targets: Int32Array;
  /** The number of each arc of `out` and of `in`, or `OLD`. */
  outNumbers: Int32Array;
  inNumbers: Int32Array;
}

export const method: SearchMethod<NewEdges> = {
  kind: "search",
  revision: 1,
  title: "search from the new edges",
  serves: ({ question }) => hasAny(question, "baseline") && hasOnly(question, "baseline", "multigraph", "sign"),
  splitsInto: "roots",
  cut(assignment, grain) {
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
  },
  createTables: (assignment) => ({ tables: numberNewEdges(assignment) }),
  open(context) {
    const search = new EdgeSearch(context);
    return function* ({ detail: [first, end] = [] }, sink) {
      for (let edge = first; edge < end; edge++) yield* search.from(edge, sink);
    };
  },
};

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

class EdgeSearch {
  private readonly graph: PreparedGraph;
  private readonly bounds: LengthBounds;
  private readonly edges: NewEdges;
  private readonly path: Int32Array;
  private readonly nextArc: Int32Array;
  /** Each vertex's position on the path, from 1, or 0. */
  private readonly position: Int32Array;
  /** Hops back to the start, plus 1, for the vertices in `near`; 0 for those farther than `radius`. */
  private readonly hops: Int32Array;
  private readonly near: Int32Array;
  private readonly seenIn: Float64Array;
  private readonly queue: Int32Array;
  private nearCount = 0;
  private radius = 0;
  private checks = 0;
  private edge = 0;
  private depth = 0;
  private kept = 0;
  private steps = 0;
  private idleSteps = 0;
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

  *from(edge: number, sink: CycleSink): Work {
    const [start, next] = [this.edges.sources[edge], this.edges.targets[edge]];
    this.edge = edge;
    this.measureHopsTo(start);
    this.path[0] = start;
    this.position[start] = 1;
    this.depth = this.kept = this.idleSteps = 0;
    this.enter(next, sink);
    while (!this.advance(sink)) yield;
    this.position[start] = 0;
    if (sink.full) yield;
  }

  /** Returns true at the end, and false to pause. */
  private advance(sink: CycleSink): boolean {
    const { path, nextArc, position, hops, edge, radius } = this;
    const { offsets, neighbours } = this.graph.out;
    const { outNumbers } = this.edges;
    while (this.depth > 0 && !sink.full && this.steps < STEPS_PER_PAUSE) {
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
      if (arc < end) this.enter(neighbours[arc], sink);
      else position[path[this.depth--]] = 0;
      if (++this.idleSteps > this.patience) this.leaveDeadEnd();
    }
    const isDone = this.depth === 0 && this.steps < STEPS_PER_PAUSE;
    if (this.steps >= STEPS_PER_PAUSE) this.steps = 0;
    return isDone;
  }

  private enter(vertex: number, sink: CycleSink): void {
    const depth = ++this.depth;
    this.path[depth] = vertex;
    this.position[vertex] = depth + 1;
    this.nextArc[depth] = this.graph.out.offsets[vertex];
    this.kept = Math.min(this.kept, depth);
    if (this.hops[vertex] !== 2 || depth + 1 < this.bounds.minLength) return;
    sink.add(this.path, depth + 1, this.kept);
    this.kept = depth + 1;
    this.idleSteps = 0;
  }

  /** Half the bound is far enough to pay. */
  private measureHopsTo(start: number): void {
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
    while (this.depth > open) this.position[this.path[this.depth--]] = 0;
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
        if (hops[v] === 2) return true;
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
