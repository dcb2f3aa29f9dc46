// Gives the cycles of vertices of a share, one at a time: the pairs of parallel undirected edges, and then the search's.
import { type Adjacency, findArc } from "../../graph/adjacency.js";
import type { Context } from "../../graph/method.js";
import type { Timeline } from "../../graph/timeline.js";
import { STEPS_PER_PAUSE } from "../enumerator.js";
import { type Engine, engineFor } from "./engine.js";
import { PAUSED, type PathSearch } from "./kernel/path-search.js";
import type { RisingWays } from "./kernel/rising-ways.js";
import { firstFrom } from "./kernel/ticks.js";
import type { TimedCycle } from "./kernel/timed-cycle.js";
import type { TimedPath } from "./kernel/timed-path.js";
import { openPath } from "./open-path.js";
import type { Share } from "./share.js";
import type { Timetable } from "./timetable.js";

export class CycleFinder {
  readonly cycle: TimedCycle;
  private readonly calls: Engine["calls"];
  private readonly path: TimedPath;
  private readonly search: PathSearch;
  private readonly timetable: Timetable;
  private readonly arcs: Adjacency;
  private readonly windowLast: Int32Array;
  private readonly findsPairs: boolean;
  // What is left to pair: the batches `batch..endBatch`, the first of them from `step`.
  private batch = 0;
  private endBatch = 0;
  private step = 0;
  private stepsToPause = STEPS_PER_PAUSE;

  constructor(context: Context<Timetable>, engine = engineFor(context, context.threads)) {
    const { graph, bounds, question, tables } = context;
    const { calls, view } = engine;
    const path = openPath(engine, context, tables);
    const room = bounds.maxLength + 1;
    this.cycle = {
      length: 0,
      kept: 0,
      path: view(calls.verticesOf(path), room),
      first: view(calls.firstSlotsOf(path), room),
      end: view(calls.endSlotsOf(path), room),
    };
    this.calls = calls;
    this.path = path;
    this.search = calls.newSearch(path, STEPS_PER_PAUSE);
    this.timetable = tables;
    this.arcs = graph.out;
    this.windowLast = (question.timeline as Timeline).windowLast;
    this.findsPairs = !graph.directed && bounds.minLength <= 2;
  }

  start({ firstBatch, endBatch, part, parts, splitDepth }: Share): void {
    this.calls.start(this.search, firstBatch, endBatch, part, parts, splitDepth);
    this.batch = firstBatch;
    this.endBatch = this.findsPairs && part === 0 ? endBatch : firstBatch;
    this.step = this.timetable.batches.firstSteps[firstBatch];
  }

  /** Gives PAUSED, DONE, or the length of `cycle`, which holds until the next call. The last cycle cost `spent` steps. */
  advance(spent: number): number {
    const { cycle, calls } = this;
    if (this.batch < this.endBatch) {
      this.stepsToPause -= spent;
      if (this.findPair()) return cycle.length;
      this.stepsToPause = STEPS_PER_PAUSE;
      return PAUSED;
    }
    cycle.length = calls.advance(this.search, spent);
    cycle.kept = calls.keptOf(this.path);
    return cycle.length;
  }

  /** Counts the rising choices of `cycle`, and of no other, in the engine that found it. */
  risingWays(): Pick<RisingWays, "total" | "effort"> {
    const { calls, path } = this;
    const ways = calls.newWays(path);
    return {
      effort: 0,
      total({ length }) {
        const total = calls.totalWays(ways, path, length);
        this.effort = calls.waysEffort(ways);
        return total;
      },
    };
  }

  private findPair(): boolean {
    const { roots, firstSteps, endSteps } = this.timetable.batches;
    while (this.batch < this.endBatch && this.stepsToPause-- > 0) {
      const isFound = this.pair(roots[this.batch], this.step++);
      if (this.step === endSteps[this.batch] && ++this.batch < this.endBatch) this.step = firstSteps[this.batch];
      if (isFound) return true;
    }
    return false;
  }

  /** Offers an undirected row with the rows that follow it on the same edge. */
  private pair(root: number, step: number): boolean {
    const { out, arcStarts, ticks } = this.timetable;
    const { cycle } = this;
    const slot = out.slots[step];
    if (out.neighbours[step] < root) return false;
    const arc = findArc(this.arcs, root, out.neighbours[step]);
    cycle.path[0] = root;
    cycle.path[1] = out.neighbours[step];
    cycle.first[0] = slot;
    cycle.end[0] = cycle.first[1] = slot + 1;
    cycle.end[1] = firstFrom(ticks, slot + 1, arcStarts[arc + 1], this.windowLast[ticks[slot]] + 1);
    cycle.length = 2;
    cycle.kept = 0;
    return cycle.end[1] > cycle.first[1];
  }
}
