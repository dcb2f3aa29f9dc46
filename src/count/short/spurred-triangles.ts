// The one correction of length 5. A closed walk of five hops that repeats a vertex is a triangle with a spur: "abacd"
// (-1) gives the mutual degree of each corner, and "ababc" (+1) takes away the spur along each mutual side (see
// coincidences.ts). Each triangle is charged to its smallest vertex, whose walk levels already hold it.

import type { ExactSum } from "./exact-sum.js";
import type { LaterArcs } from "./later-arcs.js";
import type { MutualArcs } from "./mutual-arcs.js";
import type { RootWalks } from "./root-walks.js";

const ROTATIONS = 5;

/** Takes from `sum` the walks round the triangles of the root that `walks` has just visited. */
export function subtractSpurredTriangles(walks: RootWalks, mutual: MutualArcs, sum: ExactSum): void {
  const { arcs, forward, backward, returns } = walks;
  const triangles = Number(returns[3]);
  if (triangles === 0) return;
  sum.add(-ROTATIONS, triangles, mutual.degrees[arcs.out.root]);
  subtractCorners(arcs.out, mutual.out, mutual.degrees, backward[2].counts, sum);
  subtractCorners(arcs.in, mutual.in, mutual.degrees, forward[2].counts, sum);
  sum.add(ROTATIONS, mutual.symmetric ? triangles : countMutualFarSides(walks, mutual.out));
}

/** The corners next to the root along `arcs`, and the sides that lead to them. `closers` are their triangles. */
function subtractCorners(
  { root, offsets, neighbours, ends }: LaterArcs,
  isMutual: Uint8Array,
  degrees: Int32Array,
  closers: Int32Array,
  sum: ExactSum,
): void {
  for (let arc = offsets[root], end = ends[root]; arc < end; arc++) {
    const corner = neighbours[arc];
    sum.add(-ROTATIONS, closers[corner], degrees[corner] - isMutual[arc]);
  }
}

/** The triangles whose side opposite the root is mutual. */
function countMutualFarSides({ arcs, forward, backward }: RootWalks, isMutual: Uint8Array): number {
  const { offsets, neighbours, ends } = arcs.out;
  const { vertices, size } = forward[1];
  const closes = backward[1].counts;
  const closers = backward[2].counts;
  let count = 0;
  for (let i = 0; i < size; i++) {
    const v = vertices[i];
    if (closers[v] === 0) continue;
    for (let arc = offsets[v], end = ends[v]; arc < end; arc++) count += isMutual[arc] & closes[neighbours[arc]];
  }
  return count;
}
