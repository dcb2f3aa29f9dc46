// In a large graph every list that a scan turns to is a cache miss, and the scan waits for each in turn. Touching the
// next few dozen lists first, in a loop that waits for nothing, lets their misses overlap.

/** How many lists to fetch before scanning them. */
export const FETCH_AHEAD = 64;

const MOST_CACHED_ARCS = 1 << 22;

/** Means nothing; storing what was read keeps the reads from being optimised away. */
const fetched = new Int32Array(1);

export function isCached(neighbours: Int32Array): boolean {
  return neighbours.length <= MOST_CACHED_ARCS;
}

/** Touches both ends of `neighbours[firstArcs[v]..ends[v])` for the next of `vertices[from..end)`. */
export function fetchLists(
  vertices: Int32Array,
  from: number,
  end: number,
  firstArcs: Int32Array,
  ends: Int32Array,
  neighbours: Int32Array,
): void {
  if (isCached(neighbours)) return;
  const lastArc = neighbours.length - 1;
  let bits = 0;
  for (let i = from, to = Math.min(end, from + FETCH_AHEAD); i < to; i++) {
    const v = vertices[i];
    bits ^= neighbours[Math.min(firstArcs[v], lastArc)] ^ neighbours[Math.min(ends[v], lastArc)];
  }
  fetched[0] = bits;
}
