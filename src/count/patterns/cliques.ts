// Lists edges, triangles and cliques of four, whatever the directions of their arcs, in batches that fit the cache.
// A clique is found once, from its latest vertex, along edges to ever earlier ones: no hub's list is scanned.
import type { Adjacency } from "../../graph/adjacency.js";
import { Lease, type Workspace } from "./workspace.js";

export const BATCH_SIZE = 1024;

/** A batch is handed over after this many steps even if it is not full, so that its thread can pause. */
const STEPS_PER_PAUSE = 500_000;

/** The vertices `first`, `first + step`, and so on. */
export interface Roots {
  first: number;
  step: number;
}

export const EVERY_ROOT: Roots = { first: 0, step: 1 };

/** Corner 0 of each clique is its latest vertex. Only the corners of edges have their vertices noted. */
export class Cliques {
  size = 0;
  private readonly places: Int32Array[];
  private readonly addresses: number[];

  constructor(
    private readonly corners: number,
    lease: Lease,
  ) {
    this.places = Array.from({ length: corners * corners }, () => lease.ints(BATCH_SIZE));
    this.addresses = this.places.map(({ byteOffset }) => byteOffset);
  }

  /** For each clique, the slot or the vertex at that place. */
  at(from: number, to: number): Int32Array {
    return this.places[from * this.corners + to];
  }

  addressAt(from: number, to: number): number {
    return this.addresses[from * this.corners + to];
  }

  /** Notes the next clique's edge between two corners. */
  join(later: number, earlier: number, edge: number): void {
    this.places[later * this.corners + earlier][this.size] = 2 * edge;
    this.places[earlier * this.corners + later][this.size] = 2 * edge + 1;
  }
}

/** The cliques whose latest vertex is one of the roots. A batch is valid until the next is asked for. */
export function* cliquesOf(
  edges: Adjacency,
  corners: number,
  roots: Roots,
  workspace: Workspace,
): Generator<Cliques, void, void> {
  const lease = new Lease(workspace);
  try {
    const batch = new Cliques(corners, lease);
    const lister = new Lister(edges, corners, roots, batch);
    for (let isDone = false; !isDone; batch.size = 0) {
      isDone = corners === 2 ? lister.addEdges() : lister.addLarger();
      yield batch;
    }
  } finally {
    lease.end();
  }
}

class Lister {
  private root: number;
  /** The root's next edge. */
  private edge = 0;
  /** By vertex: the last edge noted to it from a root, and from a root's neighbour. Stale ones are out of range. */
  private readonly fromRoot: Int32Array;
  private readonly fromSecond: Int32Array;
  /** The cliques on the edge before `edge`, less that edge, as runs of edges that are not yet in a batch. */
  private found: Int32Array = new Int32Array(BATCH_SIZE);
  private foundSize = 0;

  constructor(
    private readonly edges: Adjacency,
    private readonly corners: number,
    private readonly roots: Roots,
    private readonly batch: Cliques,
  ) {
    const vertexCount = edges.offsets.length - 1;
    this.root = roots.first;
    this.fromRoot = new Int32Array(corners > 2 ? vertexCount : 0).fill(-1);
    this.fromSecond = new Int32Array(corners > 3 ? vertexCount : 0).fill(-1);
  }

  /** Fills the batch, and returns whether it is the last. */
  addEdges(): boolean {
    const { batch, edges } = this;
    const [later, earlier] = [0, 1].map((corner) => batch.at(corner, corner));
    for (; batch.size < BATCH_SIZE; batch.size++) {
      if (!this.findEdge()) return true;
      later[batch.size] = this.root;
      earlier[batch.size] = edges.neighbours[this.edge];
      batch.join(0, 1, this.edge++);
    }
    return false;
  }

  addLarger(): boolean {
    const { offsets, neighbours } = this.edges;
    for (let steps = 0; this.moveFoundToBatch() && steps < STEPS_PER_PAUSE; this.edge++) {
      if (!this.findEdge()) return true;
      const { root, edge } = this;
      if (edge === offsets[root]) for (let e = edge; e < offsets[root + 1]; e++) this.fromRoot[neighbours[e]] = e;
      steps += 1 + this.findOn(neighbours[edge]);
    }
    return false;
  }

  private findEdge(): boolean {
    const { offsets } = this.edges;
    for (; this.root < offsets.length - 1; this.root += this.roots.step) {
      this.edge = Math.max(this.edge, offsets[this.root]);
      if (this.edge < offsets[this.root + 1]) return true;
    }
    return false;
  }

  /** Finds the cliques on the root and `second`, and returns a measure of the work. */
  private findOn(second: number): number {
    const { offsets, neighbours } = this.edges;
    const { fromRoot, fromSecond } = this;
    const [rootStart, start, end] = [offsets[this.root], offsets[second], offsets[second + 1]];
    let steps = end - start;
    // From the earliest up, so that a third vertex finds the fourth ones noted already.
    for (let edge = end - 1; edge >= start; edge--) {
      const third = neighbours[edge];
      if (fromRoot[third] < rootStart) continue;
      if (this.corners === 3) {
        this.note(edge);
        continue;
      }
      fromSecond[third] = edge;
      steps += offsets[third + 1] - offsets[third];
      for (let last = offsets[third], lastEnd = offsets[third + 1]; last < lastEnd; last++) {
        const other = fromSecond[neighbours[last]];
        if (other < start || other >= end || fromRoot[neighbours[last]] < rootStart) continue;
        this.note(edge);
        this.note(last);
      }
    }
    return steps;
  }

  private note(edge: number): void {
    if (this.foundSize === this.found.length) {
      const larger = new Int32Array(2 * this.foundSize);
      larger.set(this.found);
      this.found = larger;
    }
    this.found[this.foundSize++] = edge;
  }

  /** Returns whether they all fitted. */
  private moveFoundToBatch(): boolean {
    const { batch, found, fromRoot, fromSecond } = this;
    const { neighbours } = this.edges;
    for (; this.foundSize > 0 && batch.size < BATCH_SIZE; batch.size++) {
      if (this.corners === 4) {
        const last = found[--this.foundSize];
        batch.join(0, 3, fromRoot[neighbours[last]]);
        batch.join(1, 3, fromSecond[neighbours[last]]);
        batch.join(2, 3, last);
      }
      const edge = found[--this.foundSize];
      batch.join(0, 1, this.edge - 1);
      batch.join(0, 2, fromRoot[neighbours[edge]]);
      batch.join(1, 2, edge);
    }
    return this.foundSize === 0;
  }
}
