// A depth-first search for cycles without chords, within a weight, or in time. Locks do not suit these, since whether a
// vertex leads anywhere depends on how it was reached. Instead each step must leave a possible way back to the root,
// and a search that has found nothing for long checks again, with the path itself out of bounds, and backs out.
import { type Adjacency, findArc } from "../../graph/adjacency.js";
import { carriesOn, carriesRound, hasWantedValue } from "../../graph/amounts.js";
import type { LengthBounds, PreparedGraph } from "../../graph/prepared-graph.js";
import { type Branch, rootRanges } from "../../graph/work-unit.js";
import { type CycleSink, type Search, STEPS_PER_PAUSE } from "../enumerator.js";
import { longestCycleFrom } from "../neighbourhood.js";
import { type Constraints, endStep, firstStep } from "./constraints.js";
import { type Goal, unrolled, WaysBack } from "./ways-back.js";

/** With a timeline the sink gets each cycle's rows, and parallel edges make different cycles. */
export function openConstrainedSearch(graph: PreparedGraph, bounds: LengthBounds, constraints: Constraints): Search {
  const search = new ConstrainedSearch(graph, bounds, constraints);
  return function* (unit, sink) {
    for (const { first, end } of rootRanges(graph, unit)) {
      for (let root = first; root < end; root++) {
        if (search.start(root, unit.branch)) while (!search.advance(sink)) yield;
      }
    }
  };
}

const LEAST_PATIENCE = 2000;

class ConstrainedSearch {
  private readonly graph: PreparedGraph;
  private readonly bounds: LengthBounds;
  private readonly rules: Constraints;
  private readonly waysBack: WaysBack;
  private readonly waysAroundPath: WaysBack;
  private readonly goal: Goal = { root: -1, closersBelow: 0, startTick: 0, firstTick: 0, lastTick: 0 };
  /** An undirected cycle is walked one way only, unless its times decide which. */
  private readonly isOneWay: boolean;
  private branch: Branch | undefined;
  private maxLength = 0;

  // By depth: the vertex, the row taken out of it, its untried steps, and what the path has come to on reaching it.
  private readonly path: Int32Array;
  private readonly rows: Int32Array;
  private readonly nextStep: Int32Array;
  private readonly stepEnd: Int32Array;
  private readonly weight: Float64Array;
  private readonly arrival: Int32Array;
  private readonly firstTick: Int32Array;
  private readonly lastTick: Int32Array;
  private readonly mustClose: Uint8Array;
  /** For each vertex: 2 if it is on the path, plus, in a chordless search, its arcs to and from the path. */
  private readonly contacts: Int32Array;
  private depth = 0;
  private kept = 0;
  private stepsToPause = STEPS_PER_PAUSE;
  private idleSteps = 0;
  private patience = LEAST_PATIENCE;

  constructor(graph: PreparedGraph, bounds: LengthBounds, rules: Constraints) {
    const depths = bounds.maxLength + 1;
    this.graph = graph;
    this.bounds = bounds;
    this.rules = rules;
    this.isOneWay = !graph.directed && !rules.increasing;
    this.waysBack = new WaysBack(rules);
    this.waysAroundPath = new WaysBack(rules);
    this.path = new Int32Array(depths);
    this.rows = new Int32Array(depths);
    this.nextStep = new Int32Array(depths);
    this.stepEnd = new Int32Array(depths);
    this.weight = new Float64Array(depths);
    this.arrival = new Int32Array(depths);
    this.firstTick = new Int32Array(depths);
    this.lastTick = new Int32Array(depths);
    this.mustClose = new Uint8Array(depths);
    this.contacts = new Int32Array(graph.vertexCount);
  }

  start(root: number, branch: Branch | undefined): boolean {
    const { goal, rules } = this;
    this.maxLength = longestCycleFrom(this.graph, root, this.bounds.maxLength);
    if (this.maxLength < Math.max(2, this.bounds.minLength)) return false;
    this.branch = branch;
    this.depth = this.kept = this.idleSteps = 0;
    this.path[0] = root;
    this.nextStep[0] = rules.out.offsets[root];
    this.stepEnd[0] = rules.out.offsets[root + 1];
    if (root !== goal.root) goal.startTick = -1;
    goal.root = root;
    goal.closersBelow = this.graph.vertexCount;
    this.touch(1);
    return true;
  }

  /** Returns true at the end, and false to pause. */
  advance(sink: CycleSink): boolean {
    const { nextStep, stepEnd } = this;
    for (; this.stepsToPause > 0 && !sink.full; this.stepsToPause--) {
      const { depth } = this;
      if (nextStep[depth] < stepEnd[depth]) {
        this.tryStep(nextStep[depth]++, sink);
        if (++this.idleSteps > this.patience) this.leaveDeadEnd();
        continue;
      }
      this.touch(-1);
      if (this.depth-- === 0) return true;
    }
    this.stepsToPause = STEPS_PER_PAUSE;
    return false;
  }

  private tryStep(step: number, sink: CycleSink): void {
    const { depth, goal, branch } = this;
    const { out, weights, timeline, increasing, chordless } = this.rules;
    const w = out.neighbours[step];
    if (w < goal.root) return;
    if (branch && depth <= branch.prefix.length) {
      if (depth < branch.prefix.length ? w !== branch.prefix[depth] : w < branch.nextFrom || w >= branch.nextTo) return;
    }
    const tick = out.ticks ? out.ticks[step] : 0;
    if (depth === 0) this.aimAt(tick);
    const arrival = depth > 0 && timeline ? unrolled(tick, goal.startTick, timeline.windowFirst.length) : tick;
    if (increasing && depth > 0 && (arrival <= this.arrival[depth] || tick === goal.startTick)) return;
    if (weights || timeline) this.rows[depth] = out.rows[step];
    const weight = weights ? this.weight[depth] + weights.values[out.rows[step]] : 0;

    if (w === goal.root) {
      if (depth + 1 < this.bounds.minLength || !this.isChosenWay(tick) || (timeline && !this.meetsAmounts())) return;
      sink.add(this.path, depth + 1, this.kept, timeline && this.rows);
      this.kept = depth + 1;
      this.idleSteps = 0;
      return;
    }
    const stepsLeft = this.maxLength - depth - 1;
    if (this.mustClose[depth] || this.contacts[w] > 1 || !this.waysBack.allows(w, stepsLeft, weight, arrival)) return;

    const next = ++this.depth;
    this.path[next] = w;
    this.weight[next] = weight;
    this.arrival[next] = arrival;
    this.kept = Math.min(this.kept, next);
    // In a chordless cycle, an arc back to the root has to be taken, or it would be a chord.
    const mayBeChord = chordless && (this.graph.directed || next > 1);
    const closingArc = mayBeChord || stepsLeft === 1 ? findArc(this.graph.out, w, goal.root) : -1;
    this.mustClose[next] = closingArc >= 0 || stepsLeft === 1 ? 1 : 0;
    if (timeline) {
      this.firstTick[next] = Math.max(this.firstTick[depth], timeline.windowFirst[tick]);
      this.lastTick[next] = Math.min(this.lastTick[depth], timeline.windowLast[tick]);
    }
    this.stepEnd[next] = endStep(out, w, this.lastTick[next], goal.root);
    if (!this.mustClose[next]) this.nextStep[next] = firstStep(out, w, this.firstTick[next]);
    else if (closingArc < 0) this.nextStep[next] = this.stepEnd[next];
    else this.nextStep[next] = timeline ? firstStep(out, w, this.firstTick[next]) : closingArc;
    this.touch(1);
  }

  private meetsAmounts(): boolean {
    const { amounts, increasing, timeline } = this.rules;
    const { rows } = this;
    const length = this.depth + 1;
    if (!amounts || !timeline) return true;
    if (!hasWantedValue(amounts, rows, length)) return false;
    if (!increasing)
      return carriesRound(amounts, rows, length, false) || (this.isOneWay && carriesRound(amounts, rows, length, true));
    for (let i = 0, before = length - 1; amounts.carry && i < length; before = i++) {
      const isEarliest = timeline.tickOfRow[rows[i]] < timeline.tickOfRow[rows[before]];
      if (!isEarliest && !carriesOn(amounts.carry, amounts.values, rows[before], rows[i])) return false;
    }
    return true;
  }

  /** Finds the ways back for cycles that leave the root at `tick`. Half the bound is far enough to pay. */
  private aimAt(tick: number): void {
    const { goal } = this;
    if (tick === goal.startTick) return;
    goal.startTick = tick;
    this.firstTick[0] = goal.firstTick = this.rules.timeline?.windowFirst[tick] ?? 0;
    this.lastTick[0] = goal.lastTick = this.rules.timeline?.windowLast[tick] ?? 0;
    this.waysBack.compute(goal, this.maxLength >> 1);
    this.stepsToPause -= this.waysBack.effort;
  }

  /** Of the two directions of an undirected cycle about to close at `tick`, exactly one is chosen. */
  private isChosenWay(tick: number): boolean {
    const { depth, path, rows } = this;
    if (this.graph.directed) return true;
    if (depth > 1) return !this.isOneWay || path[depth] < path[1];
    if (!this.rules.timeline) return false;
    return this.isOneWay ? rows[0] < rows[1] : this.goal.startTick < tick;
  }

  /** Adds the last vertex of the path to `contacts`, or with -1 takes it out. */
  private touch(change: number): void {
    const { depth, graph } = this;
    const vertex = this.path[depth];
    this.contacts[vertex] += 2 * change;
    if (!this.rules.chordless || this.mustClose[depth]) return;
    // Arcs into the root are seen to by `mustClose`. A directed root's other arcs count from the start.
    if (depth > 0 || graph.directed) this.touchNeighbours(graph.out, vertex, change);
    if (depth > 0 && graph.directed) this.touchNeighbours(graph.in, vertex, change);
  }

  private touchNeighbours({ offsets, neighbours }: Adjacency, vertex: number, change: number): void {
    const { contacts } = this;
    const { root } = this.goal;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end && neighbours[arc] > root; arc++) {
      contacts[neighbours[arc]] += change;
    }
  }

  /** Backs out of each vertex that the path has cut off from the root, then waits in proportion to what that cost. */
  private leaveDeadEnd(): void {
    const { contacts, waysAroundPath } = this;
    let effort = 0;
    for (; this.depth > 0; this.depth--) {
      const { depth } = this;
      const last = this.path[depth];
      const stepsLeft = this.maxLength - depth;
      const closersBelow = this.isOneWay ? this.path[1] + (depth === 1 ? 1 : 0) : contacts.length;
      this.touch(-1);
      const own = contacts[last];
      contacts[last] = 0;
      const goal = { ...this.goal, closersBelow, firstTick: this.firstTick[depth], lastTick: this.lastTick[depth] };
      waysAroundPath.compute(goal, stepsLeft, contacts);
      contacts[last] = own;
      effort += waysAroundPath.effort;
      if (!waysAroundPath.allows(last, stepsLeft, this.weight[depth], this.arrival[depth])) continue;
      this.touch(1);
      break;
    }
    this.idleSteps = 0;
    this.stepsToPause -= effort;
    this.patience = LEAST_PATIENCE + 4 * effort;
  }
}
