import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../src/graph/random.js";
import { countCycles, fromPairs, listCycles, OptionError } from "../src/index.js";
import { bruteCycles, cycleKey } from "./support/brute-force.js";
import { completeDigraph, holds, ring } from "./support/graphs.js";
import { run, scratch } from "./support/processes.js";
import { collect } from "./support/split.js";

const { file } = scratch();
const keysOf = (cycles, directed) => cycles.map((cycle) => cycleKey(cycle.vertices ?? cycle, directed)).sort();

test("only the cycles through a new edge are found, even beside a tangle that leads nowhere", () => {
  // The tangle's only doors are 1 and 2, so a path that has passed both finds tens of thousands of dead ends in it.
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const random = new Random(seed);
    const tangle = completeDigraph(9).filter(() => random.next() < 0.95);
    const doors = [3, 4, 5].flatMap((v) => [
      [2, v],
      [v + 3, 1],
      [v + 5, 2],
    ]);
    const old = [[1, 2], [2, 20], [20, 0], [2, 0], [1, 20], ...doors, ...tangle.map((ends) => ends.map((v) => v + 3))];
    const found = await collect(
      listCycles(fromPairs([[0, 1], ...old]), { baseline: fromPairs(old), sort: seed % 2 === 0 }),
    );
    expect(keysOf(found)).toEqual(keysOf(bruteCycles([[0, 1], ...old.slice(0, 5)])));
  });
  return holds(property, 4);
});

test("one new edge beside countless old cycles is answered at once", async () => {
  const old = [...completeDigraph(40), [0, "new"]];
  const { counts } = await countCycles(fromPairs([...old, ["new", 0]]), { baseline: fromPairs(old) });
  expect(counts).toEqual([{ length: 2, count: 1n }]);
});

test("a long ring that is all new is one cycle", async () => {
  const { counts } = await countCycles(fromPairs(ring(20_000)), { baseline: fromPairs([]) });
  expect(counts).toEqual([{ length: 20_000, count: 1n }]);
});

test("a baseline must have the graph's direction", async () => {
  const baseline = fromPairs(ring(3), { directed: false });
  await expect(countCycles(fromPairs(ring(3)), { baseline })).rejects.toThrow(OptionError);
});

test.each([
  ["dates", "2026-03-01", "2026-03-02 10:00:00.25", "2026-03-03"],
  ["nanoseconds", "1700000000000000001", "1700000000000000002", "1700000000000000003"],
])("with times, a row is new unless its time is the same: %s", (name, first, second, third) => {
  const earlier = file(`${name}-old.csv`, `from,to,at\nb,a,${second}\na,b,${first}\n`);
  const later = file(`${name}-new.csv`, `from,to,at\na,b,${first}\nb,a,${second}\nb,a,${third}\n`);
  const { stdout } = run(`enum --time at --edges --canonical --baseline ${earlier} ${later}`);
  expect(stdout).toBe(`2:"a,b,${first}" 4:"b,a,${third}"\n`);
});

test("the baseline is never written over", () => {
  const earlier = file("earlier.txt", "a b\n");
  expect(run(`enum --baseline ${earlier} -o ${earlier} fixtures/friends.txt`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--output and --baseline/),
  });
});

test("a count from tail tables is the count of all cycles less that of the old ones", () => {
  const property = fc.asyncProperty(fc.nat(), fc.boolean(), async (seed, directed) => {
    const random = new Random(seed);
    const edges = completeDigraph(14).filter(([from, to]) => (directed || from < to) && random.next() < 0.4);
    const old = edges.filter(() => random.next() < 0.85);
    const [graph, baseline] = [edges, old].map((pairs) => fromPairs(pairs, { directed }));
    const options = { minLength: 1 + random.below(4), maxLength: 4 + random.below(6), threads: 1 };
    const [all, earlier] = [await countCycles(graph, options), await countCycles(baseline, options)];
    expect((await countCycles(graph, { ...options, baseline })).total).toBe(all.total - earlier.total);
  });
  return holds(property, 12);
});

test("parallel edges multiply, however many choices of them are new", async () => {
  const rows = (count) => ring(30).flatMap((ends) => Array.from({ length: count }, (_, time) => [...ends, { time }]));
  const { total } = await countCycles(fromPairs(rows(10)), { baseline: fromPairs(rows(9)) });
  expect(total).toBe(10n ** 30n - 9n ** 30n);
});
