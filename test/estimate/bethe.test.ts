import fc from "fast-check";
import { expect, test } from "vitest";
import { entropyOf, log10Of } from "../../src/count/logarithms.js";
import { method as subsetMethod } from "../../src/count/spectrum/subsets.js";
import { estimateByBethe } from "../../src/estimate/bethe.js";
import { fitGaussian } from "../../src/estimate/gaussian-fit.js";
import { finish } from "../../src/graph/work-unit.js";
import { diamondRing, grid, randomGraph } from "../spectrum/families.js";
import { runMethod } from "../spectrum/run-method.js";
import { holds, preparedOf, ring, smallGraphs } from "../support/graphs.js";
import { disjoint, propagated } from "./run-estimate.js";

/** A ring with a chord from each vertex to the one opposite: every degree is 3. */
const cubic = (count) => [...ring(count), ...Array.from({ length: count / 2 }, (_, v) => [v, v + count / 2])];

test.each([40, 8000])("on a cubic graph of %i vertices the curve is the known closed form", (count) => {
  // For degree 3 and a share x of the vertices.
  const xLogX = (x) => x * Math.log(x);
  const logCount = (x) => count * (-xLogX(1 - x) + 1.5 * xLogX(1 - (2 * x) / 3) + x * Math.log(2));
  const { lengths, unconverged } = propagated(cubic(count));
  expect(unconverged).toBe(0);
  expect(lengths.at(-1).length).toBeGreaterThan(0.995 * count);
  for (const { length, log10 } of lengths.filter(({ length }) => length < count)) {
    expect((log10 * Math.LN10) / logCount(length / count)).toBeCloseTo(1, 2);
  }
});

test.each([1, 2, 3])("the entropy of random graph %i is within 3% of exact, and the counts run high", (seed) => {
  const edges = randomGraph(19, 70, seed);
  const exact = runMethod(subsetMethod, edges, { directed: false }).counts.map(([, count]) => log10Of(count));
  const { lengths, notes, fit } = propagated(edges);
  const logarithms = lengths.map(({ log10 }) => log10);
  expect(Math.abs(entropyOf(logarithms) / entropyOf(exact) - 1)).toBeLessThan(0.03);
  expect(Math.max(...logarithms)).toBeGreaterThan(Math.max(...exact));
  expect(Math.abs(fit.b - 3 - exact.indexOf(Math.max(...exact)))).toBeLessThan(1);
  expect(notes[0]).toMatch(/run high/);
});

test("bounds cut the curve without changing it", () => {
  const edges = randomGraph(60, 200);
  const whole = propagated(edges).lengths;
  for (const [minLength, maxLength] of [
    [3, 8],
    [20, 30],
    [55, 58],
  ]) {
    const part = propagated(edges, { minLength, maxLength }).lengths;
    expect(part).toEqual(whole.filter(({ length }) => length >= minLength && length <= maxLength));
  }
});

test("components add up, a ring is one cycle, and a bipartite graph has no odd lengths", () => {
  const one = propagated(grid(4, 5)).lengths;
  const { lengths } = propagated(disjoint(grid(4, 5), grid(4, 5), ring(99)));
  expect(one.map(({ length }) => length)).toEqual([4, 6, 8, 10, 12, 14, 16, 18, 20]);
  for (const [i, { log10 }] of one.entries()) expect(lengths[i].log10).toBeCloseTo(log10 + Math.log10(2), 2);
  expect(lengths.at(-1)).toEqual({ length: 99, log10: 0, reliable: true });
});

test("any graph gives finite counts, long chains included", () => {
  const expectFinite = ({ lengths, fit }) => {
    expect([...lengths.map(({ log10 }) => log10), ...Object.values(fit ?? {})].every(Number.isFinite)).toBe(true);
  };
  holds(fc.property(smallGraphs(12, 30), (edges) => expectFinite(propagated(edges))));
  for (const edges of [diamondRing(500), [...ring(20_000), [0, 2]], [...ring(20_000), [0, 9000], [5, 7]]]) {
    const estimate = propagated(edges);
    expect(estimate.lengths.length).toBeGreaterThan(0);
    expectFinite(estimate);
  }
});

test("points that do not converge are counted, and their lengths are marked", () => {
  const twoHubs = Array.from({ length: 60 }, (_, i) => [i % 2, 2 + (i >> 1)]);
  const { lengths, points, unconverged, notes } = propagated(twoHubs);
  expect(unconverged).toBeGreaterThan(0);
  expect(notes.join()).toContain(`${unconverged} of ${points} points did not converge`);
  expect(lengths.some(({ reliable }) => !reliable)).toBe(true);
});

test("a large component pauses within its sweeps", () => {
  const { graph, bounds } = preparedOf(randomGraph(5000, 40_000), {
    directed: false,
    minLength: 4000,
    maxLength: 4000,
  });
  const { points } = finish(estimateByBethe(graph, bounds));
  expect([...estimateByBethe(graph, bounds)].length).toBeGreaterThan(5 * points);
});

test("the fit recovers a Gaussian of any height, and refuses what is not one", () => {
  const rows = (log10At) => Array.from({ length: 40 }, (_, i) => ({ length: i + 3, log10: log10At(i + 3) }));
  const fit = fitGaussian(rows((length) => 500 - ((length - 30.5) / 4) ** 2 / Math.LN10));
  expect(fit).toEqual({ log10a: expect.closeTo(500, 6), b: expect.closeTo(30.5, 6), c: expect.closeTo(4, 6) });
  expect(fitGaussian(rows((length) => length ** 2 / 500))).toBeUndefined();
  expect(fitGaussian(rows(() => 1).slice(0, 2))).toBeUndefined();
});
