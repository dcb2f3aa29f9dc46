import { sequence } from "../../graph/counting-sort.js";

/** Kruskal's method: takes the edges in the order given, and returns those that close a cycle with earlier ones. */
export function edgesOffForest(
  vertexCount: number,
  edges: Int32Array,
  ends: Int32Array,
  others: Int32Array,
): Int32Array {
  const leaders = sequence(vertexCount);
  const leaderOf = (vertex: number): number => {
    let v = vertex;
    for (; leaders[v] !== v; v = leaders[v]) leaders[v] = leaders[leaders[v]];
    return v;
  };
  return edges.filter((edge) => {
    const [a, b] = [leaderOf(ends[edge]), leaderOf(others[edge])];
    leaders[Math.max(a, b)] = Math.min(a, b);
    return a === b;
  });
}
