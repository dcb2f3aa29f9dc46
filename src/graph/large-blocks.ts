// The search of blocks.ts, for a graph that outgrows the cache; on any other it would take longer to compile than it
// saves. The way down needs only a bit for each vertex. Visiting numbers, which miss the cache, are looked up only to see
// whether a subtree has an edge to above its parent, and only until one is found: in a well-knit graph, hardly ever.

import { type Adjacency, degreeOf } from "./adjacency.js";
import { bitAt, bitSet, flipBit, listBits } from "./bit-set.js";
import type { Blocks } from "./blocks.js";
import { TOUCHED_AHEAD, touchLists } from "./cache.js";

/** Once only this share of the vertices is unvisited, it pays to find their neighbours. */
const FIRST_UNVISITED_SHARE = 1 / 16;

/** Gives exactly what `findBlocks` does. */
export function findLargeBlocks(out: Adjacency, into: Adjacency, groupOf: Int32Array): Blocks {
  const search = new BlockSearch(out, into, groupOf);
  search.run();
  return { blockOf: search.blockOf, heads: search.heads.subarray(0, search.count) };
}

class BlockSearch {
  readonly blockOf: Int32Array;
  readonly heads: Int32Array;
  count = 0;
  private readonly isUnvisited: Int32Array;
  /** At least the vertices that have an unvisited neighbour. On the way back, the lists of the others are left alone. */
  private readonly mayHaveChild: Int32Array;
  /** `mayHaveChild` is narrowed after so many visits. */
  private narrowAt: number;
  private readonly groupedCount: number;
  private readonly visit: Int32Array;
  private visits = 0;
  /** Visited, and in no block yet. */
  private readonly open: Int32Array;
  private openCount = 0;
  /** The vertices that the search has left, but whose edges have not been looked at for a way up. */
  private readonly unchecked: Int32Array;
  private uncheckedCount = 0;
  // By depth: the vertex, its visiting number, the lowest that its subtree is known to reach, where the subtree begins
  // in `unchecked`, and its next arc: of `out`, or if negative the complement of one of `into`.
  private readonly path: Int32Array;
  private readonly visitAt: Int32Array;
  private readonly lowest: Int32Array;
  private readonly uncheckedFrom: Int32Array;
  private readonly nextArc: Int32Array;
  private readonly due = new Int32Array(TOUCHED_AHEAD);

  constructor(
    private readonly out: Adjacency,
    private readonly into: Adjacency,
    private readonly groupOf: Int32Array,
  ) {
    const perVertex = (): Int32Array => new Int32Array(groupOf.length);
    this.blockOf = perVertex().fill(-1);
    this.heads = perVertex();
    this.isUnvisited = grouped(groupOf);
    this.visit = perVertex();
    this.open = perVertex();
    this.unchecked = perVertex();
    this.path = perVertex();
    this.visitAt = perVertex();
    this.lowest = perVertex();
    this.uncheckedFrom = perVertex();
    this.nextArc = perVertex();
    this.mayHaveChild = bitSet(groupOf.length).fill(-1);
    this.groupedCount = listBits(this.isUnvisited, this.open);
    this.narrowAt = this.groupedCount * (1 - FIRST_UNVISITED_SHARE);
  }

  run(): void {
    for (let start = 0; start < this.groupOf.length; start++) if (bitAt(this.isUnvisited, start)) this.search(start);
  }

  private search(start: number): void {
    const group = this.groupOf[start];
    this.openCount = this.uncheckedCount = 0;
    this.enter(start, 0);
    for (let depth = 0, cachedFrom = 0; depth >= 0; ) {
      const child = this.nextChild(depth, group);
      if (child >= 0) {
        this.enter(child, ++depth);
        if (this.visits >= this.narrowAt) this.narrow();
        cachedFrom = Math.max(cachedFrom, depth - TOUCHED_AHEAD);
      } else if (--depth >= 0) {
        this.returnTo(depth);
        if (depth < cachedFrom) cachedFrom = this.touchPathAbove(cachedFrom);
      }
    }
  }

  private enter(vertex: number, depth: number): void {
    flipBit(this.isUnvisited, vertex);
    this.path[depth] = this.open[this.openCount++] = vertex;
    this.lowest[depth] = this.visitAt[depth] = this.visit[vertex] = ++this.visits;
    this.uncheckedFrom[depth] = this.uncheckedCount;
    this.nextArc[depth] = this.out.offsets[vertex];
  }

  /** The next unvisited neighbour in the group, successors first, or -1. */
  private nextChild(depth: number, group: number): number {
    const { out, into, nextArc } = this;
    const v = this.path[depth];
    if (!bitAt(this.mayHaveChild, v)) return -1;
    if (nextArc[depth] >= 0) {
      const arc = this.firstUnvisited(out.neighbours, nextArc[depth], out.offsets[v + 1], group);
      nextArc[depth] = arc + 1;
      if (arc >= 0) return out.neighbours[arc];
      if (out === into) return -1;
      nextArc[depth] = ~into.offsets[v];
    }
    const arc = this.firstUnvisited(into.neighbours, ~nextArc[depth], into.offsets[v + 1], group);
    nextArc[depth] = ~(arc + 1);
    return arc >= 0 ? into.neighbours[arc] : -1;
  }

  private firstUnvisited(neighbours: Int32Array, first: number, end: number, group: number): number {
    const { isUnvisited, groupOf } = this;
    for (let arc = first; arc < end; arc++) {
      if (bitAt(isUnvisited, neighbours[arc]) && groupOf[neighbours[arc]] === group) return arc;
    }
    return -1;
  }

  /** Leaves the child of the vertex at `depth`, and closes a block unless the child's subtree reaches above it. */
  private returnTo(depth: number): void {
    const { open, lowest } = this;
    const child = this.path[depth + 1];
    const parentVisit = this.visitAt[depth];
    this.unchecked[this.uncheckedCount++] = child;
    const low = lowest[depth + 1] < parentVisit ? lowest[depth + 1] : this.lookForWayUp(depth);
    if (low < parentVisit) {
      lowest[depth] = Math.min(low, lowest[depth]);
      return;
    }
    do this.blockOf[open[--this.openCount]] = this.count;
    while (open[this.openCount] !== child);
    this.heads[this.count++] = this.path[depth];
  }

  /** Checks the subtree below `depth` until it is seen to reach above there, and returns the lowest visit found. */
  private lookForWayUp(depth: number): number {
    const { out, into, unchecked } = this;
    const first = this.uncheckedFrom[depth + 1];
    let low = this.lowest[depth + 1];
    for (let checked = 0; low >= this.visitAt[depth] && this.uncheckedCount > first; checked++) {
      // That a large block has no way up is sooner seen from the few vertices above it.
      if (checked === depth && this.arcsAbove(depth) <= this.uncheckedCount - first) {
        this.uncheckedCount = first;
        return this.highestWayDown(depth);
      }
      const v = unchecked[--this.uncheckedCount];
      low = this.lowestNeighbour(out, v, low);
      if (out !== into) low = this.lowestNeighbour(into, v, low);
    }
    return low;
  }

  private arcsAbove(depth: number): number {
    let arcs = 0;
    for (let above = 0; above < depth; above++) {
      arcs += degreeOf(this.out, this.path[above]) + degreeOf(this.into, this.path[above]);
    }
    return arcs;
  }

  /** The visit of the first vertex of the path that has a neighbour in the subtree below `depth`. */
  private highestWayDown(depth: number): number {
    const { path, visit, visitAt } = this;
    for (let above = 0; above < depth; above++) {
      for (const { offsets, neighbours } of [this.out, this.into]) {
        for (let arc = offsets[path[above]]; arc < offsets[path[above] + 1]; arc++) {
          if (visit[neighbours[arc]] >= visitAt[depth + 1]) return visitAt[above];
        }
      }
    }
    return visitAt[depth];
  }

  private lowestNeighbour({ offsets, neighbours }: Adjacency, vertex: number, atMost: number): number {
    const { visit } = this;
    // Other groups were visited before this one, or have not been.
    const firstVisit = this.visitAt[0];
    let low = atMost;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      const seen = visit[neighbours[arc]];
      if (seen < low && seen >= firstVisit) low = seen;
    }
    return low;
  }

  /** Fetches the lists that the search will come back to, and returns the depth from which it has. */
  private touchPathAbove(depth: number): number {
    const from = Math.max(0, depth - TOUCHED_AHEAD);
    const { path, due, mayHaveChild } = this;
    let count = 0;
    for (let above = from; above < depth; above++) {
      due[count] = path[above];
      count += bitAt(mayHaveChild, path[above]);
    }
    touchLists(this.out, due, 0, count);
    if (this.out !== this.into) touchLists(this.into, due, 0, count);
    return from;
  }

  private narrow(): void {
    const unvisited = new Int32Array(this.groupedCount - this.visits);
    listBits(this.isUnvisited, unvisited);
    this.mayHaveChild.fill(0);
    for (const arcs of new Set([this.out, this.into])) markNeighbours(arcs, unvisited, this.mayHaveChild);
    this.narrowAt = this.groupedCount - unvisited.length / 4;
  }
}

function markNeighbours({ offsets, neighbours }: Adjacency, vertices: Int32Array, bits: Int32Array): void {
  for (let i = 0; i < vertices.length; i++) {
    for (let arc = offsets[vertices[i]], end = offsets[vertices[i] + 1]; arc < end; arc++) {
      bits[neighbours[arc] >>> 5] |= 1 << neighbours[arc];
    }
  }
}

function grouped(groupOf: Int32Array): Int32Array {
  const bits = bitSet(groupOf.length);
  for (let v = 0; v < groupOf.length; v++) if (groupOf[v] >= 0) flipBit(bits, v);
  return bits;
}
