// A shortest directed cycle that leaves a root by one of some arcs. Two breadth-first searches, forward from those arcs
// and backward from the root, grow a whole level at a time, the cheaper one first. No shorter cycle can exist when
// they first meet, or they would have met a level before.
import type { Meter } from "./meter.js";
import type { Network } from "./network.js";

interface Side {
  offsets: Int32Array;
  neighbours: Int32Array;
  /** The number of the arc at each position, unless that is the position itself. */
  arcs: Int32Array | undefined;
  queue: Int32Array;
  /** The last level is `queue[next..count)`, and has `volume` arcs. */
  next: number;
  count: number;
  volume: number;
  stamp: number;
}

export class TwoWaySearch {
  /** 1 for each arc that may not be used, unless as the first. */
  readonly blocked: Uint8Array;
  /** Only vertices with a key from `low` to `high` are visited. */
  readonly keys: Float64Array;
  low = Number.NEGATIVE_INFINITY;
  high = Number.POSITIVE_INFINITY;
  private readonly network: Network;
  private readonly meter: Meter;
  private readonly forward: Side;
  private readonly backward: Side;
  private readonly stamps: Int32Array;
  /** The arc by which each vertex was reached. */
  private readonly links: Int32Array;

  constructor(network: Network, meter: Meter) {
    const { vertexCount, out, into, arcsInto, heads } = network;
    const side = ({ offsets, neighbours }: Network["out"], arcs: Int32Array | undefined): Side => {
      return { offsets, neighbours, arcs, queue: new Int32Array(vertexCount), next: 0, count: 0, volume: 0, stamp: 0 };
    };
    this.network = network;
    this.meter = meter;
    this.blocked = new Uint8Array(heads.length);
    this.keys = new Float64Array(vertexCount);
    this.forward = side(out, undefined);
    this.backward = side(into, arcsInto);
    this.stamps = new Int32Array(vertexCount);
    this.links = new Int32Array(vertexCount);
  }

  /** The arcs of the cycle, in order from the root, if it has at most `maxLength`. */
  cycleFrom(root: number, firstArcs: readonly number[], maxLength: number): number[] | undefined {
    const { forward, backward, network } = this;
    forward.stamp = backward.stamp + 1;
    backward.stamp += 2;
    forward.next = forward.count = forward.volume = backward.next = backward.count = backward.volume = 0;
    this.reach(backward, root, -1);
    for (const arc of firstArcs) if (this.isOpen(network.heads[arc])) this.reach(forward, network.heads[arc], arc);
    for (let length = 2; length <= maxLength && !this.isExhausted; length++) {
      const meeting = forward.volume < backward.volume ? this.grow(forward, backward) : this.grow(backward, forward);
      if (meeting >= 0) return this.cycleThrough(meeting, root);
    }
    return undefined;
  }

  /** After a search in vain: whether no greater length would have helped. */
  get isExhausted(): boolean {
    return this.forward.next === this.forward.count || this.backward.next === this.backward.count;
  }

  /** After an exhausted search: all that the first arcs lead to, or else all that leads to the root. */
  closedSide(): { isForward: boolean; vertices: Int32Array } {
    const isForward = this.forward.next === this.forward.count;
    const { queue, count } = isForward ? this.forward : this.backward;
    return { isForward, vertices: queue.subarray(0, count) };
  }

  private isOpen(vertex: number): boolean {
    return this.keys[vertex] >= this.low && this.keys[vertex] <= this.high;
  }

  private reach(side: Side, vertex: number, arc: number): void {
    this.stamps[vertex] = side.stamp;
    this.links[vertex] = arc;
    side.queue[side.count++] = vertex;
    side.volume += side.offsets[vertex + 1] - side.offsets[vertex];
  }

  /** Adds a level to one side. Returns an arc that joins it to the other, or -1. */
  private grow(side: Side, other: Side): number {
    const { stamps, blocked } = this;
    const { offsets, neighbours, arcs, queue, stamp, count } = side;
    this.meter.steps += 8 + side.volume;
    side.volume = 0;
    for (; side.next < count; side.next++) {
      const v = queue[side.next];
      for (let at = offsets[v], end = offsets[v + 1]; at < end; at++) {
        const w = neighbours[at];
        const arc = arcs ? arcs[at] : at;
        if (stamps[w] === stamp || blocked[arc] || !this.isOpen(w)) continue;
        if (stamps[w] === other.stamp) return arc;
        this.reach(side, w, arc);
      }
    }
    return -1;
  }

  private cycleThrough(meeting: number, root: number): number[] {
    const { links } = this;
    const { tails, heads } = this.network;
    const cycle = [meeting];
    for (let v = tails[meeting]; v !== root; v = tails[links[v]]) cycle.push(links[v]);
    cycle.reverse();
    for (let v = heads[meeting]; v !== root; v = heads[links[v]]) cycle.push(links[v]);
    return cycle;
  }
}
