import { accumulate, firstAtMost } from "../graph/adjacency.js";
import type { PreparedGraph } from "../graph/prepared-graph.js";

/** A quick upper bound, at most `maxLength`, on the length of a cycle from `root` through later vertices. */
export function longestCycleFrom({ out, in: into }: PreparedGraph, root: number, maxLength: number): number {
  const waysOut = firstAtMost(out, root, root) - out.offsets[root];
  const waysIn = firstAtMost(into, root, root) - into.offsets[root];
  if (waysOut === 0 || waysIn === 0) return 0;
  // With a single neighbour there is at most a 2-cycle, however much lies behind that neighbour.
  const isLeaf = waysOut + waysIn === 2 && out.neighbours[out.offsets[root]] === into.neighbours[into.offsets[root]];
  return isLeaf ? Math.min(2, maxLength) : maxLength;
}

/**
 * The part of the graph that a root's cycles can use: the later vertices and arcs that lie on a short enough closed
 * walk through it. Vertices get local numbers in order of their distance back to the root, which is 0, and lists
 * ascend. So one comparison tells whether a vertex is near enough, and a list begins with the ways to close a cycle.
 * Arcs into and out of the root are not listed.
 */
export class Neighbourhood {
  root = -1;
  size = 0;
  arcCount = 0;
  /** The graph's number for each local vertex. */
  readonly vertexOf: Int32Array;
  /** The local number of each of the graph's vertices; 0 for one outside. */
  readonly localOf: Int32Array;
  readonly offsets: Int32Array;
  /** Has room after `arcCount` for one more list. */
  readonly neighbours: Int32Array;

  private readonly graph: PreparedGraph;
  private readonly maxLength: number;
  private readonly levelEnds: Int32Array;
  private levelCount = 0;
  /** The distance from the root for the vertices in `reached`; otherwise 0. */
  private readonly distanceOut: Int32Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  /** Arcs as the backward search finds them: those into local `w` come from `arcSources[arcStarts[w]..]`. */
  private readonly arcSources: Int32Array;
  private readonly arcStarts: Int32Array;

  constructor(graph: PreparedGraph, maxLength: number) {
    const { vertexCount } = graph;
    this.graph = graph;
    this.maxLength = Math.min(maxLength, vertexCount);
    this.vertexOf = new Int32Array(vertexCount);
    this.localOf = new Int32Array(vertexCount);
    this.offsets = new Int32Array(vertexCount + 1);
    this.neighbours = new Int32Array(graph.out.neighbours.length + vertexCount);
    this.levelEnds = new Int32Array(this.maxLength + 1);
    this.distanceOut = new Int32Array(vertexCount);
    this.reached = new Int32Array(vertexCount);
    this.arcSources = new Int32Array(graph.out.neighbours.length);
    this.arcStarts = new Int32Array(vertexCount + 1);
  }

  /** Local vertices below this number are at most `steps` arcs from the root. */
  within(steps: number): number {
    return steps < this.levelCount ? this.levelEnds[steps] : this.size;
  }

  /** Builds the neighbourhood of `root`, unless it is the current one. Returns false if it is sure to hold no cycle. */
  moveTo(root: number): boolean {
    if (root === this.root) return this.size > 1;
    for (let i = 0; i < this.size; i++) this.localOf[this.vertexOf[i]] = 0;
    for (let i = 0; i < this.reachedCount; i++) this.distanceOut[this.reached[i]] = 0;
    this.root = this.vertexOf[0] = root;
    this.size = this.levelEnds[0] = this.levelCount = 1;
    this.reachedCount = this.arcCount = 0;

    const maxLength = longestCycleFrom(this.graph, root, this.maxLength);
    if (maxLength < (this.graph.directed ? 2 : 3)) return false;
    this.searchBackward(maxLength, this.searchForward(maxLength >> 1));
    this.buildLists();
    return this.size > 1;
  }

  /** Finds the distances from the root up to `radius`, and returns a lower bound for all other vertices. */
  private searchForward(radius: number): number {
    const { root, reached, distanceOut } = this;
    const { offsets, neighbours } = this.graph.out;
    let count = 1;
    let next = 0;
    reached[0] = root;
    for (; next < count && distanceOut[reached[next]] < radius; next++) {
      const v = reached[next];
      const distance = distanceOut[v] + 1;
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
        const w = neighbours[arc];
        if (w <= root) break;
        if (distanceOut[w] !== 0) continue;
        distanceOut[w] = distance;
        reached[count++] = w;
      }
    }
    this.reachedCount = count;
    return next < count ? radius + 1 : this.maxLength;
  }

  private searchBackward(maxLength: number, beyond: number): void {
    const { root, vertexOf, localOf, distanceOut, levelEnds, arcStarts } = this;
    const { offsets, neighbours } = this.graph.in;
    // The first level ascends, so that local numbers compare as the graph's do among the root's neighbours.
    for (let arc = firstAtMost(this.graph.in, root, root) - 1; arc >= offsets[root]; arc--) {
      const v = neighbours[arc];
      if ((distanceOut[v] || beyond) >= maxLength) continue;
      localOf[v] = this.size;
      vertexOf[this.size++] = v;
    }
    arcStarts[1] = 0;
    for (let level = 1; this.size > levelEnds[level - 1]; level++) {
      levelEnds[this.levelCount++] = this.size;
      this.scanLevel(levelEnds[level - 1], this.size, maxLength - level - 1, beyond);
    }
  }

  /** Records the arcs into a range of local vertices that come from at most `mostOut` arcs after the root. */
  private scanLevel(first: number, last: number, mostOut: number, beyond: number): void {
    const { root, vertexOf, localOf, distanceOut, arcSources, arcStarts } = this;
    const { offsets, neighbours } = this.graph.in;
    let { size, arcCount } = this;
    for (let local = first; local < last; local++) {
      const w = vertexOf[local];
      for (let arc = offsets[w], end = mostOut > 0 ? offsets[w + 1] : 0; arc < end; arc++) {
        const v = neighbours[arc];
        if (v <= root) break;
        if ((distanceOut[v] || beyond) > mostOut) continue;
        if (localOf[v] === 0) {
          localOf[v] = size;
          vertexOf[size++] = v;
        }
        arcSources[arcCount++] = localOf[v];
      }
      arcStarts[local + 1] = arcCount;
    }
    this.size = size;
    this.arcCount = arcCount;
  }

  private buildLists(): void {
    const { size, arcCount, arcSources, arcStarts, offsets, neighbours } = this;
    for (let v = 0; v <= size; v++) offsets[v] = 0;
    for (let arc = 0; arc < arcCount; arc++) offsets[arcSources[arc]]++;
    accumulate(offsets, size + 1);
    for (let w = size - 1, arc = arcCount - 1; w > 0; w--) {
      for (const start = arcStarts[w]; arc >= start; arc--) neighbours[--offsets[arcSources[arc]]] = w;
    }
  }
}
