// Graphs too large for brute force, where levels are sparse for some roots and full for others.
import { expect, test } from "vitest";
import { LengthCounter } from "../../src/count/by-search/length-counter.js";
import { method as closedForms } from "../../src/count/short/closed-forms.js";
import { method as tailSearch } from "../../src/count/short/tail-search.js";
import { Tally } from "../../src/count/tally.js";
import { method as auto } from "../../src/enumerate/auto.js";
import { Random } from "../../src/graph/random.js";
import { finish } from "../../src/graph/work-unit.js";
import { preparedOf } from "../support/graphs.js";
import { randomEdges } from "./families.js";
import { KINDS, randomRanges, runMethod, shuffled } from "./run-method.js";

function countBySearch({ graph, bounds }) {
  const [counter, tally] = [new LengthCounter(bounds.maxLength), new Tally()];
  counter.open(tally);
  finish(auto.open({ graph, bounds })({ firstRoot: 0, endRoot: graph.vertexCount }, counter));
  counter.flush();
  return tally.entries();
}

test.each(KINDS)("both methods agree with plain search on %s graphs of hundreds of vertices", (_, directed, shape) => {
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed);
    const edges = shape(randomEdges(400, 800, { seed, skew: 1 + 1.5 * random.next(), mutualShare: random.next() }));
    const maxLength = 4 + (seed % 6);
    const prepared = preparedOf(edges, { directed, maxLength, sort: seed < 8 });
    const ranges = randomRanges(0, prepared.graph.vertexCount, random);
    const units = shuffled(ranges, random).map(([firstRoot, endRoot]) => ({ firstRoot, endRoot }));
    const expected = countBySearch(prepared);
    expect(expected.at(-1)[0]).toBe(maxLength);
    expect(runMethod(tailSearch, prepared, units)).toEqual(expected);
    if (maxLength <= 7) expect(runMethod(closedForms, prepared, units)).toEqual(expected);
  }
});
