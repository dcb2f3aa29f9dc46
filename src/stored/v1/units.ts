import { degreeOf, findArc, firstAtMost } from "../../graph/adjacency.js";
import { componentCount, type PreparedGraph } from "../../graph/prepared-graph.js";
import { sharedInt32 } from "../../graph/shared-arrays.js";
import type { UnitTable } from "../../plan/units.js";

export interface Grain {
  splitsInto: "branches" | "roots" | "components";
  longestPrefix: number;
  /** How many units to cut work of this cost into. */
  unitsFor(nanos: number): number;
  /** This many units' worth of cost is spread over the roots by degree, in case the estimates are wrong. */
  hedgeUnits: number;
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
    if (gathered > 0) cutter.add([first, end], gathered);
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
  return cutter.table();
}

class Cutter {
  private readonly graph: PreparedGraph;
  private readonly target: number;
  private readonly longestPrefix: number;
  private readonly starts = [0];
  private readonly fields: number[] = [];
  private readonly costs: number[] = [];

  constructor(graph: PreparedGraph, target: number, longestPrefix: number) {
    this.graph = graph;
    this.target = target;
    this.longestPrefix = longestPrefix;
  }

  add(fields: number[], cost: number): void {
    this.starts.push(this.fields.push(...fields));
    this.costs.push(cost);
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
      if (gathered > 0) this.add([root, root + 1, nextFrom, nextTo, ...prefix], gathered);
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

  table(): UnitTable {
    const starts = sharedInt32(this.starts.length);
    const fields = sharedInt32(this.fields.length);
    starts.set(this.starts);
    fields.set(this.fields);
    return { starts, fields, costs: Float64Array.from(this.costs) };
  }
}
