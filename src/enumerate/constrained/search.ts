// A depth-first search for cycles without chords, within amounts, or in time. Locks do not suit these, since whether a
// vertex leads anywhere depends on how it was reached. Instead each step must leave a possible way back to the root,
// and a search that has found nothing for long checks again, with the path itself out of bounds, and backs out.
import { findArc } from "../../graph/adjacency.js";
import type { Amounts } from "../../graph/amounts.js";
import { firstAbove } from "../../graph/first-above.js";
import type { Context } from "../../graph/method.js";
import { componentOf, type LengthBounds, type PreparedGraph } from "../../graph/prepared-graph.js";
import { hasAny } from "../../graph/question.js";
import type { Timeline } from "../../graph/timeline.js";
import { type Branch, rootRanges } from "../../graph/work-unit.js";
import { type CycleSink, type Search, STEPS_PER_PAUSE } from "../enumerator.js";
import { longestCycleFrom } from "../neighbourhood.js";
import { Closing } from "./closing.js";
import { type Constraints, picksRows } from "./constraints.js";
import { touchNeighbours } from "./contacts.js";
import { Spending } from "./spending.js";
import { endStep, firstStep, type Steps } from "./steps.js";
import { type Goal, unrolled, WaysBack } from "./ways-back.js";

export function openConstrainedSearch(context: Context<Constraints>): Search {
  const { graph } = context;
  const search = new ConstrainedSearch(context);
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
  private readonly out: Steps;
  private readonly timeline: Timeline | undefined;
  private readonly amounts: Amounts | undefined;
  private readonly chordless: boolean;
  private readonly increasing: boolean;
  private readonly picksRows: boolean;
  private readonly spendings: Spending[];
  private readonly closing: Closing;
  private readonly waysBack: WaysBack;
  private readonly waysAroundPath: WaysBack;
  private readonly goal: Goal = { root: -1, closersBelow: 0, startTick: 0, firstTick: 0, lastTick: 0 };
  private componentEnd = 0;
  private branch: Branch | undefined;
  private maxLength = 0;

  // By depth: the vertex, the row taken out of it, its untried steps, and what the path has come to on reaching it.
  private readonly path: Int32Array;
  private readonly rows: Int32Array;
  private readonly nextStep: Int32Array;
  private readonly stepEnd: Int32Array;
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

  constructor({ graph, bounds, question, tables }: Context<Constraints>) {
    const depths = bounds.maxLength + 1;
    this.graph = graph;
    this.bounds = bounds;
    this.out = tables.out;
    this.timeline = question.timeline;
    this.amounts = question.amounts;
    this.chordless = hasAny(question, "chordless");
    this.increasing = hasAny(question, "increasing");
    this.picksRows = picksRows(question);
    this.spendings = tables.budgets.map((budget) => new Spending(budget, bounds.maxLength));
    this.closing = new Closing(question);
    this.waysBack = new WaysBack(tables.in, question, this.spendings);
    this.waysAroundPath = new WaysBack(tables.in, question, this.spendings);
    this.path = new Int32Array(depths);
    this.rows = new Int32Array(depths);
    this.nextStep = new Int32Array(depths);
    this.stepEnd = new Int32Array(depths);
    this.arrival = new Int32Array(depths);
    this.firstTick = new Int32Array(depths);
    this.lastTick = new Int32Array(depths);
    this.mustClose = new Uint8Array(depths);
    this.contacts = new Int32Array(graph.vertexCount);
  }

  start(root: number, branch: Branch | undefined): boolean {
    const { goal, graph, out } = this;
    this.maxLength = longestCycleFrom(graph, root, this.bounds.maxLength);
    if (this.maxLength < Math.max(2, this.bounds.minLength)) return false;
    this.branch = branch;
    this.depth = this.kept = this.idleSteps = 0;
    this.path[0] = root;
    this.nextStep[0] = out.offsets[root];
    this.stepEnd[0] = out.offsets[root + 1];
    if (root < goal.root || root >= this.componentEnd) {
      const component = componentOf(graph, root);
      this.componentEnd = graph.componentStarts[component + 1];
      for (const spending of this.spendings) spending.enter(graph, out, component);
    }
    if (root !== goal.root) goal.startTick = -1;
    goal.root = root;
    goal.closersBelow = graph.vertexCount;
    this.touch(1);
    return true;
  }

  /** Returns true at the end, and false to pause. */
  advance(sink: CycleSink): boolean {
    const { nextStep, stepEnd } = this;
    this.readLimits();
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

  /** In a ranked listing the limits narrow as cycles are found. */
  private readLimits(): void {
    for (const spending of this.spendings) spending.setLimit(this.amounts as Amounts);
  }

  private tryStep(step: number, sink: CycleSink): void {
    const { depth, goal, branch, out, timeline, spendings, rows } = this;
    const w = out.neighbours[step];
    if (w < goal.root || (w !== goal.root && (this.mustClose[depth] || this.contacts[w] > 1))) return;
    if (branch && depth <= branch.prefix.length) {
      if (depth < branch.prefix.length ? w !== branch.prefix[depth] : w < branch.nextFrom || w >= branch.nextTo) return;
    }
    const tick = out.ticks ? out.ticks[step] : 0;
    const arrival = depth > 0 && timeline ? unrolled(tick, goal.startTick, timeline.windowFirst.length) : tick;
    if (this.increasing && depth > 0 && (arrival <= this.arrival[depth] || tick === goal.startTick)) return;
    if (this.picksRows) rows[depth] = out.rows[step];
    if (timeline && depth > 0 && !this.closing.carries(rows[depth - 1], rows[depth])) return;
    if (w === goal.root) {
      this.close(step, sink);
      return;
    }

    const stepsLeft = this.maxLength - depth - 1;
    if (depth > 0 && !this.waysBack.reaches(w, stepsLeft, arrival)) return;
    for (let i = 0; i < spendings.length; i++) if (!spendings[i].take(depth, step, w, stepsLeft)) return;
    if (depth === 0) this.aimAt(tick);
    if (this.waysBack.allows(w, stepsLeft, depth + 1, arrival)) this.descend(w, tick, arrival);
  }

  private close(step: number, sink: CycleSink): void {
    const { depth, spendings, path, rows } = this;
    if (depth + 1 < this.bounds.minLength) return;
    for (let i = 0; i < spendings.length; i++) if (!spendings[i].closes(depth, step)) return;
    if (!this.closing.wants(path, rows, depth + 1)) return;
    sink.add(path, depth + 1, this.kept, this.picksRows ? rows : undefined);
    this.kept = depth + 1;
    this.idleSteps = 0;
    if (this.amounts?.ranking) this.readLimits();
  }

  /** Adds `w` to the path, and narrows its steps to those that the rules leave. */
  private descend(w: number, tick: number, arrival: number): void {
    const { out, timeline, goal } = this;
    const depth = this.depth++;
    const next = depth + 1;
    this.path[next] = w;
    this.arrival[next] = arrival;
    this.kept = Math.min(this.kept, next);
    // In a chordless cycle, an arc back to the root has to be taken, or it would be a chord.
    const mayBeChord = this.chordless && (this.graph.directed || next > 1);
    const isLast = next + 1 === this.maxLength;
    const closingArc = mayBeChord || isLast ? findArc(this.graph.out, w, goal.root) : -1;
    this.mustClose[next] = closingArc >= 0 || isLast ? 1 : 0;
    let first = out.offsets[w];
    let end = out.offsets[w + 1];
    if (isLast && closingArc < 0) first = end;
    else if (timeline) {
      // Once rising times have fallen, they must rise to below where they began.
      const hasFallen = this.increasing && arrival !== tick;
      this.firstTick[next] = Math.max(this.firstTick[depth], hasFallen ? tick + 1 : timeline.windowFirst[tick]);
      this.lastTick[next] = Math.min(this.lastTick[depth], hasFallen ? goal.startTick : timeline.windowLast[tick]);
      first = firstStep(out, w, this.firstTick[next]);
      end = endStep(out, w, this.lastTick[next], goal.root);
    } else if (!out.values) {
      end = closingArc >= 0 ? closingArc + 1 : endStep(out, w, 0, goal.root);
      if (closingArc >= 0) first = closingArc;
    } else if (this.amounts?.carry) {
      const { least, most } = this.amounts.carry;
      first = firstAbove(out.values, first, end, least[this.rows[depth]], true);
      end = firstAbove(out.values, first, end, most[this.rows[depth]], false);
    }
    this.nextStep[next] = first;
    this.stepEnd[next] = end;
    this.touch(1);
  }

  /** Finds the ways back for cycles that leave the root at `tick`. Half the bound is far enough to pay. */
  private aimAt(tick: number): void {
    const { goal } = this;
    if (tick === goal.startTick) return;
    goal.startTick = tick;
    this.firstTick[0] = goal.firstTick = this.timeline?.windowFirst[tick] ?? 0;
    this.lastTick[0] = goal.lastTick = this.timeline?.windowLast[tick] ?? 0;
    this.waysBack.compute(goal, this.maxLength >> 1);
    this.stepsToPause -= this.waysBack.effort;
  }

  /** Adds the last vertex of the path to `contacts`, or with -1 takes it out. */
  private touch(change: number): void {
    const { depth, graph } = this;
    const vertex = this.path[depth];
    this.contacts[vertex] += 2 * change;
    if (this.chordless && !this.mustClose[depth]) touchNeighbours(graph, this.contacts, this.goal.root, vertex, change);
  }

  /** Backs out of each vertex that the path has cut off from the root, then waits in proportion to what that cost. */
  private leaveDeadEnd(): void {
    const { contacts, waysAroundPath } = this;
    let effort = 0;
    for (; this.depth > 0; this.depth--) {
      const { depth } = this;
      const last = this.path[depth];
      const stepsLeft = this.maxLength - depth;
      const closersBelow = this.closing.isOneWay ? this.path[1] + (depth === 1 ? 1 : 0) : contacts.length;
      this.touch(-1);
      const own = contacts[last];
      contacts[last] = 0;
      const goal = { ...this.goal, closersBelow, firstTick: this.firstTick[depth], lastTick: this.lastTick[depth] };
      waysAroundPath.compute(goal, stepsLeft, contacts);
      contacts[last] = own;
      effort += waysAroundPath.effort;
      if (!waysAroundPath.allows(last, stepsLeft, depth, this.arrival[depth])) continue;
      this.touch(1);
      break;
    }
    this.idleSteps = 0;
    this.stepsToPause -= effort;
    this.patience = LEAST_PATIENCE + 4 * effort;
  }
}
