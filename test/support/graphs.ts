import fc from "fast-check";
import { prepare } from "../../src/graph/prepare.js";
import { largestComponentSize } from "../../src/graph/prepared-graph.js";
import { Random } from "../../src/graph/random.js";

/** An edge table of `[from, to]` number pairs in which vertex `v` has the label `v`. */
export function tableOf(edges, directed = true) {
  const count = edges.reduce((most, [from, to]) => Math.max(most, from + 1, to + 1), 0);
  const names = Array.from({ length: count }, (_, v) => String(v));
  const offsets = new Uint32Array(count + 1);
  for (let v = 0; v < count; v++) offsets[v + 1] = offsets[v] + names[v].length;
  const labels = { bytes: Buffer.from(names.join("")), offsets };
  const column = (end) => Int32Array.from(edges, (edge) => edge[end]);
  return { directed, labels, sources: column(0), targets: column(1) };
}

/** The prepared graph of `edges`, which leaves loops out, and finite bounds for it. */
export function preparedOf(edges, { directed = true, minLength = 1, maxLength = Infinity, ...options } = {}) {
  const { graph } = prepare(tableOf(edges, directed), options);
  return { graph, bounds: { minLength, maxLength: Math.min(maxLength, largestComponentSize(graph)) } };
}

/** Small graphs in any edge order, with loops, repeats, mutual edges and a hub. */
export function smallGraphs(mostVertices = 8, mostEdges = 22) {
  return fc.integer().map((seed) => smallGraph(seed, mostVertices, mostEdges));
}

export function smallGraph(seed, mostVertices, mostEdges) {
  const random = new Random(seed);
  const count = 2 + random.below(mostVertices - 1);
  const [hub, hubShare, mutualShare] = [random.below(count), random.next() / 3, random.next() ** 2];
  const edges = [];
  for (let left = count + random.below(mostEdges - count + 1); left > 0; left--) {
    const ends = [random.next() < hubShare ? hub : random.below(count), random.below(count)];
    edges.splice(random.below(edges.length + 1), 0, random.next() < 0.5 ? ends : ends.toReversed());
    if (random.next() < mutualShare) edges.push(ends, ends.toReversed());
  }
  return edges;
}

/** How many inputs a property is tried on. CI sets CYCLES_TEST_EFFORT, to try that many times more. */
export function runsOf(usual) {
  return Math.ceil(usual * Number(process.env.CYCLES_TEST_EFFORT ?? 1));
}

/** Checks a property on the same inputs in every run: on the first half of them, unless an effort is set. */
export function holds(property, numRuns = 200) {
  const share = process.env.CYCLES_TEST_EFFORT ? 1 : 1 / 2;
  return fc.assert(property, { seed: 20210521, numRuns: runsOf(share * numRuns) });
}

/** Every ordered pair of `count` vertices. */
export function completeDigraph(count) {
  const vertices = Array.from({ length: count }, (_, v) => v);
  return vertices.flatMap((from) => vertices.filter((to) => to !== from).map((to) => [from, to]));
}

export function ring(count) {
  return Array.from({ length: count }, (_, v) => [v, (v + 1) % count]);
}
