// Estimates what plain search would spend on a component, by Knuth's method: a random path that had d1, d2, ... ways
// to go on stands for d1 + d1·d2 + ... paths. Seeded, with exactly rounded arithmetic, so every machine agrees.
import { degreeOf } from "../../graph/adjacency.js";
import { componentArcCount, componentSize, type LengthBounds, type PreparedGraph } from "../../graph/prepared-graph.js";
import { Random } from "../../graph/random.js";

/** More paths than any search will visit. */
const COUNTLESS = 1e24;

function nanosecondsPerPath(size: number): number {
  return size <= 32 ? 6 : 25;
}

/** A rough ceiling on the nanoseconds, in constant time. */
export function searchCeiling(graph: PreparedGraph, component: number, { maxLength }: LengthBounds): number {
  const size = componentSize(graph, component);
  const arcs = componentArcCount(graph, component);
  // A cycle is a sum of some of the independent cycles, and a search finds each within one pass.
  const independentCycles = (graph.directed ? arcs : arcs / 2) - size + 1;
  const byCycles = independentCycles <= 30 ? size * (1 << independentCycles) : COUNTLESS;
  let byDegree = 0;
  for (let length = 1, paths = 1; length < Math.min(maxLength, size) && byDegree < byCycles; length++) {
    paths *= size - length;
    byDegree += (paths * size) / (length + 1);
  }
  return nanosecondsPerPath(size) * Math.min(byCycles, byDegree);
}

/** Estimated nanoseconds, from `probes` paths for each of a few roots. */
export function searchCost(graph: PreparedGraph, component: number, bounds: LengthBounds, probes: number): number {
  const prober = new Prober(graph, component, bounds.maxLength);
  const first = graph.componentStarts[component];
  const rootCount = graph.rootEnds[component] - first;
  let paths = 0;
  // Early roots own most paths, so one root stands for a range that doubles in size.
  for (let rank = 0; rank < rootCount && paths < COUNTLESS; rank = 2 * rank + 1) {
    const rangeSize = Math.min(rank + 1, rootCount - rank);
    paths += rangeSize * prober.meanPaths(first + rank + prober.random.below(rangeSize), probes);
  }
  return Math.min(paths * nanosecondsPerPath(componentSize(graph, component)), searchCeiling(graph, component, bounds));
}

class Prober {
  readonly random = new Random(1);
  private readonly first: number;
  /** Hops back to the root, or 0 if it is out of reach. */
  private readonly distances: number[];
  private readonly visitedBy: number[];
  private probe = 0;

  constructor(
    private readonly graph: PreparedGraph,
    component: number,
    private readonly maxLength: number,
  ) {
    this.first = graph.componentStarts[component];
    this.distances = new Array<number>(componentSize(graph, component)).fill(0);
    this.visitedBy = this.distances.slice();
  }

  meanPaths(root: number, probes: number): number {
    const reached = this.measureDistances(root);
    let paths = 0;
    for (let left = probes; left > 0 && paths < COUNTLESS; left--) paths += this.walk(root) / probes;
    for (const v of reached) this.distances[v - this.first] = 0;
    return paths + degreeOf(this.graph.out, root);
  }

  private measureDistances(root: number): number[] {
    const { distances, first } = this;
    const { offsets, neighbours } = this.graph.in;
    const radius = this.graph.directed ? this.maxLength - 1 : this.maxLength >> 1;
    const queue = [root];
    for (const v of queue) {
      if (distances[v - first] >= radius) break;
      for (let arc = offsets[v]; arc < offsets[v + 1] && neighbours[arc] > root; arc++) {
        if (distances[neighbours[arc] - first] > 0) continue;
        distances[neighbours[arc] - first] = distances[v - first] + 1;
        queue.push(neighbours[arc]);
      }
    }
    return queue;
  }

  private walk(root: number): number {
    const { distances, visitedBy, first } = this;
    const { offsets, neighbours } = this.graph.out;
    const probe = ++this.probe;
    let paths = 0;
    let weight = 1;
    for (let v = root, hopsLeft = this.maxLength - 1; weight > 0 && paths < COUNTLESS; hopsLeft--) {
      let ways = 0;
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end && neighbours[arc] > root; arc++) {
        const w = neighbours[arc] - first;
        if (visitedBy[w] === probe || distances[w] === 0 || distances[w] > hopsLeft) continue;
        if (++ways === 1 || this.random.below(ways) === 0) v = first + w;
      }
      visitedBy[v - first] = probe;
      weight *= ways;
      paths += weight;
    }
    return paths;
  }
}
