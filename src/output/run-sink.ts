// Cycles in a short form, for print-runs.as.ts to spell out. A run is the cycles that differ only in their last vertex:
// the length of the path that they share, how much of it the run before had too, and their number; then the rest of
// that path, and the last vertices.
import type { Walk } from "../enumerate/walk.js";
import { largestDegree } from "../graph/adjacency.js";
import type { PreparedGraph } from "../graph/prepared-graph.js";
import { WordSink } from "./chunk-sink.js";

const HEADER = 3;

/** The most bytes that are written without a look at the room left: the two runs of a walk's next vertex. */
export function longestRuns({ out, vertexCount }: PreparedGraph, maxLength: number): number {
  return 4 * (2 * HEADER + maxLength + 2 + largestDegree(out, vertexCount));
}

export class RunSink extends WordSink {
  /** How much of the search's path the runs so far have told. */
  private told = 0;

  add(path: Int32Array, length: number, kept: number): void {
    this.told = Math.min(this.told, kept);
    const at = this.beginRun(this.position >> 2, path, length - 1, 1);
    this.words[at] = path[length - 1];
    this.reach(4 * (at + 1), 1);
  }

  addTails(walk: Walk, length: number, kept: number): number {
    const { around, path, onPath, tailEnd, nextBelow, shortBelow, longBelow } = walk;
    const { offsets, neighbours, vertexOf } = around;
    const { words } = this;
    const fullAt = this.fullAt >> 2;
    let at = this.position >> 2;
    let arc = walk.tailArc;
    let added = 0;
    this.told = Math.min(this.told, kept, length);
    for (; arc < tailEnd && neighbours[arc] < nextBelow && at < fullAt; arc++) {
      const next = neighbours[arc];
      if (onPath[next]) continue;
      if (next < shortBelow) {
        at = this.beginRun(at, path, length, 1);
        words[at++] = vertexOf[next];
        added++;
      }

      // The last vertices go first, since without any there is no run.
      const first = at + HEADER + length + 1 - this.told;
      let end = first;
      for (let i = offsets[next], stop = offsets[next + 1]; i < stop && neighbours[i] < longBelow; i++) {
        words[end] = vertexOf[neighbours[i]];
        end += 1 - onPath[neighbours[i]];
      }
      if (end === first) continue;
      this.beginRun(at, path, length, end - first);
      words[at]++;
      words[first - 1] = vertexOf[next];
      added += end - first;
      at = end;
    }
    walk.tailArc = arc;
    this.reach(4 * at, added);
    return added;
  }

  /** Writes a header and a path at `at`, and returns their end. */
  private beginRun(at: number, path: Int32Array, length: number, count: number): number {
    const { words } = this;
    const kept = Math.min(this.told, length);
    words[at] = length;
    words[at + 1] = kept;
    words[at + 2] = count;
    let end = at + HEADER;
    for (let i = kept; i < length; i++) words[end++] = path[i];
    this.told = length;
    return end;
  }
}
