import { Tally } from "../../src/count/tally.js";
import { finish } from "../../src/graph/work-unit.js";
import { bruteCycles, countByLength } from "../support/brute-force.js";
import { preparedOf } from "../support/graphs.js";
import { plainCount } from "../support/methods.js";

export const MEMORY_LIMIT = 4e9;

/** Counts `edges` with `method`, in the finest units that it accepts. `searched` lists the units that it gave up. */
export function runMethod(method, edges, { memoryLimit = MEMORY_LIMIT, ...options } = {}) {
  const { graph, bounds } = preparedOf(edges, options);
  const { directed, out } = graph;
  const searched = [];
  function* search(unit, tally) {
    searched.push(unit);
    const arcs = Array.from(graph.inputVertex).flatMap((_, v) =>
      Array.from(out.neighbours.subarray(out.offsets[v], out.offsets[v + 1]), (w) => [v, w]),
    );
    const cycles = bruteCycles(arcs, { directed, ...bounds });
    tally.addAll(countByLength(cycles.filter(([root]) => root >= unit.firstRoot && root < unit.endRoot)));
    yield;
  }
  const assignment = plainCount({ graph, bounds }, memoryLimit);
  const counter = method.open({ ...assignment, tables: method.createTables?.(assignment).tables, search });
  const cuts = method.splitsInto === "roots" ? [...Array(graph.vertexCount + 1).keys()] : graph.componentStarts;
  const tally = new Tally();
  for (let i = cuts.length - 1; i > 0; i--) finish(counter.count({ firstRoot: cuts[i - 1], endRoot: cuts[i] }, tally));
  const counts = tally
    .entries()
    .map(([length, sum]) => [length, sum / BigInt(method.divisor?.(length, assignment.question) ?? 1)]);
  return { counts, searched };
}

/** What the methods must give: the brute-force counts, without loops. */
export function expectedCounts(edges, { through, minLength = 1, ...options } = {}) {
  const cycles = bruteCycles(edges, { ...options, minLength: Math.max(2, minLength) });
  return countByLength(cycles.filter((cycle) => !through || cycle.some((v) => through.includes(v))));
}
