// The cycles that a fractional cut is held to. There are too many to list, so they are found as they are needed: with
// the shares as lengths, a shortest path from an arc's head back to its tail shows whether any cycle through it is
// cut too little.
import type { Work } from "../../graph/work-unit.js";
import { Heap } from "../heap.js";
import type { Meter } from "../meter.js";
import type { Network } from "../network.js";
import { type Breach, type Relaxation, TOLERANCE } from "./relaxation.js";

export class CyclePool {
  private cycles: number[][] = [];
  private readonly network: Network;
  private readonly relaxation: Relaxation;
  private readonly meter: Meter;
  private readonly distances: Float64Array;
  private readonly links: Int32Array;
  private readonly heap: Heap;

  constructor(network: Network, relaxation: Relaxation, meter: Meter) {
    this.network = network;
    this.relaxation = relaxation;
    this.meter = meter;
    this.distances = new Float64Array(network.vertexCount);
    this.links = new Int32Array(network.vertexCount);
    this.heap = new Heap(this.distances);
  }

  /** The known cycles that are cut too little. */
  breaches(): Breach[] {
    const breaches: Breach[] = [];
    for (const cycle of this.cycles) {
      const amount = 1 - this.relaxation.shareOn(cycle);
      this.meter.steps += cycle.length;
      if (amount > TOLERANCE) breaches.push({ arcs: cycle, isCycle: true, sign: 1, amount });
    }
    return breaches;
  }

  /** Looks for cycles that fall short, and returns whether there are any. Every cycle must have an arc of `cut`. */
  *extend(cut: Int32Array, mustStop: () => boolean): Work<boolean> {
    const { relaxation } = this;
    if (this.cycles.length > 4 * relaxation.size + 100) {
      this.cycles = this.cycles.filter((cycle) => relaxation.shareOn(cycle) < 1.1);
    }
    const before = this.cycles.length;
    for (const arc of cut) {
      if (mustStop()) break;
      const cycle = this.lightCycleThrough(arc);
      if (cycle) this.cycles.push(cycle);
      if (this.meter.isDue()) yield;
    }
    return this.cycles.length > before;
  }

  /** Dijkstra's method. Each arc counts for a trifle more than its share, so that short cycles are preferred. */
  private lightCycleThrough(first: number): number[] | undefined {
    const { distances, links, heap } = this;
    const { out, tails, heads } = this.network;
    const { shares } = this.relaxation;
    const trifle = 1e-3 / distances.length;
    distances.fill(1 - 2 * TOLERANCE - shares[first]);
    heap.clear();
    distances[heads[first]] = 0;
    heap.update(heads[first]);
    this.meter.steps += distances.length >> 3;
    while (heap.size > 0) {
      const v = heap.pop();
      if (v === tails[first]) {
        const cycle = [first];
        for (let w = v; w !== heads[first]; w = tails[links[w]]) cycle.push(links[w]);
        return this.relaxation.shareOn(cycle) < 1 - TOLERANCE ? cycle : undefined;
      }
      this.meter.steps += 24 + 2 * (out.offsets[v + 1] - out.offsets[v]);
      for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++) {
        const distance = distances[v] + Math.max(0, shares[arc]) + trifle;
        if (distance >= distances[heads[arc]]) continue;
        distances[heads[arc]] = distance;
        links[heads[arc]] = arc;
        heap.update(heads[arc]);
      }
    }
    return undefined;
  }
}
