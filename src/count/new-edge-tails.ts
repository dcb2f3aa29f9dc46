// Counts the cycles through edges that a baseline lacks, without visiting the two longest lengths. The search from each
// new edge stops two vertices short of the bound. A table gives each vertex's ways back to the start through one other
// vertex, and is kept free of the ways through the path, so every way that it counts makes a simple cycle.
import { CLOSES, EdgeSearch } from "../enumerate/new-edges/edge-search.js";
import { BY_NEW_EDGES, type NewEdges } from "../enumerate/new-edges/numbering.js";
import type { Context } from "../graph/method.js";
import { hasAny, hasOnly } from "../graph/question.js";
import type { CountMethod } from "./method.js";
import type { Tally } from "./tally.js";

/** The new edge, and the two vertices that are not visited. */
const LEAST_BOUND = 4;
/** Under a longer bound few paths get as far as the table, and keeping it costs more than it saves. */
const MOST_BOUND = 12;

export const method: CountMethod<NewEdges> = {
  ...BY_NEW_EDGES,
  kind: "count",
  revision: 1,
  title: "tail tables from the new edges",
  sharesAreCycles: true,
  serves: ({ question }) => question.goal === "count" && hasAny(question, "baseline") && hasOnly(question, "baseline"),
  open(context) {
    const counting = new TailCounting(context);
    return {
      count(unit, tally) {
        counting.tally = tally;
        return counting.search(unit);
      },
    };
  },
};

class TailCounting extends EdgeSearch {
  tally!: Tally;
  protected readonly isFull = false;
  private readonly hasTails: boolean;
  private readonly waysBack: Int32Array;

  constructor(context: Context<NewEdges>) {
    super(context);
    this.hasTails = this.bounds.maxLength >= LEAST_BOUND && this.bounds.maxLength <= MOST_BOUND;
    this.waysBack = new Int32Array(context.graph.vertexCount);
  }

  protected override begin(start: number): void {
    const { near, hops } = this;
    for (let i = 0; i < this.nearCount; i++) this.waysBack[near[i]] = 0;
    super.begin(start);
    for (let i = 1; i < this.nearCount && hops[near[i]] === CLOSES; i++) this.addWaysThrough(near[i], 1);
  }

  protected arriveAt(vertex: number): void {
    if (this.hops[vertex] === CLOSES) {
      this.addWaysThrough(vertex, -1);
      this.record(this.depth + 1, 1);
    }
    if (this.hasTails && this.depth + 3 === this.bounds.maxLength) this.countTails(vertex);
  }

  protected override leave(): void {
    const vertex = this.path[this.depth];
    if (this.hops[vertex] === CLOSES) this.addWaysThrough(vertex, 1);
    super.leave();
  }

  private addWaysThrough(vertex: number, change: number): void {
    if (!this.hasTails) return;
    const { waysBack, edge } = this;
    const { offsets, neighbours } = this.graph.in;
    const { inNumbers } = this.edges;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      if (inNumbers[arc] > edge) waysBack[neighbours[arc]] += change;
    }
    this.steps += offsets[vertex + 1] - offsets[vertex];
  }

  /** Uses up the vertex's arcs, so that the search goes no deeper. */
  private countTails(vertex: number): void {
    const { waysBack, position, hops, edge, depth } = this;
    const { offsets, neighbours } = this.graph.out;
    const { outNumbers } = this.edges;
    const end = offsets[vertex + 1];
    let short = 0;
    let long = 0;
    for (let arc = offsets[vertex]; arc < end; arc++) {
      const next = neighbours[arc];
      if (position[next] > 0 || outNumbers[arc] <= edge) continue;
      if (hops[next] === CLOSES) short++;
      long += waysBack[next];
    }
    this.steps += end - offsets[vertex];
    this.nextArc[depth] = end;
    this.record(depth + 2, short);
    this.record(depth + 3, long);
  }

  private record(length: number, count: number): void {
    if (count === 0 || length < this.bounds.minLength) return;
    this.tally.add(length, count);
    this.idleSteps = 0;
  }
}
