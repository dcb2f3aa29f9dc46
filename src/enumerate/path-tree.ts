import { ResourceError } from "../errors.js";
import { type Adjacency, degreeOf } from "../graph/adjacency.js";
import type { PreparedGraph } from "../graph/prepared-graph.js";

const BYTES_PER_PATH = 8;

/**
 * Simple paths from one root, in order of length. Each is stored as its last vertex and the number of the path one
 * shorter; path 0 is the root alone. One path at a time is spelt out, for quick tests of what lies on it.
 */
export class PathTree {
  count = 0;
  /** The current path is `current[0..depth]`, and `onPath` marks its vertices. */
  readonly current: Int32Array;
  readonly onPath: Uint8Array;
  depth = 0;
  /** Pairs of last vertex and shorter path. */
  private entries: Int32Array = new Int32Array(1024);
  private readonly currentPaths: Int32Array;
  private readonly mostPaths: number;
  private readonly algorithm: string;
  private readonly arcs: Adjacency;
  private readonly reversed: Adjacency;

  constructor(graph: PreparedGraph, way: "out" | "in", memoryLimit: number, algorithm: string) {
    const { vertexCount } = graph;
    this.arcs = graph[way];
    this.reversed = graph[way === "out" ? "in" : "out"];
    this.current = new Int32Array(vertexCount);
    this.currentPaths = new Int32Array(vertexCount);
    this.onPath = new Uint8Array(vertexCount);
    // While the array grows, the old one, of half the size, is held as well.
    this.mostPaths = Math.min(Math.floor(memoryLimit / (1.5 * BYTES_PER_PATH)), 2 ** 30 - 1);
    this.algorithm = algorithm;
  }

  reset(root: number): void {
    for (let i = 0; i <= this.depth; i++) this.onPath[this.current[i]] = 0;
    this.depth = this.count = 0;
    this.current[0] = root;
    this.onPath[root] = 1;
    this.append(0, root);
  }

  lastOf(path: number): number {
    return this.entries[2 * path];
  }

  shorterOf(path: number): number {
    return this.entries[2 * path + 1];
  }

  append(path: number, vertex: number): void {
    if (this.count >= this.mostPaths) {
      throw new ResourceError(
        `${this.algorithm} reached its memory limit holding the paths from one vertex; ` +
          "use --algorithm auto, lower --max-len or raise --max-memory",
      );
    }
    if (2 * this.count === this.entries.length) {
      const larger = new Int32Array(2 * Math.min(2 * this.count, this.mostPaths));
      larger.set(this.entries);
      this.entries = larger;
    }
    this.entries[2 * this.count] = vertex;
    this.entries[2 * this.count++ + 1] = path;
  }

  /** Makes `path`, which has `depth` arcs, the current one. Only the part that differs is rewritten. */
  visit(path: number, depth: number): void {
    const { current, currentPaths, onPath } = this;
    let shared = depth;
    for (let p = path; shared > this.depth || currentPaths[shared] !== p; p = this.shorterOf(p)) {
      currentPaths[shared--] = p;
    }
    for (let i = shared + 1; i <= this.depth; i++) onPath[current[i]] = 0;
    for (let i = shared + 1; i <= depth; i++) {
      current[i] = this.lastOf(currentPaths[i]);
      onPath[current[i]] = 1;
    }
    this.depth = depth;
  }

  /** Appends each extension of `path`, which has `depth` arcs, by a vertex of the neighbourhood below `localBelow`. */
  extend(path: number, depth: number, localOf: Int32Array, localBelow: number): void {
    const { offsets, neighbours } = this.arcs;
    const root = this.current[0];
    const last = this.lastOf(path);
    for (let arc = offsets[last], end = offsets[last + 1]; arc < end && neighbours[arc] > root; arc++) {
      const w = neighbours[arc];
      if (localOf[w] > 0 && localOf[w] < localBelow && !this.holds(path, depth, w)) this.append(path, w);
    }
  }

  /** Whether a path holds `next`, a successor of its last vertex. */
  private holds(path: number, depth: number, next: number): boolean {
    // Spelling out long thin paths in turn would take quadratic time.
    if (this.isOnChain(next)) return next === this.lastOf(this.shorterOf(path));
    this.visit(path, depth);
    return this.onPath[next] === 1;
  }

  /** With one way in, or the same two neighbours in and out, a path can come back to a vertex only by turning round. */
  private isOnChain(vertex: number): boolean {
    const { arcs, reversed } = this;
    const waysIn = degreeOf(reversed, vertex);
    if (waysIn !== 2 || degreeOf(arcs, vertex) !== 2) return waysIn === 1;
    const [out, into] = [arcs.offsets[vertex], reversed.offsets[vertex]];
    return (
      arcs.neighbours[out] === reversed.neighbours[into] && arcs.neighbours[out + 1] === reversed.neighbours[into + 1]
    );
  }
}
