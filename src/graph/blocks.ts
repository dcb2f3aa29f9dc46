import type { Adjacency } from "./adjacency.js";

/**
 * The blocks of a graph: the pieces left by cutting it at every cut vertex. A block's head is its vertex nearest the
 * start of the search; its other vertices are its members. A vertex is a member of at most one block but may head many.
 */
export interface Blocks {
  /** The block that each vertex is a member of, or -1. */
  blockOf: Int32Array;
  heads: Int32Array;
}

/**
 * Hopcroft and Tarjan's method, with explicit stacks, on the edges within each group and whatever their direction.
 * A directed cycle cannot cross a cut vertex either, so strong components are split as well. Group -1 is left out.
 * Blocks are numbered as the search completes them, and stored files depend on that order.
 */
export function findBlocks(out: Adjacency, into: Adjacency, groupOf: Int32Array): Blocks {
  const vertexCount = groupOf.length;
  const blockOf = new Int32Array(vertexCount).fill(-1);
  const heads = new Int32Array(vertexCount);
  const visit = new Int32Array(vertexCount);
  const open = new Int32Array(vertexCount);
  const path = new Int32Array(vertexCount);
  const scanned = new Int32Array(vertexCount);
  const lowest = new Int32Array(vertexCount);
  const { offsets: outOffsets, neighbours: successors } = out;
  const { offsets: inOffsets, neighbours: predecessors } = into;
  let visits = 0;
  let openCount = 0;
  let count = 0;

  for (let start = 0; start < vertexCount; start++) {
    const group = groupOf[start];
    let depth = -1;
    for (let entering = group >= 0 && visit[start] === 0 ? start : -1; entering >= 0 || depth >= 0; ) {
      if (entering >= 0) {
        path[++depth] = open[openCount++] = entering;
        lowest[depth] = visit[entering] = ++visits;
        scanned[depth] = 0;
      }
      const v = path[depth];
      const outDegree = outOffsets[v + 1] - outOffsets[v];
      const degree = out === into ? outDegree : outDegree + inOffsets[v + 1] - inOffsets[v];
      let low = lowest[depth];
      let i = scanned[depth];
      for (entering = -1; i < degree && entering < 0; i++) {
        const w = i < outDegree ? successors[outOffsets[v] + i] : predecessors[inOffsets[v] + i - outDegree];
        const seen = visit[w];
        if (seen >= low || groupOf[w] !== group) continue;
        if (seen === 0) entering = w;
        else low = seen;
      }
      lowest[depth] = low;
      scanned[depth] = i;
      if (entering >= 0) continue;

      if (--depth < 0) openCount--;
      else if (low < visit[path[depth]]) lowest[depth] = Math.min(low, lowest[depth]);
      else {
        do blockOf[open[--openCount]] = count;
        while (open[openCount] !== v);
        heads[count++] = path[depth];
      }
    }
  }
  return { blockOf, heads: heads.subarray(0, count) };
}
