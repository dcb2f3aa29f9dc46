import type { PreparedGraph } from "../../graph/prepared-graph.js";
import type { RowIndex } from "../../graph/row-index.js";
import type { Tally } from "../tally.js";
import type { CountingSink } from "./counting-sink.js";
import { PathBundles } from "./path-bundles.js";

/** Counts by edge, under the keys `bundle * stride + length`. */
export class EdgeCounter implements CountingSink {
  readonly full = false;
  private readonly along: PathBundles;
  private tally!: Tally;

  constructor(
    graph: PreparedGraph,
    index: RowIndex,
    private readonly stride: number,
  ) {
    this.along = new PathBundles(graph, index);
  }

  open(tally: Tally): void {
    this.tally = tally;
  }

  add(path: Int32Array, length: number, kept: number): void {
    this.along.follow(path, length, kept);
    this.credit(length, 1);
  }

  addMany(path: Int32Array, length: number, times: number | bigint): void {
    this.along.follow(path, length, 0);
    this.credit(length, times);
  }

  flush(): void {}

  private credit(length: number, times: number | bigint): void {
    const { bundles } = this.along;
    // Two parallel undirected edges are one bundle, which their cycle counts for once.
    const edges = length === 2 && bundles[0] === bundles[1] ? 1 : length;
    for (let i = 0; i < edges; i++) this.tally.add(bundles[i] * this.stride + length, times);
  }
}
