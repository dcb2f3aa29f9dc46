// The EIA algorithm (2016). Ascending paths leave a root and descending paths arrive at it. In turn one set and then
// the other is extended by an arc, and after each extension the two are merged where they meet, which gives the cycles
// of the next length. The root must be the smallest vertex of both halves: the paper's weaker rule, head smaller than
// end, finds a cycle of four or more vertices several times. Each length has one split, so no cycle comes twice.
import type { LengthBounds, PreparedGraph } from "../graph/prepared-graph.js";
import { rootRanges, type Work } from "../graph/work-unit.js";
import type { CycleSink } from "./enumerator.js";
import { type SearchMethod, VERTEX_SEARCH } from "./method.js";
import { Neighbourhood } from "./neighbourhood.js";
import { PathTree } from "./path-tree.js";

export const method: SearchMethod = {
  ...VERTEX_SEARCH,
  revision: 1,
  splitsInto: "roots",
  open({ graph, bounds, memoryLimit, threads }) {
    const search = new MergeSearch(graph, bounds, memoryLimit / threads);
    return function* (unit, sink) {
      for (const { first, end } of rootRanges(graph, unit)) {
        for (let root = first; root < end; root++) yield* search.run(root, sink);
      }
    };
  },
};

/** One of the two sets: its paths of `depth` arcs are those of the tree from `first` on. */
interface Half {
  tree: PathTree;
  depth: number;
  first: number;
}

class MergeSearch {
  private readonly directed: boolean;
  private readonly bounds: LengthBounds;
  private readonly around: Neighbourhood;
  private readonly ascending: Half;
  private readonly descending: Half;
  /** For each vertex, a chain of the descending paths that start at it: their positions in the set, plus one. */
  private readonly firstFrom: Int32Array;
  private nextFrom = new Int32Array(0);

  constructor(graph: PreparedGraph, bounds: LengthBounds, memoryLimit: number) {
    // Two trees, and the chains, which are at most half a tree.
    const tree = (way: "out" | "in"): PathTree => new PathTree(graph, way, memoryLimit / 2.5, "eia");
    this.directed = graph.directed;
    this.bounds = bounds;
    this.around = new Neighbourhood(graph, bounds.maxLength);
    this.ascending = { tree: tree("out"), depth: 0, first: 0 };
    this.descending = { tree: tree("in"), depth: 0, first: 0 };
    this.firstFrom = new Int32Array(graph.vertexCount);
  }

  *run(root: number, sink: CycleSink): Work {
    const { around, ascending, descending } = this;
    const { minLength, maxLength } = this.bounds;
    if (!around.moveTo(root)) return;
    for (const half of [ascending, descending]) {
      half.tree.reset(root);
      half.depth = half.first = 0;
    }
    for (let length = 1; length <= maxLength; length++) {
      const half = length % 2 === 1 ? ascending : descending;
      yield* this.extend(half, half === ascending ? around.within(maxLength - half.depth - 1) : around.size);
      if (half.first === half.tree.count) return;
      if (length >= Math.max(minLength, 2)) yield* this.merge(sink);
    }
  }

  private *extend(half: Half, localBelow: number): Work {
    const { tree, first } = half;
    half.first = tree.count;
    for (let path = first; path < half.first; path++) {
      tree.extend(path, half.depth, this.around.localOf, localBelow);
      if ((path & 0xfff) === 0) yield;
    }
    half.depth++;
  }

  private *merge(sink: CycleSink): Work {
    const { ascending, firstFrom } = this;
    const { tree: down, first } = this.descending;
    const up = ascending.tree;
    if (this.nextFrom.length < down.count - first) this.nextFrom = new Int32Array(down.count - first);
    for (let path = first; path < down.count; path++) {
      this.nextFrom[path - first] = firstFrom[down.lastOf(path)];
      firstFrom[down.lastOf(path)] = path - first + 1;
    }
    let tried = 0;
    for (let path = ascending.first; path < up.count; path++) {
      for (let link = firstFrom[up.lastOf(path)]; link > 0; link = this.nextFrom[link - 1]) {
        const length = this.join(path, first + link - 1);
        if (length > 0 && (this.directed || up.current[length - 1] < up.current[1])) sink.add(up.current, length, 0);
        if (sink.full || (++tried & 0xffff) === 0) yield;
      }
    }
    for (let path = first; path < down.count; path++) firstFrom[down.lastOf(path)] = 0;
  }

  /** Spells out an ascending path and then a descending one. Returns the length, or 0 if they share a vertex. */
  private join(ascent: number, descent: number): number {
    const { tree: up, depth } = this.ascending;
    const down = this.descending.tree;
    // In an undirected graph every path meets its own reverse, which is not worth spelling out.
    if (depth > 1 && up.lastOf(up.shorterOf(ascent)) === down.lastOf(down.shorterOf(descent))) return 0;
    up.visit(ascent, depth);
    const { current, onPath } = up;
    let length = depth + 1;
    for (let p = down.shorterOf(descent); p > 0; p = down.shorterOf(p)) {
      if (onPath[down.lastOf(p)]) return 0;
      current[length++] = down.lastOf(p);
    }
    return length;
  }
}
