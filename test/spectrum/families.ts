import { Random } from "../../src/graph/random.js";

export function grid(rows, columns) {
  const edges = [];
  for (let v = 0; v < rows * columns; v++) {
    if ((v + 1) % columns !== 0) edges.push([v, v + 1]);
    if (v + columns < rows * columns) edges.push([v, v + columns]);
  }
  return edges;
}

/** `edgeCount` distinct pairs of different vertices; as an undirected graph it has that many edges too. */
export function randomGraph(vertexCount, edgeCount, seed = 1) {
  const random = new Random(seed);
  const edges = new Map();
  while (edges.size < edgeCount) {
    const ends = [random.below(vertexCount), random.below(vertexCount)];
    if (ends[0] !== ends[1]) edges.set(ends.toSorted().join(), ends);
  }
  return [...edges.values()];
}

/** A ring of `count` diamonds: 2^count cycles go round it, and each diamond is one more. */
export function diamondRing(count) {
  return Array.from({ length: count }, (_, i) => i).flatMap((i) =>
    [1, 2].flatMap((side) => [
      [3 * i, 3 * i + side],
      [3 * i + side, 3 * ((i + 1) % count)],
    ]),
  );
}

/** The same graph with its vertices renumbered at random. */
export function relabelled(edges, seed = 1) {
  const random = new Random(seed);
  const labels = [];
  for (let v = 0, last = edges.flat().reduce((a, b) => Math.max(a, b)); v <= last; v++) {
    const place = random.below(v + 1);
    labels[v] = labels[place];
    labels[place] = v;
  }
  return edges.map((ends) => ends.map((v) => labels[v]));
}

export function bothWays(edges) {
  return edges.flatMap((ends) => [ends, ends.toReversed()]);
}

/** `[length, count]` pairs for the complete graph: n! / ((n - length)! · length), halved if undirected. */
export function completeCounts(vertexCount, directed = true) {
  const counts = [];
  let arrangements = BigInt(vertexCount);
  for (let length = 2; length <= vertexCount; length++) {
    arrangements *= BigInt(vertexCount - length + 1);
    if (directed || length > 2) counts.push([length, arrangements / BigInt(directed ? length : 2 * length)]);
  }
  return counts;
}

/** Cliques of `size` vertices in a row, each joined to the next by `links` edges between distinct vertices. */
export function cliqueChain(count, size, links) {
  const edges = [];
  for (let v = 0; v < count * size; v++) {
    for (let w = v + 1; w % size !== 0; w++) edges.push([v, w]);
    if (v % size < links && v >= size) edges.push([v, v - 2 * (v % size) - 1]);
  }
  return edges;
}

/** A graph of at most `mostVertices` in which many vertices have the same neighbours, and some edges are chains. */
export function withTwins(seed, mostVertices) {
  const random = new Random(seed);
  const kinds = 2 + random.below(5);
  const chances = [0, 0.7, 1, 1];
  const chanceOf = Array.from({ length: kinds * kinds }, () => chances[random.below(4)]);
  const kindOf = Array.from({ length: mostVertices - random.below(4) }, () => random.below(kinds)).sort();
  const edges = [];
  let next = kindOf.length;
  for (const [v, kind] of kindOf.entries()) {
    for (let w = 0; w < v; w++) {
      if (random.next() >= chanceOf[kind * kinds + kindOf[w]]) continue;
      if (next < mostVertices && random.next() < 0.2) edges.push([v, next], [next++, w]);
      else edges.push([v, w]);
    }
  }
  return [[0, 1], ...edges];
}

/** With half of the edges made into chains of up to `longest` edges. */
export function subdivided(edges, longest, seed) {
  const random = new Random(seed);
  let next = Math.max(...edges.flat()) + 1;
  return edges.flatMap(([from, to]) => {
    const inner = Array.from({ length: random.below(2) * random.below(longest) }, () => next++);
    return [from, ...inner].map((v, i) => [v, inner[i] ?? to]);
  });
}
