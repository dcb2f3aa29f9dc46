// A minimum cycle basis, by Horton's greedy rule: candidates are taken lightest first, unless they are sums of those
// already taken. A cycle is relevant, that is in some minimum basis, if it is no sum of strictly lighter ones. Vismara
// showed that the cycles of a family differ only by lighter ones, so one of them answers for all.
//
// Candidates are made one band of weights at a time, so that searches go no further than the basis needs. In each band
// the roots are just enough to touch every cycle that is not yet a sum, and a cycle is found only from its first root.
import { degreeOf, findArc } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { Meter } from "../meter.js";
import { levelsFrom, numbersWhere, tailsOf } from "../network.js";
import { type Family, PathTree, type Weighted } from "./path-tree.js";
import { Quotient } from "./quotient.js";

/** Cycles as their arcs in order, lightest first. `undefined` is a pause. */
export type Rings = Generator<number[] | undefined, void, void>;

interface Candidate extends Family {
  cycle: number[];
}

/** Each weight up to this is a band by itself; after that the bands grow. */
const LONGEST_SINGLE_BAND = 12;
const BAND_RATIO = 1.3;
/** With at most so many cycles missing, the remainders that candidates leave are few, and worth comparing. */
const FEW_MISSING = 64;
const HUB_DEGREE = 64;

export class RingFinder {
  private readonly graph: Weighted;
  private readonly edges: Int32Array;
  /** By decreasing degree. */
  private readonly hubs: Int32Array;
  private readonly meter = new Meter();
  private readonly quotient: Quotient;
  private readonly tree: PathTree;
  private readonly isRoot: Uint8Array;

  /** `weights` are whole numbers, one for each arc. */
  constructor({ out, vertexCount, componentStarts }: PreparedGraph, weights: Float64Array | undefined) {
    const tails = tailsOf(out);
    const opposite = tails.map((v, arc) => findArc(out, out.neighbours[arc], v));
    this.graph = { out, tails, opposite, weights };
    this.edges = numbersWhere(tails.length, (arc) => arc < opposite[arc]);
    this.hubs = numbersWhere(vertexCount, (v) => degreeOf(out, v) >= HUB_DEGREE).sort(
      (a, b) => degreeOf(out, b) - degreeOf(out, a),
    );
    // A breadth-first forest leaves few edges open when only a few long cycles are missing, and so few roots.
    const { parent } = levelsFrom(out, componentStarts.subarray(0, -1));
    const heads = out.neighbours;
    const offForest = this.edges.filter(
      (arc) => parent[heads[arc]] !== tails[arc] && parent[tails[arc]] !== heads[arc],
    );
    this.quotient = new Quotient(tails.length, offForest, this.meter);
    this.tree = new PathTree(this.graph, this.meter);
    this.isRoot = new Uint8Array(vertexCount);
  }

  /** Gives a minimum basis, or all relevant cycles, for which weights must be positive. */
  *rings(relevant: boolean): Rings {
    const { quotient, graph } = this;
    for (let low = graph.weights ? -1 : 2; quotient.dimension > 0; ) {
      const lightestOpen = this.chooseRoots();
      const high = Math.max(low + 1, low < LONGEST_SINGLE_BAND ? 0 : Math.ceil(BAND_RATIO * low), lightestOpen);
      yield* this.band(low, high, relevant);
      yield;
      low = high;
    }
  }

  /** Returns the least weight of an open edge. */
  private chooseRoots(): number {
    const { quotient, graph, isRoot } = this;
    let lightestOpen = Number.POSITIVE_INFINITY;
    let count = 0;
    isRoot.fill(0);
    for (const edge of this.edges) {
      if (!quotient.isOpen(edge)) continue;
      count += 1 - isRoot[graph.tails[edge]];
      isRoot[graph.tails[edge]] = 1;
      lightestOpen = Math.min(lightestOpen, graph.weights?.[edge] ?? 1);
    }
    // A hub that is a root is searched once, and is then out of the way of all the roots around it.
    for (const hub of this.hubs.subarray(0, count)) isRoot[hub] = 1;
    return lightestOpen;
  }

  private *band(low: number, high: number, relevant: boolean): Rings {
    const { quotient, tree, isRoot, meter } = this;
    const candidates: Candidate[] = [];
    const chosen: number[][] = [];
    const lightest = new Map<string, number>();
    const consider = (family: Family): void => {
      const cycle = tree.prototype(family);
      // Nothing lighter is to come, so a basis can take such a cycle at once.
      if (!relevant && family.weight === low + 1) {
        if (quotient.choose(this.edgesOf(cycle))) chosen.push(cycle);
        return;
      }
      const remainder = quotient.remainderOf(this.edgesOf(cycle));
      if (remainder.length === 0) return;
      if (quotient.dimension <= FEW_MISSING) {
        // Candidates that leave the same remainder differ by a sum of chosen cycles, so a heavier one is of no use.
        const key = remainder.sort().join();
        const rival = lightest.get(key) ?? Number.POSITIVE_INFINITY;
        if (relevant ? rival < family.weight : rival <= family.weight) return;
        lightest.set(key, family.weight);
      }
      candidates.push({ root: family.root, weight: family.weight, arcs: family.arcs, cycle });
    };
    for (let root = isRoot.indexOf(1); root >= 0 && quotient.dimension > 0; root = isRoot.indexOf(1, root + 1)) {
      tree.grow(root, high / 2, isRoot);
      tree.families(low, high, relevant, consider);
      if (chosen.length > 0) yield* chosen.splice(0);
      if (meter.isDue()) yield;
    }

    candidates.sort((a, b) => a.weight - b.weight);
    for (let first = 0, end = 0; first < candidates.length && quotient.dimension > 0; first = end) {
      while (end < candidates.length && candidates[end].weight === candidates[first].weight) end++;
      const equals = candidates.slice(first, end);
      if (relevant) yield* this.relevantAmong(equals);
      for (const { cycle } of equals) {
        if (quotient.choose(this.edgesOf(cycle)) && !relevant) yield cycle;
        if (meter.isDue()) yield;
      }
    }
  }

  /** The families must weigh the same, and all that is chosen must weigh less. */
  private *relevantAmong(families: Candidate[]): Rings {
    let grownFrom = -1;
    for (const family of families) {
      if (this.meter.isDue()) yield;
      if (this.quotient.remainderOf(this.edgesOf(family.cycle)).length === 0) continue;
      if (family.root !== grownFrom) this.tree.grow(family.root, family.weight / 2, this.isRoot);
      grownFrom = family.root;
      yield* this.tree.members(family);
    }
  }

  private edgesOf(cycle: number[]): number[] {
    const { opposite } = this.graph;
    return cycle.map((arc) => Math.min(arc, opposite[arc]));
  }
}
