import { expect, test } from "vitest";
import { shortOffer } from "../../src/count/short/index.js";
import { componentCount } from "../../src/graph/prepared-graph.js";
import { completeDigraph, preparedOf, ring } from "../support/graphs.js";
import { randomEdges, shifted } from "./families.js";

/** The names of the methods offered for a graph's components, each once. */
function methodsFor(edges, options) {
  const { graph, bounds } = preparedOf(edges, options);
  const offers = Array.from({ length: componentCount(graph) }, (_, c) => shortOffer(graph, c, bounds));
  for (const offer of offers) if (offer) expect(Number.isFinite(offer.cost) && offer.cost > 0).toBe(true);
  return [...new Set(offers.map((offer) => offer?.method.name ?? "search"))].sort();
}

const skewed = randomEdges(500, 5000, { skew: 3, mutualShare: 0.3 });
const sparse = randomEdges(5000, 12_000);
const triangles = Array.from({ length: 2000 }, (_, i) => shifted(ring(3), 10_000 + 3 * i)).flat();

test.each([4, 5, 6, 7])("a graph with hubs gets the closed forms up to length %i", (maxLength) => {
  expect(methodsFor(skewed, { maxLength })).toEqual(["closed-forms"]);
  expect(methodsFor(skewed, { maxLength, directed: false, sort: false })).toEqual(["closed-forms"]);
});

test.each([2, 3, 5, 7, 8, 12, Infinity])(
  "graphs with few cycles are left to plain search up to length %d",
  (maxLength) => {
    expect(methodsFor(sparse, { maxLength })).toEqual(["search"]);
    expect(methodsFor(triangles, { maxLength })).toEqual(["search"]);
    expect(methodsFor(ring(1000), { maxLength, directed: false })).toEqual(["search"]);
  },
);

test("a small clique in a large sparse graph is not overlooked", () => {
  expect(methodsFor([...sparse, ...completeDigraph(30)], { maxLength: 7, sort: false })).toEqual(["closed-forms"]);
});

test("the closed forms take the small components along with a large one", () => {
  expect(methodsFor([...skewed, ...triangles], { maxLength: 6 })).toEqual(["closed-forms"]);
});

test.each([8, 9, 12])(
  "past the closed forms, at length %i, only the component rich in cycles gets the tail search",
  (maxLength) => {
    expect(methodsFor([...skewed, ...triangles], { maxLength })).toEqual(["search", "tail-tables"]);
  },
);

test("cycles through a vertex never get the closed forms, which count whole components", () => {
  expect(methodsFor(skewed, { maxLength: 4, through: [0] })).toEqual(["search"]);
  expect(methodsFor(skewed, { maxLength: 6, through: [0] })).toEqual(["tail-tables"]);
});

test("a maze of dead ends is left to plain search, which has locks", () => {
  // Every way out of the clique leads back to 1 or 2, and a path from 0 has to pass both to get in.
  const clique = Array.from({ length: 30 }, (_, i) => 3 + i);
  const doors = clique.flatMap((v) => [
    [2, v],
    [v, 1],
    [v, 2],
  ]);
  const edges = [...ring(3), ...doors, ...shifted(completeDigraph(30), 3)];
  expect(methodsFor(edges, { maxLength: 14, through: [0] })).toEqual(["search"]);
});

test("an offer does not depend on what was asked before", () => {
  const [used, fresh] = [preparedOf(skewed).graph, preparedOf(skewed).graph];
  const offerOf = (graph, maxLength) => shortOffer(graph, 0, { minLength: 1, maxLength });
  for (const maxLength of [2, 9, 5]) offerOf(used, maxLength);
  for (const maxLength of [8, 6]) expect(offerOf(used, maxLength)).toEqual(offerOf(fresh, maxLength));
});
