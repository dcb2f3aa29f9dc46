// Local search on an order. Each vertex in turn is taken out and put back into a gap between its neighbours: a cheapest
// gap at temperature 0, and otherwise any, with odds that fall exponentially with the cost of its backward arcs.
import type { Random } from "../../graph/random.js";
import type { Work } from "../../graph/work-unit.js";
import type { Meter } from "../meter.js";
import { type Costed, renumber } from "./orders.js";

/** A gap that costs this many temperatures more than the cheapest is never chosen. */
const HOPELESS = 10;

export class Annealer {
  private readonly meter: Meter;
  private readonly random: Random;
  /** Each vertex's neighbours either way. They stay sorted from its last move, which makes the next sort quick. */
  private readonly offsets: Int32Array;
  private readonly neighbours: Int32Array;
  /** What the cost rises by when the vertex moves from before that neighbour to after it. */
  private readonly rises: Float64Array;
  private readonly places: Float64Array;
  private readonly odds: Float64Array;

  constructor({ vertexCount, out, into, arcsInto, costs }: Costed, random: Random, meter: Meter) {
    this.meter = meter;
    this.random = random;
    this.offsets = out.offsets.map((offset, v) => offset + into.offsets[v]);
    this.neighbours = new Int32Array(2 * costs.length);
    this.rises = new Float64Array(2 * costs.length);
    for (let v = 0, at = 0; v < vertexCount; v++) {
      for (let i = into.offsets[v]; i < into.offsets[v + 1]; i++, at++) {
        this.neighbours[at] = into.neighbours[i];
        this.rises[at] = -costs[arcsInto[i]];
      }
      for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++, at++) {
        this.neighbours[at] = out.neighbours[arc];
        this.rises[at] = costs[arc];
      }
    }
    this.places = new Float64Array(vertexCount);
    this.odds = new Float64Array(vertexCount + 1);
  }

  /** Moves every vertex once. The keys must be, and will be, the numbers from 0. */
  *sweep(keys: Float64Array, temperature: number): Work {
    for (let v = 0; v < keys.length; v++) {
      this.move(v, keys, temperature);
      if (this.meter.isDue()) yield;
    }
    renumber(keys);
  }

  private move(vertex: number, keys: Float64Array, temperature: number): void {
    const { rises, places, odds, random } = this;
    const first = this.offsets[vertex];
    const degree = this.offsets[vertex + 1] - first;
    this.sortNeighbours(first, degree, keys);
    this.meter.steps += 4 * degree + 64;

    let least = 0;
    for (let i = 0, cost = 0; i < degree; i++) {
      cost += rises[first + i];
      if (cost < least) least = cost;
    }
    let total = 0;
    for (let gap = 0, cost = 0; gap <= degree; gap++) {
      if (cost === least) total += 1;
      else if (cost - least < HOPELESS * temperature) total += Math.exp((least - cost) / temperature);
      odds[gap] = total;
      if (gap < degree) cost += rises[first + gap];
    }
    const drawn = random.next() * total;
    let gap = 0;
    while (gap < degree && odds[gap] <= drawn) gap++;
    const low = gap > 0 ? places[gap - 1] : Math.min(0, places[0]) - 1;
    const high = gap < degree ? places[gap] : Math.max(keys.length, low + 1);
    keys[vertex] = low + (high - low) * (0.01 + 0.98 * random.next());
  }

  /** Shell's sort, which is near linear on a list that is nearly in order. Leaves the neighbours' keys in `places`. */
  private sortNeighbours(first: number, degree: number, keys: Float64Array): void {
    const { neighbours, rises, places } = this;
    for (let i = 0; i < degree; i++) places[i] = keys[neighbours[first + i]];
    let stride = 1;
    while (stride * 24 < degree) stride = 4 * stride + 1;
    for (; stride > 0; stride >>= 2) {
      for (let i = stride; i < degree; i++) {
        const place = places[i];
        if (places[i - stride] <= place) continue;
        const neighbour = neighbours[first + i];
        const rise = rises[first + i];
        let at = i;
        for (; at >= stride && places[at - stride] > place; at -= stride) {
          places[at] = places[at - stride];
          neighbours[first + at] = neighbours[first + at - stride];
          rises[first + at] = rises[first + at - stride];
        }
        places[at] = place;
        neighbours[first + at] = neighbour;
        rises[first + at] = rise;
      }
    }
  }
}
