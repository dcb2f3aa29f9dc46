// Random self-avoiding walks from a root that are aimed at one short length. A table holds, for each number of hops and
// each later vertex, the walks of that many hops back to the root. Each hop goes to an unvisited neighbour in
// proportion to its walks with the hops that remain. A cycle can always be drawn, since its own rest is such a walk, so
// one over the chance of the path is an unbiased count; it varies only as far as the tables count repeated vertices.
import type { Adjacency } from "../graph/adjacency.js";
import type { PreparedGraph } from "../graph/prepared-graph.js";
import type { Random } from "../graph/random.js";
import type { Work } from "../graph/work-unit.js";

/** The fixed work of a hop, in arcs scanned. */
const STEPS_PER_HOP = 8;

interface Level {
  walks: Float64Array;
  /** The first `size` include every vertex with walks. */
  vertices: Int32Array;
  size: number;
}

export class AimedWalks {
  /** The arcs scanned so far. */
  steps = 0;
  private root = 0;
  /** By hops to the root. */
  private readonly levels: Level[] = [];
  /** The vertices near the root, by distance from it. */
  private readonly ball: Int32Array;
  private readonly isMarked: Uint8Array;
  private readonly path: number[] = [];
  private readonly runningTotals: Float64Array;

  constructor(private readonly graph: PreparedGraph) {
    this.ball = new Int32Array(graph.vertexCount);
    this.isMarked = new Uint8Array(graph.vertexCount);
    this.runningTotals = new Float64Array(graph.vertexCount);
  }

  /** Fills the tables for cycles of up to `longest` edges. */
  *moveTo(root: number, longest: number): Work {
    const { levels } = this;
    const { vertexCount } = this.graph;
    this.root = root;
    while (levels.length < longest) {
      levels.push({ walks: new Float64Array(vertexCount), vertices: new Int32Array(vertexCount), size: 0 });
    }
    for (const level of levels) {
      for (let i = 0; i < level.size; i++) level.walks[level.vertices[i]] = 0;
      level.size = 0;
    }
    levels[0].walks[root] = levels[0].size = 1;
    levels[0].vertices[0] = root;

    // The far levels would cover the graph, but a walk only asks them about vertices near the root.
    const spreadHops = longest >> 1;
    const ballEnds = this.growBall(longest - 1 - spreadHops);
    for (let hops = 1; hops < longest; hops++) {
      const before = this.steps;
      if (hops <= spreadHops) this.spread(levels[hops - 1], levels[hops], this.graph.in);
      else this.gather(levels[hops - 1], levels[hops], ballEnds[longest - hops]);
      if (this.steps - before > 100_000) yield;
    }
  }

  /** An unbiased estimate of the root's cycles of one length, in both directions if undirected. */
  walk(length: number, random: Random): number {
    const { isMarked, path, root, runningTotals } = this;
    const { offsets, neighbours } = this.graph.out;
    let weight = 1;
    let depth = 0;
    for (let v = root, hopsLeft = length - 1; ; hopsLeft--) {
      const { walks } = this.levels[hopsLeft];
      const first = offsets[v];
      let total = 0;
      let arc = first;
      for (const end = offsets[v + 1]; arc < end && neighbours[arc] > root; arc++) {
        const w = neighbours[arc];
        total += walks[w] * (1 - isMarked[w]);
        runningTotals[arc - first] = total;
      }
      this.steps += STEPS_PER_HOP + arc - first;
      weight *= total;
      // Every choice of the last vertex closes a cycle, so none has to be made.
      if (total === 0 || hopsLeft === 1) break;
      v = neighbours[first + firstAbove(runningTotals, arc - first, random.next() * total)];
      weight /= walks[v];
      isMarked[v] = 1;
      path[depth++] = v;
    }
    while (depth > 0) isMarked[path[--depth]] = 0;
    return weight;
  }

  /** Returns where the vertices within each distance end in `ball`. */
  private growBall(radius: number): number[] {
    const { ball, isMarked, root } = this;
    const { offsets, neighbours } = this.graph.out;
    const ends = [1];
    let size = 1;
    let steps = 0;
    ball[0] = root;
    for (let distance = 0, head = 0; distance < radius; distance++) {
      for (; head < ends[distance]; head++) {
        const v = ball[head];
        for (let arc = offsets[v], end = offsets[v + 1]; arc < end && neighbours[arc] > root; arc++, steps++) {
          if (isMarked[neighbours[arc]]) continue;
          isMarked[neighbours[arc]] = 1;
          ball[size++] = neighbours[arc];
        }
      }
      ends.push(size);
    }
    for (let i = 1; i < size; i++) isMarked[ball[i]] = 0;
    this.steps += steps + STEPS_PER_HOP * size;
    return ends;
  }

  private spread(shorter: Level, level: Level, { offsets, neighbours }: Adjacency): void {
    const { root } = this;
    const { walks, vertices } = level;
    let size = 0;
    let steps = 0;
    for (let i = 0; i < shorter.size; i++) {
      const v = shorter.vertices[i];
      const count = shorter.walks[v];
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end && neighbours[arc] > root; arc++, steps++) {
        const w = neighbours[arc];
        if (walks[w] === 0) vertices[size++] = w;
        walks[w] += count;
      }
    }
    level.size = size;
    this.steps += steps + STEPS_PER_HOP * shorter.size;
  }

  private gather({ walks: shorterWalks }: Level, level: Level, ballEnd: number): void {
    const { ball, root } = this;
    const { offsets, neighbours } = this.graph.out;
    let steps = 0;
    for (let i = 1; i < ballEnd; i++) {
      const v = ball[i];
      let count = 0;
      for (let arc = offsets[v], end = offsets[v + 1]; arc < end && neighbours[arc] > root; arc++, steps++) {
        count += shorterWalks[neighbours[arc]];
      }
      level.walks[v] = count;
      level.vertices[level.size++] = v;
    }
    this.steps += steps + STEPS_PER_HOP * ballEnd;
  }
}

/** The first of `count` ascending totals that is above `value`, which the last one must be. */
function firstAbove(totals: Float64Array, count: number, value: number): number {
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (totals[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
