// Gives the cycles that the search from new edges finds, one by one.
import type { Context } from "../../graph/method.js";
import { hasAny, hasOnly, type Question } from "../../graph/question.js";
import { bundleBetween, type RowIndex } from "../../graph/row-index.js";
import type { CycleSink } from "../enumerator.js";
import type { SearchMethod } from "../method.js";
import { CLOSES, EdgeSearch } from "./edge-search.js";
import { BY_NEW_EDGES, type NewEdges } from "./numbering.js";

export const method: SearchMethod<NewEdges> = {
  ...BY_NEW_EDGES,
  kind: "search",
  revision: 1,
  title: "search from the new edges",
  serves: ({ question }) => hasAny(question, "baseline") && hasOnly(question, "baseline", "multigraph", "sign"),
  picksRows,
  open(context) {
    const listing = new Listing(context);
    return (unit, sink) => {
      listing.sink = sink;
      return listing.search(unit);
    };
  },
};

/** With no other rule an arc is one row, which is looked up once rather than for every cycle. */
function picksRows(question: Question): boolean {
  return hasOnly(question, "baseline");
}

class Listing extends EdgeSearch {
  sink!: CycleSink;
  private kept = 0;
  private readonly index: RowIndex;
  private readonly rows: Int32Array | undefined;
  /** One more than the row of each arc, and of each vertex's arc to the start; 0 until it is needed. */
  private readonly rowOfArc: Int32Array;
  private readonly rowToStart: Int32Array;

  constructor(context: Context<NewEdges>) {
    super(context);
    const { graph, question } = context;
    this.index = question.index as RowIndex;
    this.rows = picksRows(question) ? new Int32Array(this.path.length) : undefined;
    this.rowOfArc = new Int32Array(graph.out.neighbours.length);
    this.rowToStart = new Int32Array(graph.vertexCount);
  }

  protected get isFull(): boolean {
    return this.sink.full;
  }

  protected override begin(start: number): void {
    for (let i = 0; i < this.nearCount; i++) this.rowToStart[this.near[i]] = 0;
    this.kept = 0;
    super.begin(start);
  }

  protected arriveAt(vertex: number): void {
    const { path, depth, rows, rowOfArc, rowToStart } = this;
    this.kept = Math.min(this.kept, depth);
    if (this.hops[vertex] !== CLOSES || depth + 1 < this.bounds.minLength) return;
    if (rows) {
      if (this.kept < 2) rows[0] = this.rowBetween(path[0], path[1]);
      for (let i = Math.max(1, this.kept - 1); i < depth; i++) {
        const arc = this.nextArc[i] - 1;
        rowOfArc[arc] ||= 1 + this.rowBetween(path[i], path[i + 1]);
        rows[i] = rowOfArc[arc] - 1;
      }
      rowToStart[vertex] ||= 1 + this.rowBetween(vertex, path[0]);
      rows[depth] = rowToStart[vertex] - 1;
    }
    this.sink.add(path, depth + 1, this.kept, rows);
    this.kept = depth + 1;
    this.idleSteps = 0;
  }

  private rowBetween(from: number, to: number): number {
    const { index } = this;
    const { inputVertex } = this.graph;
    return index.rows[index.starts[bundleBetween(index, inputVertex[from], inputVertex[to])]];
  }
}
