import { expect, test } from "vitest";
import { tailOffer } from "../../src/count/short/offers.js";
import { completeDigraph, preparedOf, ring } from "../support/graphs.js";
import { methodsChosen as methodsFor, plainCount } from "../support/methods.js";
import { randomEdges, shifted } from "./families.js";

const skewed = randomEdges(500, 5000, { skew: 3, mutualShare: 0.3 });
const sparse = randomEdges(5000, 12_000);
const triangles = Array.from({ length: 2000 }, (_, i) => shifted(ring(3), 10_000 + 3 * i)).flat();

test.each([4, 5, 6, 7])("a graph with hubs gets the closed forms up to length %i", async (maxLength) => {
  expect(await methodsFor(skewed, { maxLength })).toEqual(["closed-forms"]);
  expect(await methodsFor(skewed, { maxLength, directed: false, sort: false })).toEqual(["closed-forms"]);
});

test.each([2, 3, 5, 7, 8, 12, Infinity])(
  "graphs with few cycles are left to plain search up to length %d",
  async (maxLength) => {
    expect(await methodsFor(sparse, { maxLength })).toEqual(["search"]);
    expect(await methodsFor(triangles, { maxLength })).toEqual(["search"]);
    expect(await methodsFor(ring(1000), { maxLength, directed: false })).toEqual(["search"]);
  },
);

test("a small clique in a large sparse graph is not overlooked", async () => {
  expect(await methodsFor([...sparse, ...completeDigraph(30)], { maxLength: 7, sort: false })).toEqual([
    "closed-forms",
  ]);
});

test("the closed forms take the small components along with a large one", async () => {
  expect(await methodsFor([...skewed, ...triangles], { maxLength: 6 })).toEqual(["closed-forms"]);
});

test.each([9, 12])(
  "past the closed forms, at length %i, only the component rich in cycles gets the tail search",
  async (maxLength) => {
    expect(await methodsFor([...skewed, ...triangles], { maxLength })).toEqual(["search", "tail-tables"]);
  },
);

test("cycles through a vertex never get the closed forms, which count whole components", async () => {
  expect(await methodsFor(skewed, { maxLength: 4, through: [0] })).toEqual(["search"]);
  expect(await methodsFor(skewed, { maxLength: 6, through: [0] })).toEqual(["tail-tables"]);
});

test("a maze of dead ends is left to plain search, which has locks", async () => {
  // Every way out of the clique leads back to 1 or 2, and a path from 0 has to pass both to get in.
  const clique = Array.from({ length: 30 }, (_, i) => 3 + i);
  const doors = clique.flatMap((v) => [
    [2, v],
    [v, 1],
    [v, 2],
  ]);
  const edges = [...ring(3), ...doors, ...shifted(completeDigraph(30), 3)];
  expect(await methodsFor(edges, { maxLength: 14, through: [0] })).toEqual(["search"]);
});

test("an offer does not depend on what was asked before", () => {
  const [used, fresh] = [preparedOf(skewed).graph, preparedOf(skewed).graph];
  const offerOf = (graph, maxLength) =>
    tailOffer(plainCount({ graph, bounds: { minLength: 1, maxLength } }), 0, Infinity);
  for (const maxLength of [2, 9, 5]) offerOf(used, maxLength);
  for (const maxLength of [8, 10]) expect(offerOf(used, maxLength)).toEqual(offerOf(fresh, maxLength));
});
