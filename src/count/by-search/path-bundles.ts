import type { PreparedGraph } from "../../graph/prepared-graph.js";
import { bundleBetween, type RowIndex } from "../../graph/row-index.js";

/** The bundle of rows out of each position of a cycle, looked up only where the path has changed. */
export class PathBundles {
  readonly bundles: Int32Array;
  private readonly inputVertex: Int32Array;
  private length = 0;

  constructor(
    { inputVertex }: PreparedGraph,
    private readonly index: RowIndex,
  ) {
    this.inputVertex = inputVertex;
    this.bundles = new Int32Array(inputVertex.length);
  }

  follow(path: Int32Array, length: number, kept: number): void {
    const { index, inputVertex, bundles } = this;
    for (let i = Math.max(0, Math.min(kept, this.length, length) - 1); i < length; i++) {
      bundles[i] = bundleBetween(index, inputVertex[path[i]], inputVertex[path[i + 1 < length ? i + 1 : 0]]);
    }
    this.length = length;
  }
}
