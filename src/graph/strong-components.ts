import type { Adjacency } from "./adjacency.js";

const CLOSED = 0x7fffffff;

/**
 * Tarjan's strong components, with explicit stacks. `componentOf` is -1 for a removed vertex and for one that is a
 * component by itself; `count` is the number of the other components.
 */
export function strongComponents(
  { offsets, neighbours }: Adjacency,
  removed: Uint8Array,
): { componentOf: Int32Array; count: number } {
  const vertexCount = removed.length;
  const componentOf = new Int32Array(vertexCount).fill(-1);
  // A vertex's position in `open`, plus one, serves as its visiting number.
  const visit = new Int32Array(vertexCount);
  const open = new Int32Array(vertexCount);
  const path = new Int32Array(vertexCount);
  const nextArc = new Int32Array(vertexCount);
  const lowest = new Int32Array(vertexCount);
  for (let v = 0; v < vertexCount; v++) if (removed[v]) visit[v] = CLOSED;
  let openCount = 0;
  let count = 0;

  for (let start = 0; start < vertexCount; start++) {
    let depth = -1;
    for (let entering = visit[start] === 0 ? start : -1; entering >= 0 || depth >= 0; ) {
      if (entering >= 0) {
        path[++depth] = open[openCount++] = entering;
        lowest[depth] = visit[entering] = openCount;
        nextArc[depth] = offsets[entering];
      }
      const v = path[depth];
      let low = lowest[depth];
      let arc = nextArc[depth];
      entering = -1;
      for (const end = offsets[v + 1]; arc < end && entering < 0; arc++) {
        const seen = visit[neighbours[arc]];
        if (seen === 0) entering = neighbours[arc];
        else if (seen < low) low = seen;
      }
      lowest[depth] = low;
      nextArc[depth] = arc;
      if (entering >= 0) continue;

      depth--;
      if (low < visit[v]) {
        if (low < lowest[depth]) lowest[depth] = low;
        continue;
      }
      const component = openCount > low ? count++ : -1;
      while (openCount >= low) {
        const member = open[--openCount];
        visit[member] = CLOSED;
        componentOf[member] = component;
      }
    }
  }
  return { componentOf, count };
}
