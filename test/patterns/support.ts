import { begin } from "../../src/api/begin.js";
import { resultOf } from "../../src/count/summary.js";
import { fromPairs } from "../../src/index.js";
import { Count } from "../../src/run/counting.js";
import { bruteCycles } from "../support/brute-force.js";
import { planFinely } from "../support/split.js";

export const GOALS = ["count", "count-per-vertex", "count-per-edge"];

function edgeName(from, to, directed) {
  return (directed ? [from, to] : [from, to].sort()).join(">");
}

/** Counts by "SUBJECT LENGTH". `bundles` are `[from, to, positive rows, negative rows]`, one for each edge. */
export async function countBy(name, bundles, directed, goal, query, units = 1) {
  const pairs = bundles.flatMap(([from, to, positive = 1, negative = 0]) =>
    Array.from({ length: positive + negative }, (_, row) => [from, to, { weight: row < positive ? 2 : -3 }]),
  );
  const { problem, session } = await begin(fromPairs(pairs, { directed }), { ...query, threads: 1 }, goal);
  const count = await Count.open(problem, await planFinely(problem, 0, name, units), session);
  await count.run();
  const entries = [resultOf(count.ledger()).found].flat().flatMap(({ vertex = "", source, target, counts }) => {
    const subject = source === undefined ? vertex : edgeName(source, target, directed);
    return counts.map(({ length, count }) => [`${subject} ${length}`, count]);
  });
  return Object.fromEntries(entries);
}

/** The same, by going along every cycle of vertices and keeping the picks of rows with each sign so far. */
export function bruteCount(bundles, directed, goal, { sign, ...bounds }) {
  const rowsOf = new Map(bundles.map(([from, to, ...rows]) => [edgeName(from, to, directed), rows.map(BigInt)]));
  const counts = {};
  for (const cycle of bruteCycles(bundles, { directed, ...bounds })) {
    const edges = cycle.map((v, i) => edgeName(v, cycle[(i + 1) % cycle.length], directed));
    let [positive, negative] = [1n, 0n];
    for (const [plus, minus] of edges.map((edge) => rowsOf.get(edge)))
      [positive, negative] = [positive * plus + negative * minus, positive * minus + negative * plus];
    const picks = { positive, negative }[sign] ?? positive + negative;
    const subjects = { count: [""], "count-per-vertex": cycle, "count-per-edge": edges }[goal];
    for (const key of picks > 0n ? subjects.map((subject) => `${subject} ${cycle.length}`) : [])
      counts[key] = (counts[key] ?? 0n) + picks;
  }
  return counts;
}

/** Without loops and repeats. */
export function distinct(edges, directed) {
  return [...new Map(edges.map((edge) => [edgeName(...edge, directed), edge])).values()].filter(([a, b]) => a !== b);
}
