// Estimates what the tail search and plain search would spend on a component, from the same random paths (Knuth's
// method: a path that had d1, d2, ... ways to go on stands for d1·d2·... paths). Seeded, so every machine agrees.

import { findArc, firstAtMost } from "../../graph/adjacency.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { Random } from "../../graph/random.js";
import { TAIL_HOPS } from "./tail-tables.js";

/** In nanoseconds. */
export interface SampledCosts {
  byTails: number;
  /** Only for the longest cycles and the paths that lead to them, so it errs on the low side. */
  bySearch: number;
}

export const NANOSECONDS_PER_TAIL_STEP = 3;
const NANOSECONDS_PER_TAIL = 25;
/** Next to a vertex with an arc to the root, lists are scanned again to update the tables. */
const SCANS_NEAR_ROOT = 3;
const NANOSECONDS_PER_CYCLE = 2;
const NANOSECONDS_PER_SEARCHED_PATH = 15;
const CLOSING_TRIALS = 16;

export function sampleCosts(graph: PreparedGraph, component: number, longest: number, probes: number): SampledCosts {
  const { offsets, neighbours } = graph.out;
  const sampler = new Sampler(graph, longest);
  let root = graph.componentStarts[component];
  const firstArc = offsets[root];
  const arcsPerProbe = (offsets[graph.rootEnds[component]] - firstArc) / probes;
  // First hops are spread evenly over the roots' arcs, so that no hub is missed.
  for (let probe = 0; probe < probes; probe++) {
    const arc = firstArc + Math.floor((probe + sampler.random.next()) * arcsPerProbe);
    while (offsets[root + 1] <= arc) root++;
    if (neighbours[arc] > root) sampler.probe(root, neighbours[arc], arcsPerProbe);
  }
  // Plain search reads an undirected cycle in one direction only.
  return { byTails: sampler.byTails, bySearch: graph.directed ? sampler.bySearch : sampler.bySearch / 2 };
}

class Sampler {
  readonly random = new Random(1);
  byTails = 0;
  bySearch = 0;
  private readonly graph: PreparedGraph;
  private readonly longest: number;

  constructor(graph: PreparedGraph, longest: number) {
    this.graph = graph;
    this.longest = longest;
  }

  /** Follows a random path from `root` through `first`, which stands for `weight` first hops. */
  probe(root: number, first: number, weight: number): void {
    const { longest, random } = this;
    const { out } = this.graph;
    const path: number[] = [];
    let paths = weight;
    let wasNearRoot = false;
    for (let v = first; !path.includes(v); ) {
      const hops = path.push(v);
      const ways = firstAtMost(out, v, root) - out.offsets[v];
      // Filling a root's tables scans the lists two hops from it, however short the bound.
      if (hops <= Math.max(2, longest - TAIL_HOPS)) {
        const isNearRoot = findArc(out, v, root) >= 0;
        const scans = isNearRoot || wasNearRoot ? SCANS_NEAR_ROOT : 1;
        this.byTails += paths * (NANOSECONDS_PER_TAIL + NANOSECONDS_PER_TAIL_STEP * scans * ways);
        wasNearRoot = isNearRoot;
      }
      if (ways === 0) return;
      if (hops === longest - 2) {
        const cycles = ways * this.closingShare(root, path, ways);
        this.bySearch += paths * (NANOSECONDS_PER_CYCLE * cycles + (cycles > 0 ? NANOSECONDS_PER_SEARCHED_PATH : 0));
        return;
      }
      paths *= ways;
      v = out.neighbours[out.offsets[v] + random.below(ways)];
    }
  }

  /** The share of the `ways` to extend `path` after which an arc leads back to the root. */
  private closingShare(root: number, path: number[], ways: number): number {
    const { out } = this.graph;
    const firstArc = out.offsets[path[path.length - 1]];
    const trials = Math.min(ways, CLOSING_TRIALS);
    let closing = 0;
    for (let trial = 0; trial < trials; trial++) {
      const last = out.neighbours[firstArc + Math.floor(((trial + this.random.next()) * ways) / trials)];
      if (findArc(out, last, root) >= 0 && !path.includes(last)) closing++;
    }
    return closing / trials;
  }
}
