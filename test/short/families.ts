import { Random } from "../../src/graph/random.js";

/** `skew` 1 is uniform, and more makes hubs. */
export function randomEdges(vertexCount, edgeCount, { seed = 1, skew = 1, mutualShare = 0 } = {}) {
  const random = new Random(seed);
  const pick = () => Math.floor(vertexCount * random.next() ** skew);
  return Array.from({ length: edgeCount }, () => [pick(), pick()]).flatMap((edge) =>
    random.next() < mutualShare ? [edge, edge.toReversed()] : [edge],
  );
}

export function shifted(edges, by) {
  return edges.map(([from, to]) => [from + by, to + by]);
}
