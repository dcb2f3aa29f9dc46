import fc from "fast-check";
import { Random } from "../../src/graph/random.js";

export function seeded() {
  return fc.integer().map((seed) => new Random(seed));
}

export function randomEdges(random, vertexCount, edgeCount) {
  return Array.from({ length: edgeCount }, () => [random.below(vertexCount), random.below(vertexCount)]);
}

/** Arcs to the right and downward, which with `wraps` go round a torus. */
export function grid(height, width, wraps = false) {
  return Array.from({ length: height * width }, (_, v) => [
    ...(wraps || (v + 1) % width ? [[v, v - (v % width) + ((v + 1) % width)]] : []),
    ...(wraps || v + width < height * width ? [[v, (v + width) % (height * width)]] : []),
  ]).flat();
}

export function edgeKey([from, to], directed) {
  return directed || from < to ? `${from} ${to}` : `${to} ${from}`;
}

export function edgesOfCycle(cycle) {
  return cycle.map((v, i) => [v, cycle[(i + 1) % cycle.length]]);
}

/** The fewest edges from `start` to each vertex that it reaches. */
export function distancesFrom(start, edges, directed) {
  const next = new Map();
  for (const [from, to] of directed ? edges : edges.flatMap((edge) => [edge, edge.toReversed()])) {
    if (!next.get(from)?.push(to)) next.set(from, [to]);
  }
  const distances = new Map([[start, 0]]);
  for (const [v, distance] of distances) {
    for (const w of next.get(v) ?? []) if (!distances.has(w)) distances.set(w, distance + 1);
  }
  return distances;
}
