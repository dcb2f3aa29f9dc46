import { type Adjacency, firstAtMost } from "../../graph/adjacency.js";
import type { Random } from "../../graph/random.js";

/** An even sample of the paths that leave a root through later vertices, one hop at a time. */
export class Beam {
  /** The last vertex of each sampled path. */
  ends: number[];
  /** How many paths each of them stands for. */
  weight = 1;
  /** The arcs looked at for the last hop, by all paths, and by a search that visits each vertex once. */
  arcs = 0;
  distinctArcs = 0;
  /** For each hop so far, its sampled paths' ends, and which paths they extend. */
  private readonly levels: { ends: number[]; parents: number[] }[] = [];

  constructor(
    private readonly adjacency: Adjacency,
    private readonly root: number,
    private readonly width: number,
    private readonly random: Random,
    /** Whether a path may pass three vertices in a row. */
    private readonly allows?: (before: number, last: number, next: number) => boolean,
  ) {
    this.ends = [root];
  }

  get paths(): number {
    return this.ends.length * this.weight;
  }

  extend(): void {
    const { adjacency, root, ends: shorter } = this;
    const { offsets, neighbours } = adjacency;
    const degrees = shorter.map((end) => firstAtMost(adjacency, end, root) - offsets[end]);
    const total = degrees.reduce((sum, degree) => sum + degree, 0);
    this.arcs = total * this.weight;
    this.distinctArcs = this.arcs / this.pathsPerEnd(degrees, total);

    const stride = Math.max(1, total / this.width);
    const ends: number[] = [];
    const parents: number[] = [];
    for (let i = 0, parent = 0, before = 0; i < Math.min(total, this.width); i++) {
      const chosen = Math.min(total - 1, Math.floor(stride === 1 ? i : (i + this.random.next()) * stride));
      while (before + degrees[parent] <= chosen) before += degrees[parent++];
      const end = neighbours[offsets[shorter[parent]] + chosen - before];
      if (this.passes(parent, end) || !this.mayGoOn(parent, end)) continue;
      ends.push(end);
      parents.push(parent);
    }
    this.levels.push({ ends, parents });
    this.ends = ends;
    this.weight *= stride;
  }

  /** Whether two sampled paths with the same end have no other vertex in common. */
  avoids(path: number, other: Beam, otherPath: number): boolean {
    for (let hop = other.levels.length - 1, at = otherPath; hop > 0; hop--) {
      at = other.levels[hop].parents[at];
      if (this.passes(path, other.levels[hop - 1].ends[at])) return false;
    }
    return true;
  }

  private mayGoOn(path: number, next: number): boolean {
    const { allows, levels } = this;
    if (!allows || levels.length === 0) return true;
    const before = levels.at(-2)?.ends[levels[levels.length - 1].parents[path]] ?? this.root;
    return allows(before, this.ends[path], next);
  }

  private passes(path: number, vertex: number): boolean {
    for (let hop = this.levels.length - 1, at = path; hop >= 0; at = this.levels[hop--].parents[at]) {
      if (this.levels[hop].ends[at] === vertex) return true;
    }
    return false;
  }

  /** How many paths share the end of an arc's path, on average, going by the sampled paths that do. */
  private pathsPerEnd(degrees: number[], total: number): number {
    const seen = new Map<number, number>();
    let shared = 0;
    for (let i = 0; i < degrees.length; i++) {
      const earlier = seen.get(this.ends[i]) ?? 0;
      shared += 2 * earlier * degrees[i];
      seen.set(this.ends[i], earlier + 1);
    }
    return 1 + (shared * this.weight) / Math.max(1, total);
  }
}
