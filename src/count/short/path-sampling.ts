// Estimates what the tail search and plain search would spend on a component, from the same random paths (Knuth's
// method: a path that had d1, d2, ... ways to go on stands for d1·d2·... paths). Like both searches, a path goes only
// where the root may still be in reach. Seeded, with exactly rounded arithmetic, so every machine agrees.

import { firstAtMost } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { Random } from "../../graph/random.js";
import { NANOSECONDS_PER_LIST, NANOSECONDS_PER_STEP } from "./degree-model.js";
import { RootDistances } from "./root-distances.js";
import { TAIL_HOPS } from "./tail-tables.js";

/** In nanoseconds. */
export interface SampledCosts {
  byTails: number;
  /** Only for paths that lead to a cycle, since locks spare plain search most of the others. */
  bySearch: number;
}

/** For an arc that a breadth-first search scans. Plain search also copies it. */
const NANOSECONDS_PER_REACHED_ARC = { tails: 4, search: 12 };
/** What plain search spends on a path that is one, two, or more hops short of the bound. */
const NANOSECONDS_PER_SEARCHED_PATH = [1, 8, 50];
/** Taking a vertex onto the path and giving it back, for the vertex and for each of its arcs. */
const NANOSECONDS_PER_TAKING = { vertex: 60, arc: 10 };
/** Next to a vertex with an arc to the root, lists are scanned again to update the tables. */
const SCANS_NEAR_ROOT = 3;
/** The probes of the first root, which usually has the most cycles, and of the others. */
const PROBES = { first: 64, other: 16 };
const NANOSECONDS_PER_PROBED_HOP = 500;
/** Sampling ends when it has taken this share of what the tail search would. */
const SHARE_SPENT = 0.01;
const MOST_ROUNDS = 32;

export class PathSampler {
  private readonly graph: PreparedGraph;
  private readonly distances: RootDistances;

  constructor(graph: PreparedGraph) {
    this.graph = graph;
    this.distances = new RootDistances(graph.in);
  }

  /** `longest` exceeds `TAIL_HOPS`. The more is at stake, the more rounds are averaged. */
  sample(component: number, longest: number, atStake = Number.POSITIVE_INFINITY): SampledCosts {
    const random = new Random(1);
    const costs = { byTails: 0, bySearch: 0 };
    let spent = 0;
    for (let rounds = 1; ; rounds++) {
      spent += this.addRound(component, longest, random, costs);
      const mean = { byTails: costs.byTails / rounds, bySearch: costs.bySearch / rounds };
      if (rounds === MOST_ROUNDS || spent > SHARE_SPENT * Math.min(atStake, mean.byTails)) return mean;
    }
  }

  /** Adds one estimate to `costs`, and returns the nanoseconds that it took, by the same measure. */
  private addRound(component: number, longest: number, random: Random, costs: SampledCosts): number {
    const { graph, distances } = this;
    const first = graph.componentStarts[component];
    const rootCount = graph.rootEnds[component] - first;
    const depth = Math.max(longest - TAIL_HOPS, longest >> 1);
    let spent = 0;
    // Early roots own most paths, so one root stands for a range that doubles in size.
    for (let rank = 0; rank < rootCount; rank = 2 * rank + 1) {
      const roots = Math.min(rank + 1, rootCount - rank);
      const root = first + rank + random.below(roots);
      distances.open(root, depth);
      const reaching = NANOSECONDS_PER_REACHED_ARC.tails * distances.steps[depth];
      costs.byTails += roots * reaching;
      costs.bySearch += roots * NANOSECONDS_PER_REACHED_ARC.search * distances.steps[longest >> 1];
      const probes = rank === 0 ? PROBES.first : PROBES.other;
      for (let probe = 0; probe < probes; probe++) this.probe(root, longest, roots / probes, random, costs);
      spent += reaching + probes * longest * NANOSECONDS_PER_PROBED_HOP;
    }
    return spent;
  }

  /** Follows one random path from `root`, which stands for `weight` roots, and adds to `costs`. */
  private probe(root: number, longest: number, weight: number, random: Random, costs: SampledCosts): void {
    const { graph, distances } = this;
    const path = [root];
    let paths = weight;
    let searched = 0;
    for (let hops = 1; hops < longest; hops++) {
      const last = path[hops - 1];
      const { ways, next } = this.step(path, longest - hops, random);
      if (ways === 0) return;
      paths *= ways;
      path.push(next);

      const degree = firstAtMost(graph.out, next, root) - graph.out.offsets[next];
      if (hops < longest - TAIL_HOPS) {
        costs.byTails += paths * (NANOSECONDS_PER_TAKING.vertex + NANOSECONDS_PER_TAKING.arc * degree);
      }
      if (hops <= Math.max(2, longest - TAIL_HOPS)) {
        const scans = hops > 1 && distances.mayReachWithin(last, 1) ? SCANS_NEAR_ROOT : 1;
        costs.byTails += paths * scans * (NANOSECONDS_PER_LIST + NANOSECONDS_PER_STEP * degree);
      }
      searched += paths * NANOSECONDS_PER_SEARCHED_PATH[Math.min(2, longest - hops - 1)];
      if (!distances.mayReachWithin(next, 1)) continue;
      // Plain search reads an undirected cycle in one direction only.
      costs.bySearch += graph.directed ? searched : searched / 2;
      searched = 0;
    }
  }

  /** Counts the ways to extend `path` that leave the root within `hopsLeft` hops, and picks one. */
  private step(path: number[], hopsLeft: number, random: Random): { ways: number; next: number } {
    const { out } = this.graph;
    const last = path[path.length - 1];
    const end = firstAtMost(out, last, path[0]);
    // Of a hub's list, evenly spaced arcs stand for all.
    const stride = 1 + ((end - out.offsets[last]) >> 6);
    const choices: number[] = [];
    for (let arc = out.offsets[last] + random.below(stride); arc < end; arc += stride) {
      const w = out.neighbours[arc];
      if (this.distances.mayReachWithin(w, hopsLeft) && !path.includes(w)) choices.push(w);
    }
    return { ways: stride * choices.length, next: choices[random.below(choices.length)] };
  }
}
