// Estimates what a search from each root will cost, from the number of walks that leave it. Units, shards and
// checkpoints follow from these figures, so they use only arithmetic that every machine rounds alike.
import { degreeOf, firstAtMost } from "../../graph/adjacency.js";
import {
  componentArcCount,
  componentCount,
  componentSize,
  type LengthBounds,
  type PreparedGraph,
} from "../../graph/prepared-graph.js";

const NANOS_PER_ROOT = 150;
const NANOS_PER_ARC = 30;
const NANOS_PER_PATH = 8;
/** Walks are followed for as many steps as take about this many additions, within the next two limits. */
const ADDITIONS_PER_PASS = 2e6;
const FEWEST_STEPS = 2;
const MOST_STEPS = 32;
/** Walks are counted afresh, without the roots done so far, each time that their number has grown by this factor. */
const RECOUNT_FACTOR = 6;

/** In nanoseconds, roughly. */
export function searchCosts(graph: PreparedGraph, { maxLength }: LengthBounds): Float64Array {
  const { componentStarts, rootEnds, out } = graph;
  const costs = new Float64Array(graph.vertexCount);
  const counter = new WalkCounter(graph);
  const affordable = Math.max(FEWEST_STEPS, Math.floor(ADDITIONS_PER_PASS / (1 + out.neighbours.length)));

  for (let c = 0; c < componentCount(graph); c++) {
    const start = componentStarts[c];
    const end = componentStarts[c + 1];
    for (let root = start; root < rootEnds[c]; root++)
      costs[root] = NANOS_PER_ROOT + NANOS_PER_ARC * degreeOf(out, root);
    if (componentSize(graph, c) < 8 || componentArcCount(graph, c) === 0 || maxLength < 3) continue;

    for (let first = start; first < rootEnds[c]; ) {
      const next = Math.min(rootEnds[c], start + Math.max(RECOUNT_FACTOR * (first - start), 1));
      const steps = Math.min(maxLength - 3, end - first - 3, MOST_STEPS, affordable);
      counter.count(first, end, steps);
      for (let root = first; root < next; root++) costs[root] += NANOS_PER_PATH * counter.pathsFrom(root);
      first = next;
    }
  }
  return costs;
}

class WalkCounter {
  private readonly graph: PreparedGraph;
  /** For each vertex, the walks from it, discounted for the vertices that a path would have used up. */
  private walks: Float64Array;
  private shorter: Float64Array;
  /** The mean number of ways on from the end of an arc, and the number of arcs. */
  private branching = 0;
  private arcs = 0;

  constructor(graph: PreparedGraph) {
    this.graph = graph;
    this.walks = new Float64Array(graph.vertexCount);
    this.shorter = new Float64Array(graph.vertexCount);
  }

  /** Counts the walks of up to `steps` arcs among the vertices after `root` and before `end`. */
  count(root: number, end: number, steps: number): void {
    const size = end - root - 1;
    this.walks.fill(1, root, end);
    for (let used = steps; used > 0; used--) this.extend(root, end, (size - used) / size);
    const { out, in: into } = this.graph;
    let arcs = 1;
    let pairs = 0;
    for (let v = root + 1; v < end; v++) {
      const waysOut = firstAtMost(out, v, root) - out.offsets[v];
      arcs += waysOut;
      pairs += waysOut * degreeOf(into, v);
    }
    this.arcs = arcs;
    this.branching = pairs / arcs;
  }

  private extend(root: number, end: number, unusedShare: number): void {
    const { offsets, neighbours } = this.graph.out;
    const { walks: shorter, shorter: walks } = this;
    const waysBack = this.graph.directed ? 0 : 1;
    for (let v = root + 1; v < end; v++) {
      const first = offsets[v];
      let sum = 0;
      let arc = first;
      for (const last = offsets[v + 1]; arc < last && neighbours[arc] > root; arc++) sum += shorter[neighbours[arc]];
      walks[v] = arc === first ? 1 : 1 + (sum * unusedShare * (arc - first - waysBack)) / (arc - first);
    }
    this.walks = walks;
    this.shorter = shorter;
  }

  /** The paths from `root`, each with the cycles that it is likely to close with one more vertex. */
  pathsFrom(root: number): number {
    const { out, in: into } = this.graph;
    let paths = 0;
    for (let arc = out.offsets[root]; arc < out.offsets[root + 1] && out.neighbours[arc] > root; arc++) {
      paths += this.walks[out.neighbours[arc]];
    }
    const waysIn = firstAtMost(into, root, root) - into.offsets[root];
    const closers = Math.min(waysIn, this.branching * Math.min(1, (this.branching * waysIn) / this.arcs));
    return waysIn === 0 ? 0 : paths * (1 + closers / 4);
  }
}
