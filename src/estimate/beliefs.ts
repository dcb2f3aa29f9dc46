// Belief propagation on one undirected component, for the model in which every set of disjoint cycles with L edges has
// the weight u^L (Marinari, Monasson and Semerjian; equations 2 to 4 of Safar et al.). A chain of vertices of degree 2
// is one link of weight u^length, which gives the same fixed points and reaches them sooner.
import { degreeOf, findArc } from "../graph/adjacency.js";
import { componentArcCount, componentSize, type PreparedGraph } from "../graph/prepared-graph.js";
import type { Work } from "../graph/work-unit.js";

export interface BeliefPoint {
  logU: number;
  /** The mean number of edges. */
  length: number;
  /** The natural logarithm of the number of sets with that many. */
  logCount: number;
  converged: boolean;
}

const MOST_SWEEPS = 1000;
/** Of the change in a sweep, as a share of the length. */
const TOLERANCE = 1e-5;
/** The share of a message that an update keeps. */
const DAMPING = 0.3;
/** A length below this is on its way to the fixed point of no cycles. */
export const VANISHING_LENGTH = 0.01;
/** Messages and weights stay between this and its inverse, so that their products are finite. */
const LARGEST = 1e60;
const ARCS_PER_PAUSE = 1 << 16;

export class Beliefs {
  /** Junction `j` has the link ends `offsets[j]..offsets[j + 1]`; the other arrays are by link end. */
  private readonly offsets: number[] = [0];
  private readonly opposites: Int32Array;
  private readonly lengths: Int32Array;
  private readonly weights: Float64Array;
  /** The message that arrives at a link end, before the link's weight. */
  private readonly messages: Float64Array;
  /** For one junction: the sum of its weighted messages after each, and of their products in pairs. */
  private laterSums = new Float64Array(0);
  private laterPairs = new Float64Array(0);
  private length = 0;
  private change = 0;

  /** The component must not be a ring. Call `link` next. */
  constructor(
    private readonly graph: PreparedGraph,
    private readonly component: number,
  ) {
    const arcs = componentArcCount(graph, component);
    this.opposites = new Int32Array(arcs);
    this.lengths = new Int32Array(arcs);
    this.weights = new Float64Array(arcs);
    this.messages = new Float64Array(arcs);
  }

  /** Contracts the chains, and returns the mean length of a link. */
  *link(): Work<number> {
    const { graph, component, offsets } = this;
    const { out } = graph;
    const first = graph.componentStarts[component];
    const firstEnds = new Int32Array(componentSize(graph, component)).fill(-1);
    let mostEnds = 0;
    for (let v = 0; v < firstEnds.length; v++) {
      const degree = degreeOf(out, first + v);
      if (degree === 2) continue;
      firstEnds[v] = offsets[offsets.length - 1];
      offsets.push(firstEnds[v] + degree);
      mostEnds = Math.max(mostEnds, degree);
    }
    this.laterSums = new Float64Array(mostEnds);
    this.laterPairs = new Float64Array(mostEnds);

    for (let start = first; start < first + firstEnds.length; start++) {
      if (firstEnds[start - first] < 0) continue;
      for (let arc = out.offsets[start], end = firstEnds[start - first]; arc < out.offsets[start + 1]; arc++, end++) {
        let previous = start;
        let v = out.neighbours[arc];
        for (this.lengths[end] = 1; firstEnds[v - first] < 0; this.lengths[end]++) {
          const next = out.neighbours[out.offsets[v]] + out.neighbours[out.offsets[v] + 1] - previous;
          previous = v;
          v = next;
        }
        this.opposites[end] = firstEnds[v - first] + findArc(out, v, previous) - out.offsets[v];
        if ((end + 1) % (ARCS_PER_PAUSE / 8) === 0) yield;
      }
    }
    return this.lengths.length / offsets[offsets.length - 1];
  }

  restart(): void {
    this.messages.fill(1);
  }

  /** Iterates from the messages as they are to the fixed point for `u`. */
  *settle(logU: number): Work<BeliefPoint> {
    const { offsets, lengths, weights } = this;
    const junctionCount = offsets.length - 1;
    const u = clamp(Math.exp(logU));
    for (let end = 0; end < offsets[junctionCount]; end++) {
      weights[end] = lengths[end] === 1 ? u : clamp(Math.exp(logU * lengths[end]));
    }
    let converged = false;
    for (let sweep = 0, arcs = 0; sweep < MOST_SWEEPS && !converged; sweep++) {
      this.length = this.change = 0;
      for (let junction = 0; junction < junctionCount; junction++) {
        this.update(offsets[junction], offsets[junction + 1]);
        arcs += offsets[junction + 1] - offsets[junction];
        if (arcs < ARCS_PER_PAUSE) continue;
        arcs = 0;
        yield;
      }
      converged = this.change < TOLERANCE * this.length || this.length < VANISHING_LENGTH;
    }
    return { logU, converged, ...(yield* this.measure(logU)) };
  }

  /** Sends a junction's messages. Sums from both sides leave one link out; subtracting it would lose digits. */
  private update(first: number, last: number): void {
    const { messages, weights, opposites, lengths, laterSums, laterPairs } = this;
    for (let end = last - 1, sum = 0, pairs = 0; end >= first; end--) {
      laterSums[end - first] = sum;
      laterPairs[end - first] = pairs;
      pairs += sum * weights[end] * messages[end];
      sum += weights[end] * messages[end];
    }
    let length = 0;
    let change = 0;
    for (let end = first, sum = 0, pairs = 0; end < last; end++) {
      const incoming = weights[end] * messages[end];
      const later = laterSums[end - first];
      const old = messages[opposites[end]];
      const fresh = (sum + later) / (1 + pairs + laterPairs[end - first] + sum * later);
      const sent = clamp(DAMPING * old + (1 - DAMPING) * fresh);
      messages[opposites[end]] = sent;
      // A link is taken with odds of its weight times its two messages. Each of its ends counts half.
      const scale = (lengths[end] * incoming) / (2 * (1 + incoming * sent) * (1 + incoming * old));
      length += scale * sent * (1 + incoming * old);
      change += scale * Math.abs(sent - old);
      pairs += sum * incoming;
      sum += incoming;
    }
    this.length += length;
    this.change += change;
  }

  private *measure(logU: number): Work<{ length: number; logCount: number }> {
    const { offsets, messages, weights, opposites, lengths } = this;
    let length = 0;
    let logWeight = 0;
    for (let junction = 0; junction < offsets.length - 1; junction++) {
      let sum = 0;
      let pairs = 0;
      for (let end = offsets[junction]; end < offsets[junction + 1]; end++) {
        const incoming = weights[end] * messages[end];
        pairs += sum * incoming;
        sum += incoming;
        if (end < opposites[end]) {
          const odds = incoming * messages[opposites[end]];
          length += (lengths[end] * odds) / (1 + odds);
          logWeight -= Math.log1p(odds);
        }
        if ((end + 1) % ARCS_PER_PAUSE === 0) yield;
      }
      logWeight += Math.log1p(pairs);
    }
    return { length, logCount: logWeight - length * logU };
  }
}

function clamp(value: number): number {
  return Math.min(Math.max(value, 1 / LARGEST), LARGEST);
}
