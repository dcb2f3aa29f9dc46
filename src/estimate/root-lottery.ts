// Which roots to sample, and how often. Any chances above zero leave the estimate unbiased; chances near each root's
// share of the cycles make it precise.
import { log10OfSum } from "../count/logarithms.js";
import { type Adjacency, firstAtMost } from "../graph/adjacency.js";
import { componentCount, componentSize, type LengthBounds, type PreparedGraph } from "../graph/prepared-graph.js";
import type { Random } from "../graph/random.js";
import type { SampleBatch } from "./sampler.js";

/** A sort key holds the ways through a root above its number, within the 53 bits of a double. */
const VERTEX_RANGE = 2 ** 31;
const MOST_SORTED_WAYS = 2 ** 21;

export class RootLottery {
  /** The roots that may have a wanted cycle, the most promising first. */
  readonly roots: Int32Array;
  private readonly chances: Float64Array;

  constructor(graph: PreparedGraph, { minLength }: LengthBounds) {
    const keys = new Float64Array(graph.vertexCount);
    let count = 0;
    for (let c = 0; c < componentCount(graph); c++) {
      const start = graph.componentStarts[c];
      const end = Math.min(graph.rootEnds[c], start + componentSize(graph, c) - minLength + 1);
      for (let root = start; root < end; root++) {
        const ways = Math.min(waysThrough(graph, root), MOST_SORTED_WAYS);
        if (ways > 0) keys[count++] = (MOST_SORTED_WAYS - ways) * VERTEX_RANGE + root;
      }
    }
    this.roots = new Int32Array(
      keys
        .subarray(0, count)
        .sort()
        .map((key) => key % VERTEX_RANGE),
    );

    // Three guesses in equal parts, so that no root is starved by one that is wrong.
    const blank = new Float64Array(count);
    const byRank = normalised(blank.map((_, rank) => 1 / (rank + 1)));
    const byWays = normalised(blank.map((_, rank) => waysThrough(graph, this.roots[rank])));
    this.chances = blank.map((_, rank) => (byRank[rank] + byWays[rank] + 1 / count) / 3);
  }

  /** Moves chance to the roots with a large share of some band of lengths. `findings` are for the first roots. */
  learn(findings: Map<number, number>[]): void {
    const byBand = new Map<number, number[]>();
    for (const bands of findings) {
      for (const [band, log10] of bands) if (!byBand.get(band)?.push(log10)) byBand.set(band, [log10]);
    }
    if (byBand.size === 0) return;
    const totals = new Map(Array.from(byBand, ([band, logarithms]) => [band, log10OfSum(logarithms)]));
    // The root of the summed squares is what makes the summed relative variance least.
    const importance = (bands: Map<number, number>): number =>
      Math.hypot(...Array.from(bands, ([band, log10]) => 10 ** (log10 - (totals.get(band) as number))));
    const learnt = normalised(Float64Array.from(findings, importance));
    const trust = findings.length === this.roots.length ? 0.75 : 0.5;
    this.chances.forEach((guess, rank) => {
      this.chances[rank] = (1 - trust) * guess + (rank < learnt.length ? trust * learnt[rank] : 0);
    });
  }

  /**
   * Draws once from each of `count` equal slices of the chances. That varies no more than independent draws, and takes
   * no longer for more of them.
   */
  draw(count: number, random: Random): SampleBatch["visits"] {
    const { roots, chances } = this;
    const visits: SampleBatch["visits"] = [];
    let covered = 0;
    let drawn = 0;
    let slice = -1;
    let ticket = 0;
    for (let rank = 0; rank < roots.length; rank++) {
      covered = rank === roots.length - 1 ? count : Math.min(count, covered + count * chances[rank]);
      if (Math.floor(covered) > slice) {
        slice = Math.floor(covered);
        ticket = random.next();
      }
      const draws = slice + (ticket < covered - slice ? 1 : 0) - drawn;
      if (draws > 0) visits.push({ root: roots[rank], draws, chance: chances[rank] });
      drawn += draws;
    }
    return visits;
  }
}

/** The pairs of an arc out and another back that a cycle with this root could take. */
function waysThrough(graph: PreparedGraph, root: number): number {
  const later = (adjacency: Adjacency): number => firstAtMost(adjacency, root, root) - adjacency.offsets[root];
  return later(graph.out) * (graph.directed ? later(graph.in) : later(graph.out) - 1);
}

function normalised(weights: Float64Array): Float64Array {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}
