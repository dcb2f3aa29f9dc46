// The loops that the sums over rings spend their time in. Each has a twin that runs it in reverse: given the slopes of
// what it wrote, which are the derivatives of the total by those values, it adds to the slopes of what it read.
import type { ExactSum } from "../short/exact-sum.js";
import type { SlottedLists } from "./edge-slots.js";
import { exact } from "./residues.js";

/** A letter's values, in the order of the lists on which they can be other than zero. */
export interface Arcs {
  lists: SlottedLists;
  weights: Float64Array;
}

/** What every loop needs to know. */
export interface Scope {
  /** Walks stay on the vertices after this one. */
  floor: number;
  modulus: number;
}

/** The walks from a root to each vertex. */
export class Level {
  readonly values: Float64Array;
  /** Meaningful only at `vertices`. */
  readonly slopes: Float64Array;
  /** The first `size` are those that a walk reaches. Their values can still cancel to zero, and yet have a slope. */
  readonly vertices: Int32Array;
  size = 0;
  private readonly isReached: Uint8Array;

  constructor(vertexCount: number) {
    this.values = new Float64Array(vertexCount);
    this.slopes = new Float64Array(vertexCount);
    this.vertices = new Int32Array(vertexCount + 1);
    this.isReached = new Uint8Array(vertexCount);
  }

  clear(): void {
    const { values, vertices, isReached, size } = this;
    for (let i = 0; i < size; i++) {
      values[vertices[i]] = 0;
      isReached[vertices[i]] = 0;
    }
    this.size = 0;
  }

  clearSlopes(): void {
    const { slopes, vertices, size } = this;
    for (let i = 0; i < size; i++) slopes[vertices[i]] = 0;
  }

  startAt(root: number): void {
    this.clear();
    this.values[root] = this.size = 1;
    this.vertices[0] = root;
  }

  /** Adds a multiple of the walks of `source`, each lengthened by an arc. */
  addStep(coefficient: number, source: Level, { lists, weights }: Arcs, { floor, modulus }: Scope): void {
    const { offsets, neighbours } = lists;
    const { values, vertices, isReached } = this;
    let { size } = this;
    for (let i = 0; i < source.size; i++) {
      const u = source.vertices[i];
      const walks = exact(coefficient * source.values[u], modulus);
      for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
        const v = neighbours[arc];
        if (v <= floor) break;
        values[v] = exact(values[v] + walks * weights[arc], modulus);
        // Keeps `v` only if it is new, without a branch: this one could not be predicted.
        vertices[size] = v;
        size = (size + 1 - isReached[v]) | 0;
        isReached[v] = 1;
      }
    }
    this.size = size;
  }

  reverseStep(coefficient: number, source: Level, arcs: Arcs, arcSlopes: Float64Array, scope: Scope): void {
    const { offsets, neighbours } = arcs.lists;
    const { weights } = arcs;
    const { floor, modulus } = scope;
    const { slopes } = this;
    for (let i = 0; i < source.size; i++) {
      const u = source.vertices[i];
      const walks = exact(coefficient * source.values[u], modulus);
      let sum = 0;
      for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
        const v = neighbours[arc];
        if (v <= floor) break;
        const slope = slopes[v];
        sum = exact(sum + weights[arc] * slope, modulus);
        arcSlopes[arc] = exact(arcSlopes[arc] + walks * slope, modulus);
      }
      source.slopes[u] = exact(source.slopes[u] + coefficient * sum, modulus);
    }
  }

  /** Adds to `total` the walks of this level that an arc to an earlier vertex joins to one of `far`. */
  bridge(far: Level, { lists, weights }: Arcs, total: ExactSum, { floor, modulus }: Scope): void {
    const { offsets, neighbours, firstEarlier } = lists;
    const { values, vertices, size } = this;
    const farValues = far.values;
    for (let i = 0; i < size; i++) {
      const u = vertices[i];
      let sum = 0;
      for (let arc = firstEarlier[u], end = offsets[u + 1]; arc < end; arc++) {
        const v = neighbours[arc];
        if (v <= floor) break;
        sum = exact(sum + weights[arc] * farValues[v], modulus);
      }
      total.add(values[u], sum);
    }
  }

  reverseBridge(slope: number, far: Level, { lists, weights }: Arcs, arcSlopes: Float64Array, scope: Scope): void {
    const { offsets, neighbours, firstEarlier } = lists;
    const { floor, modulus } = scope;
    const { values, slopes, vertices, size } = this;
    const { values: farValues, slopes: farSlopes } = far;
    for (let i = 0; i < size; i++) {
      const u = vertices[i];
      const walks = exact(slope * values[u], modulus);
      let sum = 0;
      for (let arc = firstEarlier[u], end = offsets[u + 1]; arc < end; arc++) {
        const v = neighbours[arc];
        if (v <= floor) break;
        const weight = weights[arc];
        const farWalks = farValues[v];
        sum = exact(sum + weight * farWalks, modulus);
        farSlopes[v] = exact(farSlopes[v] + walks * weight, modulus);
        arcSlopes[arc] = exact(arcSlopes[arc] + walks * farWalks, modulus);
      }
      slopes[u] = exact(slopes[u] + slope * sum, modulus);
    }
  }
}

/** Adds to `total` the product of two to four levels at each vertex. */
export function meet(levels: Level[], total: ExactSum, { modulus }: Scope): void {
  const { vertices, size } = smallestOf(levels);
  const a = levels[0].values;
  const b = levels[1].values;
  if (levels.length === 2) {
    for (let i = 0; i < size; i++) total.add(a[vertices[i]], b[vertices[i]]);
    return;
  }
  const c = levels[2].values;
  const d = levels[3]?.values;
  for (let i = 0; i < size; i++) {
    const v = vertices[i];
    total.add(exact(a[v] * b[v], modulus), d ? exact(c[v] * d[v], modulus) : c[v]);
  }
}

export function reverseMeet(slope: number, levels: Level[], { modulus }: Scope): void {
  const { vertices, size } = smallestOf(levels);
  for (let own = 0; own < levels.length; own++) {
    const { slopes } = levels[own];
    const next = levels[(own + 1) % levels.length].values;
    for (let i = 0; i < size; i++) {
      const v = vertices[i];
      let others = next[v];
      for (let j = 2; j < levels.length; j++)
        others = exact(others * levels[(own + j) % levels.length].values[v], modulus);
      slopes[v] = exact(slopes[v] + slope * others, modulus);
    }
  }
}

function smallestOf(levels: Level[]): Level {
  let smallest = levels[0];
  for (let i = 1; i < levels.length; i++) if (levels[i].size < smallest.size) smallest = levels[i];
  return smallest;
}
