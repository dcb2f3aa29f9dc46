// Random self-avoiding walks from a root that serve every length at once (Knuth; Rosenbluth and Rosenbluth). A path
// stands for one over its chance of being drawn, and at each vertex adds that much for each neighbour that closes it.
//
// No one rule for the next hop suits all lengths: most short paths run through hubs, while the longest must take
// vertices with few exits before those are cut off. So a walk follows one of three rules, and its chance is the mean
// over all three (Veach's balance heuristic), which keeps its weight within three times that under the best rule.
import type { PreparedGraph } from "../graph/prepared-graph.js";
import type { Random } from "../graph/random.js";
import { type Moments, TIER } from "./moments.js";

/** The work of a hop and of each of its arcs, in arcs scanned by a plain loop. */
const STEPS_PER_HOP = 20;
const STEPS_PER_ARC = 4;

export class FreeWalks {
  steps = 0;
  private root = 0;
  private maxLength = 0;
  /** Hops back to the root; 0 if out of reach, and negated while the vertex is on the path. */
  private readonly distances: Int32Array;
  /** For a vertex within reach, its unvisited neighbours within reach. */
  private readonly exits: Int32Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  /** The vertices with an arc to the root. */
  private closerCount = 0;
  private readonly path: Int32Array;
  private readonly candidates: Int32Array;

  constructor(private readonly graph: PreparedGraph) {
    this.distances = new Int32Array(graph.vertexCount);
    this.exits = new Int32Array(graph.vertexCount);
    this.reached = new Int32Array(graph.vertexCount);
    this.path = new Int32Array(graph.vertexCount);
    this.candidates = new Int32Array(graph.vertexCount);
  }

  moveTo(root: number, maxLength: number): void {
    const { distances, exits, reached } = this;
    const { offsets, neighbours } = this.graph.in;
    for (let i = 0; i < this.reachedCount; i++) distances[reached[i]] = exits[reached[i]] = 0;
    const radius = this.graph.directed ? maxLength - 1 : maxLength >> 1;
    let count = 1;
    let steps = 0;
    reached[0] = root;
    for (let head = 0; head < count; head++) {
      const v = reached[head];
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end && neighbours[arc] > root; arc++, steps++) {
        const w = neighbours[arc];
        if (distances[w] === 0) {
          if (distances[v] === radius) continue;
          distances[w] = distances[v] + 1;
          reached[count++] = w;
        }
        if (v !== root) exits[w]++;
      }
      if (v === root) this.closerCount = count - 1;
    }
    this.root = root;
    this.maxLength = maxLength;
    this.reachedCount = count;
    this.steps += STEPS_PER_ARC * (steps + count);
  }

  /** Adds an unbiased estimate of the root's cycles of each length from `minLength`, both ways if undirected. */
  walk(minLength: number, random: Random, found: Moments): void {
    const { distances, exits, path, candidates, root, maxLength } = this;
    const { offsets, neighbours } = this.graph.out;
    const rule = random.below(3);
    // The chance of each rule, given the path so far.
    let narrowShare = 1 / 3;
    let evenShare = 1 / 3;
    let wideShare = 1 / 3;
    let weight = 1;
    let tier = 0;
    let closersLeft = this.closerCount;
    let hops = 0;
    for (let v = root; ; ) {
      const hopsLeft = maxLength - hops - 1;
      let closers = 0;
      let count = 0;
      let narrowTotal = 0;
      let wideTotal = 0;
      let arc = offsets[v];
      for (const end = offsets[v + 1]; arc < end && neighbours[arc] > root; arc++) {
        const w = neighbours[arc];
        const distance = distances[w];
        if (distance <= 0 || distance > hopsLeft) continue;
        if (distance === 1) closers++;
        if (exits[w] === 0 || (distance === 1 && closersLeft === 1)) continue;
        candidates[count++] = w;
        narrowTotal += narrowness(exits[w]);
        wideTotal += exits[w];
      }
      this.steps += STEPS_PER_HOP + STEPS_PER_ARC * (arc - offsets[v]);
      if (closers > 0 && hops + 2 >= minLength) found.add(hops + 2, weight * closers, tier);
      if (count === 0 || hopsLeft === 1) break;

      if (rule === 0) v = this.pick(count, narrowTotal * random.next(), true);
      else if (rule === 1) v = this.pick(count, wideTotal * random.next(), false);
      else v = candidates[random.below(count)];
      narrowShare *= narrowness(exits[v]) / narrowTotal;
      wideShare *= exits[v] / wideTotal;
      evenShare /= count;
      const growth = 1 / (narrowShare + evenShare + wideShare);
      narrowShare *= growth;
      evenShare *= growth;
      wideShare *= growth;
      weight *= growth;
      if (weight > TIER) {
        weight /= TIER;
        tier++;
      }
      if (distances[v] === 1) closersLeft--;
      this.toggle(v, -1);
      path[hops++] = v;
    }
    while (hops > 0) this.toggle(path[--hops], 1);
  }

  private pick(count: number, ticket: number, prefersNarrow: boolean): number {
    const { candidates, exits } = this;
    let i = 0;
    for (let left = ticket; i < count - 1; i++) {
      left -= prefersNarrow ? narrowness(exits[candidates[i]]) : exits[candidates[i]];
      if (left < 0) break;
    }
    return candidates[i];
  }

  /** Puts `v` on the path (-1) or takes it off (1). */
  private toggle(v: number, change: number): void {
    const { exits, root } = this;
    const { offsets, neighbours } = this.graph.in;
    this.distances[v] = -this.distances[v];
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end && neighbours[arc] > root; arc++) {
      exits[neighbours[arc]] += change;
    }
  }
}

function narrowness(exits: number): number {
  return 1 / exits;
}
