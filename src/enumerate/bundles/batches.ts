// Goes through the steps out of a unit's roots in batches that are close in time, which share a corridor and a search.
// Any batching gives the same cycles: a wider one finds a cycle of vertices less often, but prunes less sharply.
import type { Assignment } from "../../graph/method.js";
import { componentOf, type LengthBounds, type PreparedGraph } from "../../graph/prepared-graph.js";
import type { Timeline } from "../../graph/timeline.js";
import type { WorkUnit } from "../../graph/work-unit.js";
import { longestCycleFrom } from "../neighbourhood.js";
import type { Timetable } from "./timetable.js";

/** The cycles that leave their roots by the timetable's steps `firstStep..endStep`, or one of some `parts` of them. */
export interface Share {
  firstRoot: number;
  firstStep: number;
  endStep: number;
  part: number;
  parts: number;
  /** A cycle's part depends on this many vertices after the root; 0 with a single part. */
  splitDepth: number;
}

export function shareOf({ firstRoot, detail = [] }: WorkUnit): Share {
  const [firstStep, endStep, part, parts, splitDepth] = detail;
  return { firstRoot, firstStep, endStep, part, parts, splitDepth };
}

export function unitOf({ firstRoot, firstStep, endStep, part, parts, splitDepth }: Share, endRoot: number): WorkUnit {
  return { firstRoot, endRoot, detail: [firstStep, endStep, part, parts, splitDepth] };
}

/** A batch spans at most this part of the ticks within a window of its first, on either side. */
const BATCHES_PER_SPAN = 16;

export class Batches {
  root = 0;
  /** The longest that a cycle from the root can be. */
  maxLength = 0;
  /** The batch's steps. Those to vertices before the root are to be ignored, and are neither first nor last. */
  first = 0;
  end = 0;
  private component = 0;
  private endStep = 0;
  private readonly graph: PreparedGraph;
  private readonly bounds: LengthBounds;
  private readonly timeline: Timeline;

  constructor(
    { graph, bounds, question }: Assignment,
    private readonly timetable: Timetable,
  ) {
    this.graph = graph;
    this.bounds = bounds;
    this.timeline = question.timeline as Timeline;
  }

  start(firstRoot: number, firstStep: number, endStep: number): void {
    this.component = componentOf(this.graph, firstRoot);
    this.end = firstStep;
    this.endStep = endStep;
    this.enter(firstRoot);
  }

  next(): boolean {
    const { offsets, neighbours, ticks } = this.timetable.out;
    const { windowFirst, windowLast } = this.timeline;
    const beforeTick = this.timetable.news?.beforeTick;
    for (let step = this.end; step < this.endStep; step++) {
      while (step >= offsets[this.root + 1]) this.enter(this.root + 1);
      const { root } = this;
      const rootEnd = Math.min(offsets[root + 1], this.endStep);
      if (this.maxLength === 0) step = rootEnd - 1;
      if (this.maxLength === 0 || neighbours[step] < root) continue;
      const tick = ticks[step];
      if (beforeTick && beforeTick[windowLast[tick] + 1] === beforeTick[windowFirst[tick]]) continue;

      const latest = tick + (((windowLast[tick] - windowFirst[tick]) / BATCHES_PER_SPAN) | 0);
      this.first = step;
      for (; step < rootEnd && ticks[step] <= latest; step++) if (neighbours[step] > root) this.end = step + 1;
      return true;
    }
    this.end = this.endStep;
    return false;
  }

  private enter(root: number): void {
    const { graph, bounds } = this;
    if (root >= graph.componentStarts[this.component + 1]) this.component++;
    const longest = root < graph.rootEnds[this.component] ? longestCycleFrom(graph, root, bounds.maxLength) : 0;
    this.root = root;
    this.maxLength = longest < Math.max(2, bounds.minLength) ? 0 : longest;
  }
}
