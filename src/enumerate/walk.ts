import { firstAtMost } from "../graph/adjacency.js";
import type { PreparedGraph } from "../graph/prepared-graph.js";
import type { Branch } from "../graph/work-unit.js";
import { Neighbourhood } from "./neighbourhood.js";

export const WHOLE_ROOT: Branch = { prefix: [], nextFrom: 0, nextTo: 0x7fffffff };

/** A path from a root through its neighbourhood: the state that depth-first searches share with their sinks. */
export class Walk {
  readonly around: Neighbourhood;
  /** The path in local numbers, and in the graph's. */
  readonly locals: Int32Array;
  readonly path: Int32Array;
  readonly onPath: Uint8Array;

  /** The depth at which the unit's prefix ends; the search never backs out of it. */
  base = 0;
  /** The arcs that the unit allows from there are `around.neighbours[around.arcCount..baseEnd)`. */
  baseEnd = 0;
  /** Whether the prefix itself closes a cycle of this unit. */
  baseCloses = false;

  /** For `addTails`: the arcs `tailArc..tailEnd` lead to a next vertex, which must be below `nextBelow`. */
  tailArc = 0;
  tailEnd = 0;
  nextBelow = 0;
  /** For `addTails`: a cycle ends at the next vertex if that is below `shortBelow`, or after it below `longBelow`. */
  shortBelow = 0;
  longBelow = 0;

  private readonly graph: PreparedGraph;

  constructor(graph: PreparedGraph, maxLength: number) {
    this.graph = graph;
    this.around = new Neighbourhood(graph, maxLength);
    this.locals = new Int32Array(graph.vertexCount);
    this.path = new Int32Array(graph.vertexCount);
    this.onPath = new Uint8Array(graph.vertexCount);
  }

  /**
   * The local vertices below this number close a cycle that began with `first`. An undirected cycle must end below
   * its first step, so that it is met in one direction only and no edge is walked there and back.
   */
  closersAfter(first: number): number {
    return this.graph.directed ? this.around.within(1) : first;
  }

  /** Lays the path along a unit's prefix. Returns false if no cycle of at most `maxLength` can follow. */
  begin(root: number, { prefix, nextFrom, nextTo }: Branch = WHOLE_ROOT, maxLength: number): boolean {
    const { around, locals, path, onPath } = this;
    if (!around.moveTo(root)) return false;
    onPath.fill(0, 0, around.size);
    path[0] = root;
    for (let depth = 1; depth <= prefix.length; depth++) {
      const local = around.localOf[prefix[depth - 1]];
      if (local === 0 || depth >= maxLength || local >= around.within(maxLength - depth)) return false;
      locals[depth] = local;
      path[depth] = prefix[depth - 1];
      onPath[local] = 1;
    }
    this.base = prefix.length;
    const last = locals[this.base];
    this.baseCloses = last > 0 && last < this.closersAfter(locals[1]) && nextFrom <= root && root < nextTo;
    this.baseEnd = last === 0 ? this.listRootArcs(nextFrom, nextTo) : this.listArcs(last, nextFrom, nextTo);
    return true;
  }

  /** These descend, so the closers of an undirected search only dwindle, and what was blocked stays rightly blocked. */
  private listRootArcs(from: number, to: number): number {
    const { root, localOf, neighbours } = this.around;
    const { out } = this.graph;
    let end = this.around.arcCount;
    const stop = firstAtMost(out, root, Math.max(root, from - 1));
    for (let arc = firstAtMost(out, root, to - 1); arc < stop; arc++) {
      const local = localOf[out.neighbours[arc]];
      if (local > 0) neighbours[end++] = local;
    }
    return end;
  }

  private listArcs(local: number, from: number, to: number): number {
    const { offsets, neighbours, vertexOf } = this.around;
    let end = this.around.arcCount;
    for (let arc = offsets[local]; arc < offsets[local + 1]; arc++) {
      const vertex = vertexOf[neighbours[arc]];
      if (from <= vertex && vertex < to) neighbours[end++] = neighbours[arc];
    }
    return end;
  }
}
