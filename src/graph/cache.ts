// A large graph does not fit the processor's cache, and work on it mostly waits for memory.

type Lists = Record<"offsets" | "neighbours", Int32Array>;

const MOST_CACHED_VERTICES = 1 << 15;
const MOST_CACHED_ARCS = 1 << 22;

/** Whether a graph is too large for the cache, so that it pays to arrange the work round the waits for memory. */
export function outgrowsCache(vertexCount: number, arcCount: number, mostArcs = MOST_CACHED_ARCS): boolean {
  return vertexCount > MOST_CACHED_VERTICES && arcCount > mostArcs;
}

/** How many lists to touch before scanning them. */
export const TOUCHED_AHEAD = 64;

/** Means nothing; storing what was read keeps the reads from being optimised away. */
const touched = new Int32Array(1);

/**
 * Reads both ends of the lists of `vertices[from..to)`. A scan waits for each list that is not in the cache in turn,
 * but this loop waits for nothing, so that the misses overlap.
 */
export function touchLists({ offsets, neighbours }: Lists, vertices: Int32Array, from: number, to: number): void {
  const lastArc = neighbours.length - 1;
  let bits = 0;
  for (let i = from; i < to; i++) {
    const v = vertices[i];
    bits ^= neighbours[Math.min(offsets[v], lastArc)] ^ neighbours[Math.min(offsets[v + 1], lastArc)];
  }
  touched[0] = bits;
}

const SAMPLES = 16;
const SAMPLE_LENGTH = 256;
const NEAR_BITS = 10;

/** Whether those that follow one another among the first `length` are far apart, unlike the rows of a sorted file. */
export function areScattered(vertices: Int32Array, length: number): boolean {
  let regions = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const from = Math.floor(((sample + 0.5) * length) / SAMPLES);
    regions += new Set(vertices.subarray(from, from + SAMPLE_LENGTH).map((v) => v >> NEAR_BITS)).size;
  }
  return regions > (SAMPLES * SAMPLE_LENGTH) / 8;
}
