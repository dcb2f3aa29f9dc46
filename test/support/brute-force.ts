// The reference for every exact method. It shares no code with the product and prunes nothing.

/** Every simple cycle once, as vertices, from its smallest vertex. Loops count; repeated edges do not. */
export function bruteCycles(edges, { directed = true, minLength = 1, maxLength = Infinity } = {}) {
  const next = new Map();
  const link = (from, to) => next.set(from, (next.get(from) ?? new Set()).add(to));
  for (const [from, to] of edges) {
    link(from, to);
    if (!directed) link(to, from);
  }
  const cycles = [];
  const extend = (path) => {
    for (const vertex of next.get(path.at(-1)) ?? []) {
      if (vertex === path[0]) {
        const oneWay = directed || path.length === 1 || path[1] < path.at(-1);
        if (oneWay && path.length >= minLength) cycles.push(path);
      } else if (vertex > path[0] && path.length < maxLength && !path.includes(vertex)) extend([...path, vertex]);
    }
  };
  for (const start of next.keys()) extend([start]);
  return cycles;
}

/** Ascending `[length, bigint]` pairs, without zeros. */
export function countByLength(cycles) {
  const counts = new Map();
  for (const { length } of cycles) counts.set(length, (counts.get(length) ?? 0n) + 1n);
  return [...counts].sort((a, b) => a[0] - b[0]);
}

/** The same string for every rotation of a cycle, and for both directions of an undirected one. */
export function cycleKey(cycle, directed = true) {
  const labels = cycle.map(String);
  const readings = directed ? [labels] : [labels, labels.toReversed()];
  return readings.flatMap((list) => list.map((_, i) => [...list.slice(i), ...list.slice(0, i)].join(" "))).sort()[0];
}
