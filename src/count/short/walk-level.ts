// The loops that the counters spend their time in. A level holds, for each vertex after a root, the number of walks of
// one length that join it to the root through such vertices. A walk of up to three hops is fixed by its end and one
// arc, so these numbers are at most the number of arcs and fit 32 bits.

import type { Adjacency } from "../../graph/adjacency.js";
import type { ExactSum } from "./exact-sum.js";

/** How many lists are fetched ahead of being scanned. */
const FETCH_AHEAD = 64;

export class WalkLevel {
  /** By vertex; zero for all but the first `size` of `vertices`. */
  readonly counts: Int32Array;
  readonly vertices: Int32Array;
  size = 0;
  /** Means nothing; it keeps the reads of `fetchLists` from being optimised away. */
  fetched = 0;

  constructor(vertexCount: number) {
    this.counts = new Int32Array(vertexCount);
    this.vertices = new Int32Array(vertexCount + 1);
  }

  /** Becomes the one walk of no hops. */
  startAt(root: number): void {
    this.clear();
    this.counts[root] = this.size = 1;
    this.vertices[0] = root;
  }

  /** Becomes the walks of `shorter`, each extended by an arc to a vertex after `root`. */
  extend(shorter: WalkLevel, { offsets, neighbours }: Adjacency, root: number): void {
    this.clear();
    const { counts, vertices } = this;
    const { counts: shorterCounts, vertices: ends, size: endCount } = shorter;
    let size = 0;
    for (let i = 0; i < endCount; i++) {
      if (i % FETCH_AHEAD === 0) shorter.fetchLists(i, offsets, neighbours);
      const v = ends[i];
      const walks = shorterCounts[v];
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
        const w = neighbours[arc];
        if (w <= root) break;
        const before = counts[w];
        counts[w] = (before + walks) | 0;
        // Keeps `w` only if it is new, without a branch: this one could not be predicted.
        vertices[size] = w;
        size += (before - 1) >>> 31;
      }
    }
    this.size = size;
  }

  /** Adds to `sum` the product of each count with the vertex's entry in `table`. */
  meet(table: Int32Array | Float64Array, sum: ExactSum): void {
    const { counts, vertices, size } = this;
    for (let i = 0; i < size; i++) sum.add(counts[vertices[i]], table[vertices[i]]);
  }

  /** Like `meet`, but one arc further on. Of each vertex's list, only the arcs from `firstArcs[vertex]` are taken. */
  meetAcross(other: WalkLevel, adjacency: Adjacency, firstArcs: Int32Array, root: number, sum: ExactSum): void {
    const { counts, vertices, size } = this;
    for (let i = 0; i < size; i++) {
      if (i % FETCH_AHEAD === 0) this.fetchLists(i, firstArcs, adjacency.neighbours);
      const v = vertices[i];
      sum.add(counts[v], sumOverArcs(other.counts, adjacency.neighbours, firstArcs[v], adjacency.offsets[v + 1], root));
    }
  }

  /** Touches the lists of the next vertices. In a large graph each is a cache miss, and here the misses overlap. */
  private fetchLists(from: number, firstArcs: Int32Array, neighbours: Int32Array): void {
    const { vertices } = this;
    const lastArc = neighbours.length - 1;
    let fetched = 0;
    for (let i = from, end = Math.min(this.size, from + FETCH_AHEAD); i < end; i++) {
      const arc = firstArcs[vertices[i]];
      fetched ^= neighbours[Math.min(arc, lastArc)] ^ neighbours[Math.min(arc + 12, lastArc)];
    }
    this.fetched = fetched;
  }

  private clear(): void {
    const { counts, vertices, size } = this;
    for (let i = 0; i < size; i++) counts[vertices[i]] = 0;
    this.size = 0;
  }
}

/** The sum of `table` over the vertices after `root` in a stretch of a descending list. */
export function sumOverArcs(
  table: Int32Array,
  neighbours: Int32Array,
  first: number,
  end: number,
  root: number,
): number {
  let sum = 0;
  for (let arc = first; arc < end; arc++) {
    const w = neighbours[arc];
    if (w <= root) break;
    sum += table[w];
  }
  return sum;
}

/** Levels for walks of `0..=hops` hops. */
export function createLevels(hops: number, vertexCount: number): WalkLevel[] {
  return Array.from({ length: hops + 1 }, () => new WalkLevel(vertexCount));
}

export function fillLevels(levels: WalkLevel[], adjacency: Adjacency, root: number): void {
  levels[0].startAt(root);
  for (let hops = 1; hops < levels.length; hops++) levels[hops].extend(levels[hops - 1], adjacency, root);
}
