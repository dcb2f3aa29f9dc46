import { expect } from "vitest";
import { Tally } from "../../src/count/tally.js";
import { finish } from "../../src/graph/work-unit.js";
import { plainCount } from "../support/methods.js";

/** A name, whether the graph is directed, and what to make of an edge list. */
export const KINDS = [
  ["directed", true, (edges) => edges],
  ["symmetric", true, (edges) => edges.flatMap((edge) => [edge, edge.toReversed()])],
  ["undirected", false, (edges) => edges],
];

/** Runs a method as two threads would, taking tasks and units in turn. Returns ascending `[length, count]` pairs. */
export function runMethod(method, { graph, bounds }, units = [{ firstRoot: 0, endRoot: graph.vertexCount }]) {
  const assignment = plainCount({ graph, bounds });
  const { tables, phases = [] } = method.createTables(assignment);
  const counters = [0, 1].map(() => method.open({ ...assignment, tables }));
  for (const [phase, tasks] of phases.entries()) {
    for (let task = tasks - 1; task >= 0; task--) finish(counters[task % 2].fillTables(phase, task));
  }
  const tally = new Tally();
  for (const [i, unit] of units.entries()) finish(counters[i % 2].count(unit, tally));
  return tally.entries().map(([length, sum]) => {
    const divisor = BigInt(method.divisor(length, assignment.question));
    expect(sum % divisor).toBe(0n);
    return [length, sum / divisor];
  });
}

export function shuffled(items, random) {
  const result = [];
  for (const item of items) result.splice(random.below(result.length + 1), 0, item);
  return result;
}

/** Cuts `first..end` into ranges at random. */
export function randomRanges(first, end, random) {
  const ranges = [];
  for (let from = first; from < end; from = ranges.at(-1)[1]) ranges.push([from, from + 1 + random.below(end - from)]);
  return ranges;
}
