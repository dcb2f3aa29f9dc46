import { degreeOf, findArc, firstAtMost } from "../graph/adjacency.js";
import type { CostedUnit, Grain } from "../graph/method.js";
import { componentCount, type PreparedGraph } from "../graph/prepared-graph.js";
import { sharedInt32 } from "../graph/shared-arrays.js";
import type { WorkUnit } from "../graph/work-unit.js";

/** Work units in flat arrays. Unit `u` is `fields[starts[u]..starts[u + 1])`: its roots, then any branch or detail. */
export interface UnitTable {
  starts: Int32Array;
  fields: Int32Array;
  /** Estimated nanoseconds. */
  costs: Float64Array;
}

/** In place of a branch's first field. */
const HAS_DETAIL = -1;

export function unitAt({ starts, fields }: UnitTable, unit: number): WorkUnit {
  const [firstRoot, endRoot, ...rest] = fields.subarray(starts[unit], starts[unit + 1]);
  if (rest.length === 0) return { firstRoot, endRoot };
  if (rest[0] === HAS_DETAIL) return { firstRoot, endRoot, detail: rest.slice(1) };
  const [nextFrom, nextTo, ...prefix] = rest;
  return { firstRoot, endRoot, branch: { prefix, nextFrom, nextTo } };
}

export function unitTableOf(units: readonly CostedUnit[]): UnitTable {
  const starts = sharedInt32(units.length + 1);
  const all: number[] = [];
  for (const [i, { unit }] of units.entries()) {
    const { firstRoot, endRoot, branch, detail } = unit;
    const rest = detail ? [HAS_DETAIL, ...detail] : branch ? [branch.nextFrom, branch.nextTo, ...branch.prefix] : [];
    starts[i + 1] = all.push(firstRoot, endRoot, ...rest);
  }
  const fields = sharedInt32(all.length);
  fields.set(all);
  return { starts, fields, costs: Float64Array.from(units, ({ nanos }) => nanos) };
}

const NO_VERTEX_ABOVE = 0x7fffffff;

/** Cuts the roots into units of about equal cost: runs of light roots, and branches of heavy ones. */
export function cutIntoUnits(graph: PreparedGraph, rootCosts: Float64Array, grain: Grain): UnitTable {
  const { componentStarts, rootEnds, out } = graph;
  let total = 0;
  for (let root = 0; root < rootCosts.length; root++) total += rootCosts[root];
  // A cost that is no number would make its roots vanish from the plan.
  if (!Number.isFinite(total)) throw new RangeError(`the work is estimated at ${total}`);
  const unitCount = Math.max(1, grain.unitsFor(total));
  // Work too small to share stays in one piece, for which no thread is started.
  const target = unitCount > 1 ? total / unitCount : Number.POSITIVE_INFINITY;
  const hedgePerArc = (total * Math.min(1, grain.hedgeUnits / unitCount)) / (1 + out.neighbours.length);
  const cutter = new Cutter(graph, target, grain.longestPrefix);

  let first = 0;
  let gathered = 0;
  const endRun = (end: number): void => {
    if (gathered > 0) cutter.units.push({ unit: { firstRoot: first, endRoot: end }, nanos: gathered });
    first = end;
    gathered = 0;
  };
  for (let c = 0; c < componentCount(graph); c++) {
    for (let root = componentStarts[c]; root < rootEnds[c]; root++) {
      const cost = Math.max(1, rootCosts[root] + hedgePerArc * degreeOf(out, root));
      if (grain.splitsInto === "branches" && cost > 2 * target) {
        endRun(root);
        cutter.split(root, [], cost);
        first = root + 1;
        continue;
      }
      gathered += cost;
      if (gathered >= target && grain.splitsInto !== "components") endRun(root + 1);
    }
    if (gathered >= target) endRun(componentStarts[c + 1]);
  }
  endRun(graph.vertexCount);
  return unitTableOf(cutter.units);
}

class Cutter {
  private readonly graph: PreparedGraph;
  private readonly target: number;
  private readonly longestPrefix: number;
  readonly units: CostedUnit[] = [];

  constructor(graph: PreparedGraph, target: number, longestPrefix: number) {
    this.graph = graph;
    this.target = target;
    this.longestPrefix = longestPrefix;
  }

  /** Shares `cost` among the next vertices after a prefix by their degrees, and groups or splits them in turn. */
  split(root: number, prefix: number[], cost: number): void {
    const { out } = this.graph;
    const last = prefix.at(-1) ?? root;
    const nexts = out.neighbours.subarray(out.offsets[last], firstAtMost(out, last, root));
    const shares = new Float64Array(nexts.length);
    let allShares = 0;
    for (let i = 0; i < nexts.length; i++) {
      if (!prefix.includes(nexts[i])) shares[i] = 0.5 + firstAtMost(out, nexts[i], root) - out.offsets[nexts[i]];
      allShares += shares[i];
    }

    let nextTo = NO_VERTEX_ABOVE;
    let gathered = 0;
    const endGroup = (nextFrom: number): void => {
      const unit = { firstRoot: root, endRoot: root + 1, branch: { prefix, nextFrom, nextTo } };
      if (gathered > 0) this.units.push({ unit, nanos: gathered });
      nextTo = nextFrom;
      gathered = 0;
    };
    for (let i = 0; i < nexts.length; i++) {
      const part = shares[i] > 0 ? cost * (shares[i] / allShares) : 0;
      if (part > 2 * this.target && prefix.length < this.longestPrefix) {
        endGroup(nexts[i] + 1);
        this.split(root, [...prefix, nexts[i]], part);
        nextTo = nexts[i];
        continue;
      }
      if (gathered + part / 2 > this.target) endGroup(nexts[i] + 1);
      gathered += part;
    }
    // The last group reaches down to the root, and so holds the cycle that the prefix closes.
    if (findArc(out, last, root) >= 0) gathered += 1;
    endGroup(0);
  }
}
