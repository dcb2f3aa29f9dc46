// Counts each cycle of vertices once for every way to pick among its parallel edges, without going through them. With a
// sign, the product of each bundle's positive rows less its negative ones is the positive picks less the negative ones.
import type { CycleSink } from "../../enumerate/enumerator.js";
import type { Amounts } from "../../graph/amounts.js";
import type { PreparedGraph } from "../../graph/prepared-graph.js";
import type { RowIndex } from "../../graph/row-index.js";
import type { CountingSink } from "./counting-sink.js";
import { PathBundles } from "./path-bundles.js";

export class MultiplyingSink implements CycleSink {
  readonly full = false;
  private readonly along: PathBundles;
  private readonly directed: boolean;
  private readonly sign: number;
  /** By bundle: its rows, and its positive rows less its negative ones. With no sign the two are the same. */
  private readonly sizes: Int32Array;
  private readonly balances: Int32Array;

  constructor(
    private readonly counter: CountingSink,
    graph: PreparedGraph,
    index: RowIndex,
    amounts: Amounts | undefined,
  ) {
    const { starts, rows } = index;
    this.along = new PathBundles(graph, index);
    this.directed = graph.directed;
    this.sign = amounts?.sign ?? 1;
    this.sizes = starts.subarray(1).map((end, bundle) => end - starts[bundle]);
    this.balances = amounts?.sign ? new Int32Array(this.sizes.length) : this.sizes;
    for (let bundle = 0; amounts?.sign && bundle < this.sizes.length; bundle++) {
      for (let i = starts[bundle]; i < starts[bundle + 1]; i++)
        this.balances[bundle] += Math.sign(amounts.values[rows[i]]);
    }
  }

  add(path: Int32Array, length: number, kept: number): void {
    const { sizes, balances, sign } = this;
    const { bundles } = this.along;
    this.along.follow(path, length, kept);
    let all = 1;
    let balance = 1;
    for (let i = 0; i < length; i++) {
      all *= sizes[bundles[i]];
      balance *= balances[bundles[i]];
    }
    const isPair = length === 2 && !this.directed;
    const picks =
      isPair || !Number.isSafeInteger(2 * all) ? this.exactPicks(length, isPair) : (all + sign * balance) / 2;
    if (picks === 1) this.counter.add(path, length, 0);
    else if (picks > 0) this.counter.addMany(path, length, picks);
  }

  private exactPicks(length: number, isPair: boolean): bigint {
    const { bundles } = this.along;
    const [all, balance] = [this.sizes, this.balances].map((factors) => {
      const product = exactProduct(factors, bundles, 0, length);
      // An undirected pair is two different rows of one bundle, in either order.
      return isPair ? (product - BigInt(this.sizes[bundles[0]])) / 2n : product;
    });
    return (all + BigInt(this.sign) * balance) / 2n;
  }
}

/** By halves, which keeps a product of very many factors from taking quadratic time. */
function exactProduct(factors: Int32Array, chosen: Int32Array, from: number, to: number): bigint {
  const middle = (from + to) >>> 1;
  if (middle === from) return BigInt(factors[chosen[from]]);
  return exactProduct(factors, chosen, from, middle) * exactProduct(factors, chosen, middle, to);
}
