// The loops that the counters spend their time in. A level holds, for each vertex after a root, the number of walks of
// one length that join it to the root through such vertices. A walk of up to three hops is fixed by its end and one
// arc, so these numbers are at most the number of arcs and fit 32 bits.

import type { ExactSum } from "./exact-sum.js";
import { addOverArcs, type LaterArcs, sumOverArcs } from "./later-arcs.js";
import { FETCH_AHEAD, fetchLists } from "./list-fetcher.js";

/** Wiping this many counts at once costs as much as keeping track of one. */
const WIPED_PER_STEP = 16;

export class WalkLevel {
  /** By vertex. */
  readonly counts: Int32Array;
  /** The first `size` are those with a count, unless the level was filled only to be looked up. */
  readonly vertices: Int32Array;
  size = 0;
  /** The arcs that were scanned to fill it. */
  steps = 0;
  /** Where the counts begin that `vertices` did not keep track of, or -1. */
  private untrackedFrom = -1;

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

  /** Becomes the walks of `shorter`, each extended by an arc. */
  extend(shorter: WalkLevel, arcs: LaterArcs, isOnlyLookedUp: boolean): void {
    this.clear();
    this.steps = shorter.countArcs(arcs);
    const laterVertices = this.counts.length - arcs.root;
    if (this.steps * (isOnlyLookedUp ? WIPED_PER_STEP : 1) < laterVertices) {
      this.size = this.spreadAndTrack(shorter, arcs);
      return;
    }
    this.untrackedFrom = arcs.root;
    this.spread(shorter, arcs);
    if (!isOnlyLookedUp) this.size = this.gatherVertices();
  }

  /** The arcs that leave the level's vertices. */
  countArcs({ offsets, ends }: LaterArcs): number {
    const { vertices, size } = this;
    let count = 0;
    for (let i = 0; i < size; i++) count += ends[vertices[i]] - offsets[vertices[i]];
    return count;
  }

  /** Adds to `sum` the product of each count with the vertex's entry in `table`. */
  meet(table: Int32Array, sum: ExactSum): void {
    const { counts, vertices, size } = this;
    for (let i = 0; i < size; i++) sum.add(counts[vertices[i]], table[vertices[i]]);
  }

  /** Like `meet`, but one arc further on. Of each vertex's list, only the arcs from `firstArcs[vertex]` are taken. */
  meetAcross(table: Int32Array, { neighbours, ends }: LaterArcs, firstArcs: Int32Array, sum: ExactSum): void {
    const { counts, vertices, size } = this;
    for (let i = 0; i < size; i++) {
      if (i % FETCH_AHEAD === 0) fetchLists(vertices, i, size, firstArcs, ends, neighbours);
      const v = vertices[i];
      sum.add(counts[v], sumOverArcs(table, neighbours, firstArcs[v], ends[v]));
    }
  }

  private spread(shorter: WalkLevel, { offsets, neighbours, ends }: LaterArcs): void {
    const { counts, vertices, size } = shorter;
    for (let i = 0; i < size; i++) {
      if (i % FETCH_AHEAD === 0) fetchLists(vertices, i, size, offsets, ends, neighbours);
      const v = vertices[i];
      addOverArcs(this.counts, neighbours, offsets[v], ends[v], counts[v]);
    }
  }

  /** Returns the number of vertices. */
  private spreadAndTrack(shorter: WalkLevel, { offsets, neighbours, ends }: LaterArcs): number {
    const { counts, vertices } = this;
    const { counts: shorterCounts, vertices: sources, size: sourceCount } = shorter;
    let size = 0;
    for (let i = 0; i < sourceCount; i++) {
      if (i % FETCH_AHEAD === 0) fetchLists(sources, i, sourceCount, offsets, ends, neighbours);
      const v = sources[i];
      const walks = shorterCounts[v];
      for (let arc = offsets[v], end = ends[v]; arc < end; arc++) {
        const w = neighbours[arc];
        const before = counts[w];
        counts[w] = (before + walks) | 0;
        // Keeps `w` only if it is new, without a branch: this one could not be predicted.
        vertices[size] = w;
        size = (size + ((before - 1) >>> 31)) | 0;
      }
    }
    return size;
  }

  /** Returns their number. */
  private gatherVertices(): number {
    const { counts, vertices } = this;
    let size = 0;
    for (let v = this.untrackedFrom; v < counts.length; v++) {
      vertices[size] = v;
      size = (size + ((0 - counts[v]) >>> 31)) | 0;
    }
    return size;
  }

  private clear(): void {
    const { counts, vertices, size } = this;
    if (this.untrackedFrom >= 0) counts.fill(0, this.untrackedFrom);
    else for (let i = 0; i < size; i++) counts[vertices[i]] = 0;
    this.size = 0;
    this.untrackedFrom = -1;
  }
}

/** Levels for walks of `0..=hops` hops. */
export function createLevels(hops: number, vertexCount: number): WalkLevel[] {
  return Array.from({ length: hops + 1 }, () => new WalkLevel(vertexCount));
}

/** Fills the levels for the root that `arcs` has been moved to. */
export function fillLevels(levels: WalkLevel[], arcs: LaterArcs, isLastOnlyLookedUp = false): void {
  const last = levels.length - 1;
  levels[0].startAt(arcs.root);
  for (let hops = 1; hops <= last; hops++)
    levels[hops].extend(levels[hops - 1], arcs, isLastOnlyLookedUp && hops === last);
}
