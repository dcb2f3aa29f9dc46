// Random questions about small graphs with weights and times, rich in ties and parallel edges.
import { Random } from "../../src/graph/random.js";
import { fromPairs } from "../../src/index.js";

export const ASPECTS = [
  "bounds",
  "through",
  "avoid",
  "chordless",
  "multigraph",
  "weight",
  "value",
  "carry",
  "sign",
  "window",
  "increasing",
  "baseline",
  "algorithm",
];

/** A graph, its rows as `bruteRowCycles` takes them, and a query that uses the given aspects. */
export function scenario(edges, seed, aspects) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const has = (aspect) => aspects.includes(aspect);
  const lightest = pick([0, 0, 1, -3]);
  const rows = edges.map(([from, to]) => [from, to, lightest + random.below(6), random.below(pick([4, 12, 40]))]);
  if (has("sign")) for (const row of rows) row[2] = (row[2] || 1) * pick([1, 1, -1]);
  const isTimed = has("window") || has("increasing") || (has("multigraph") && random.next() < 0.2);
  const someVertices = () => Array.from({ length: 1 + random.below(2) }, () => pick(pick(edges)));

  const query = { threads: 1, sort: random.next() < 0.7, multigraph: has("multigraph") || has("carry") || isTimed };
  if (has("bounds")) query.minLength = 1 + random.below(4);
  if (has("bounds")) query.maxLength = query.minLength + random.below(4);
  if (has("through")) query.through = someVertices();
  if (has("avoid")) query.avoid = someVertices().filter((v) => !query.through?.includes(v));
  if (has("chordless")) query.chordless = true;
  if (has("weight")) query.maxWeight = random.below(14) + lightest;
  if (has("value")) {
    query.combine = pick(["sum", "product", "min", "max"]);
    const span = { sum: 14, product: 30, min: 4, max: 6 }[query.combine];
    const [low, high] = [0, 0].map(() => random.below(span) + 2 * Math.min(0, lightest)).sort((a, b) => a - b);
    const bounds = [{ maxWeight: high }, { minWeight: low, maxWeight: Infinity }, { minWeight: low, maxWeight: high }];
    Object.assign(query, pick(bounds));
  }
  if (has("carry")) query.carry = { low: pick([-1, 0, 0.2, 0.5, 0.6, 1]), high: pick([1, 1.5, 2, 2.5, 5]) };
  if (has("sign")) query.sign = pick(["positive", "negative"]);
  if (has("window")) query.window = random.below(14);
  if (has("increasing")) query.increasing = true;
  if (has("algorithm") && !has("chordless") && !has("window") && !has("increasing")) {
    query.algorithm = pick(["johnson", "lc-cycles", "liu-wang", "eia"]);
  }
  const directed = random.next() < 0.6;
  const graphOf = (some) =>
    fromPairs(
      some.map(([from, to, weight, time]) => [from, to, isTimed ? { weight, time } : { weight }]),
      { directed },
    );
  if (has("baseline")) {
    const share = pick([0.5, 0.8, 0.95]);
    const earlier = [[98, 99, 1, 0], ...rows.filter(() => random.next() < share)].toReversed();
    const isSame = (a, b) => (a[0] === b[0] && a[1] === b[1]) || (!directed && a[0] === b[1] && a[1] === b[0]);
    query.baseline = graphOf(earlier);
    query.isNew = rows.map((row) => !earlier.some((old) => isSame(row, old) && (!isTimed || old[3] === row[3])));
  }
  return { rows, directed, query, graph: graphOf(rows) };
}
