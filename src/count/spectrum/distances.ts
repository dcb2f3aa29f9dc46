import type { Skeleton } from "./skeleton.js";

/** Measures paths by their number of vertices, ends included, on one side of a frontier. */
export class Distances {
  /** The edges looked at so far. */
  effort = 0;
  private readonly sizes: Int32Array;
  /** 0 where not reached. */
  private readonly lengths: Int32Array;

  /** A path of more than `longest` vertices is given as one longer than that. */
  constructor(
    private readonly skeleton: Skeleton,
    private readonly longest: number,
  ) {
    this.sizes = Int32Array.from(skeleton.members, ({ length }) => length);
    this.lengths = new Int32Array(this.sizes.length);
  }

  /** The shortest path within the nodes `first..end` between each two groups, which are numbered from 1, by rows. */
  between(groups: number[][], first: number, end: number): Int32Array {
    const { lengths } = this;
    const width = groups.length + 1;
    const table = new Int32Array(width * width);
    for (let a = 1; a < width; a++) {
      const reached = this.spread(groups[a - 1], first, end);
      for (let b = a; b < width; b++) {
        let least = this.longest + 1;
        for (const node of groups[b - 1]) if (lengths[node] > 0 && lengths[node] < least) least = lengths[node];
        table[a * width + b] = table[b * width + a] = least;
        this.effort += groups[b - 1].length;
      }
      for (const node of reached) lengths[node] = 0;
    }
    return table;
  }

  /** Breadth first; a node is queued again if a way with more nodes has fewer vertices. */
  private spread(sources: number[], first: number, end: number): number[] {
    const { lengths, sizes, longest } = this;
    const { neighbours } = this.skeleton;
    const queue = sources.slice();
    for (const node of sources) lengths[node] = sizes[node];
    for (let head = 0; head < queue.length; head++) {
      const list = neighbours[queue[head]];
      const soFar = lengths[queue[head]];
      this.effort += list.length;
      for (let i = 0; i < list.length; i++) {
        const node = list[i];
        const length = soFar + sizes[node];
        if (node < first || node >= end || length > longest || (lengths[node] > 0 && lengths[node] <= length)) continue;
        lengths[node] = length;
        queue.push(node);
      }
    }
    return queue;
  }
}
