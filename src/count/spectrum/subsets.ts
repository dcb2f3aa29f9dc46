// The subset table as a counting method: each root is a unit of its own, half as large as the one before. A table tells
// only the last arc of a cycle, so a count by edge takes a whole one from each vertex, and deals these out to the roots.
import type { Assignment } from "../../graph/method.js";
import { componentCount, largestComponentSize } from "../../graph/prepared-graph.js";
import { hasOnly } from "../../graph/question.js";
import { rootRanges, type Work, type WorkUnit } from "../../graph/work-unit.js";
import type { CountContext, Counter, CountMethod } from "../method.js";
import { Tally } from "../tally.js";
import { edgeSubject, hasFactors, weightingsOf } from "./bundle-factors.js";
import { threadsWithin } from "./memory.js";
import { subsetOffer } from "./offers.js";
import { type Receiver, SetSums, START } from "./set-sums.js";
import { bytesOfTable, fits, rootCostsIn } from "./subset-cost.js";
import { SubsetTable } from "./subset-table.js";
import { WeightedTable } from "./weighted-table.js";

const LIGHT_COMPONENT_COST = 1e6;

export const method: CountMethod = {
  kind: "count",
  revision: 1,
  serves: ({ question }) => question.goal !== "list" && hasOnly(question, "through", "multigraph", "sign"),
  offer: subsetOffer,
  splitsInto: "roots",

  rootCosts(assignment) {
    const { graph } = assignment;
    const costs = new Float64Array(graph.vertexCount);
    for (let c = 0; c < componentCount(graph); c++) {
      const own = rootCostsIn(assignment, c);
      const total = own.reduce((sum, cost) => sum + cost, 0);
      // Charged to the last root, a light component stays in one unit, and no thread is started for its other half.
      if (total > 0 && total < LIGHT_COMPONENT_COST) costs[graph.rootEnds[c] - 1] = total;
      else costs.set(own, graph.componentStarts[c]);
    }
    return costs;
  },

  mostThreads(assignment) {
    const otherCount = Math.max(0, largestComponentSize(assignment.graph) - 1);
    return threadsWithin(assignment.memoryLimit, bytesOfTable(assignment, otherCount));
  },

  open: (context) => new SubsetCounter(context),
  divisor: (_length, question) => divisorOf(question),
};

/** A table finds an undirected cycle in both directions, and a sign takes the sum of two tables. */
function divisorOf({ directed, amounts }: Assignment["question"]): number {
  return (directed ? 1 : 2) * (amounts?.sign ? 2 : 1);
}

class SubsetCounter implements Counter {
  private readonly table: SubsetTable | WeightedTable;
  private readonly sums: SetSums;

  constructor(private readonly context: CountContext) {
    const { graph, bounds, question } = context;
    this.table = hasFactors(context)
      ? new WeightedTable(graph, bounds, weightingsOf(context))
      : new SubsetTable(graph, bounds);
    this.sums = new SetSums(question.goal);
  }

  *count(unit: WorkUnit, tally: Tally): Work {
    const { graph, question } = this.context;
    for (const { component, first, end } of rootRanges(graph, unit)) {
      const endVertex = graph.componentStarts[component + 1];
      if (question.goal === "count-per-edge") yield* this.countByEdge(component, first, end, tally);
      else {
        for (let root = first; root < end; root++) {
          if (fits(this.context, endVertex - root - 1)) yield* this.countFrom(root, root, endVertex, tally);
          else yield* this.search({ firstRoot: root, endRoot: root + 1 }, () => divisorOf(question), tally);
        }
      }
      yield;
    }
  }

  /** The wanted cycles along the arcs into the vertices that are dealt to the roots `first..end`. */
  private *countByEdge(component: number, first: number, end: number, tally: Tally): Work {
    const { context } = this;
    const { graph, question } = context;
    const [firstRoot, endRoot] = [graph.componentStarts[component], graph.rootEnds[component]];
    const endVertex = graph.componentStarts[component + 1];
    const starts: number[] = [];
    for (let root = first; root < end; root++)
      for (let v = root; v < endVertex; v += endRoot - firstRoot) starts.push(v);
    if (fits(context, endVertex - firstRoot - 1)) {
      for (const start of starts) {
        // The roots are the first bits of a set, and a cycle needs one.
        this.sums.wanted = start < endRoot ? -1 : (1 << (endRoot - firstRoot)) - 1;
        yield* this.countFrom(start, firstRoot, endVertex, tally);
      }
      return;
    }
    // Other units may have had more memory, so a search must give the very share that the tables would.
    const times = new Map<number, number>();
    const { offsets, neighbours } = graph.in;
    for (const start of starts) {
      for (const v of neighbours.subarray(offsets[start], offsets[start + 1])) {
        const subject = edgeSubject(context, v, start);
        times.set(subject, (times.get(subject) ?? 0) + weightingsOf(context).length);
      }
    }
    yield* this.search({ firstRoot, endRoot }, (key) => times.get(Math.floor(key / question.stride)) ?? 0, tally);
  }

  /** The cycles through `start` among the vertices `first..end`. */
  private countFrom(start: number, first: number, end: number, tally: Tally): Work {
    const { context } = this;
    const { goal, stride } = context.question;
    const others: number[] = [];
    for (let v = first; v < end; v++) if (v !== start) others.push(v);
    const subjectOf = (v: number): number => {
      if (goal === "count-per-edge") return edgeSubject(context, others[v], start);
      return goal === "count" ? 0 : context.graph.inputVertex[v === START ? start : others[v]];
    };
    const receive: Receiver = (v, length, cycles) => tally.add(subjectOf(v) * stride + length, cycles);
    return this.table.count(start, others, this.sums, receive);
  }

  private *search(unit: WorkUnit, timesOf: (key: number) => number, tally: Tally): Work {
    const found = new Tally();
    yield* this.context.search(unit, found);
    for (const [key, count] of found.entries()) tally.add(key, BigInt(timesOf(key)) * count);
  }
}
