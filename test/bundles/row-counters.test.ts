import fc from "fast-check";
import { expect, test } from "vitest";
import { RisingCounter, WindowCounter } from "../../src/count/bundles/row-counter.js";
import { countBySliding } from "../../src/count/bundles/sliding-counter.js";
import { firstNear } from "../../src/enumerate/bundles/kernel/ticks.js";
import { TimedCycle } from "../../src/enumerate/bundles/kernel/timed-cycle.js";
import { sortByValue } from "../../src/graph/sort-by-value.js";
import { buildTimeline } from "../../src/graph/timeline.js";
import { holds } from "../support/graphs.js";

const ascending = (values) => values.toSorted((a, b) => a - b);
const timesOfArcs = fc.array(fc.array(fc.nat(9), { minLength: 1, maxLength: 5 }).map(ascending), {
  minLength: 2,
  maxLength: 5,
});

test("each way of counting a cycle's rows agrees with trying every choice", () =>
  holds(
    fc.property(timesOfArcs, fc.nat(10), (arcs, window) => {
      const timeline = buildTimeline(Float64Array.from(arcs.flat()), window);
      const ticks = timeline.tickOfRow;
      const cycle = new TimedCycle(arcs.length);
      cycle.length = arcs.length;
      for (const [i, times] of arcs.entries()) cycle.first[i + 1] = cycle.end[i] = cycle.first[i] + times.length;

      const choices = arcs.reduce((some, times) => some.flatMap((one) => times.map((time) => [...one, time])), [[]]);
      const within = choices.filter((times) => Math.max(...times) - Math.min(...times) <= window);
      const rising = within.filter((times) => times.filter((time, i) => time <= times.at(i - 1)).length === 1);
      expect(new WindowCounter(ticks, timeline, arcs.length).count(cycle)).toBe(within.length);
      expect(new RisingCounter(ticks, timeline, arcs.length).count(cycle)).toBe(rising.length);
      expect(countBySliding(cycle, ticks, timeline.windowFirst)).toBe(rising.length);
    }),
  ));

test("a search among ticks ends in the same place from every guess", () => {
  const ticks = Int32Array.of(9, 1, 1, 2, 4, 4, 4, 4, 5, 7, 7, 8, 0);
  for (let tick = 0; tick <= 9; tick++) {
    const expected = 1 + ticks.slice(1, 12).filter((other) => other < tick).length;
    for (let guess = 1; guess <= 12; guess++) expect(firstNear(ticks, 1, 12, tick, guess)).toBe(expected);
  }
});

test("rows are sorted by value and then by number, however the values crowd or spread", () => {
  const value = fc.oneof(fc.nat(3), fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }));
  const lists = [value, fc.nat(3), fc.oneof(fc.nat(200), fc.constant(1e12))].map((one) =>
    fc.array(one, { size: "max", maxLength: 300 }),
  );
  return holds(
    fc.property(fc.oneof(...lists), (values) => {
      const order = new Int32Array(values.length);
      sortByValue(Float64Array.from(values), order, new Int32Array(values.length));
      expect([...order]).toEqual([...values.keys()].sort((a, b) => values[a] - values[b]));
    }),
    60,
  );
});

test.each([
  [[5, 7, 7, 20], 2.5],
  [[20, 7, -5e12, 7, 5], 2],
  [[0.3, 0.1, 0.4, 0.1], 0.2],
])("the times %j become ticks, with a window of %d", (times, window) => {
  const { tickOfRow, rowsInOrder, windowFirst, windowLast } = buildTimeline(Float64Array.from(times), window);
  const distinct = ascending([...new Set(times)]);
  const areNear = (a, b) => Math.round(10 * Math.abs(a - b)) <= 10 * window;
  expect([...tickOfRow]).toEqual(times.map((time) => distinct.indexOf(time)));
  expect([...rowsInOrder]).toEqual([...times.keys()].sort((a, b) => times[a] - times[b]));
  expect([...windowFirst]).toEqual(distinct.map((a) => distinct.findIndex((b) => areNear(a, b))));
  expect([...windowLast]).toEqual(distinct.map((a) => distinct.findLastIndex((b) => areNear(a, b))));
});
