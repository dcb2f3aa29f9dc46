// Estimates what a batch will cost, by Knuth's method: a random path stands for as many as it had choices.
import type { Assignment } from "../../graph/method.js";
import { hasAny } from "../../graph/question.js";
import { Random } from "../../graph/random.js";
import { NEXT, TARGET } from "./corridor.js";
import { LEAST_PATIENCE, TimedPath } from "./timed-path.js";
import type { Timetable } from "./timetable.js";

const NANOS_PER_BATCH = 200;
const NANOS_PER_STEP = 25;
const NANOS_PER_PATH = 70;
/** For each arc of a cycle that is counted, or of a choice of rows that is written. */
const NANOS_PER_ARC = 25;
/** For each further row on a cycle that is counted. */
const NANOS_PER_ROW = 20;
/** Beyond anyone's patience, and far from overflow. */
const MOST_WAYS = 1e18;
const MOST_DIVES = 256;
/** Dives stop once they have cost this part of the estimate. */
const DIVING_SHARE = 1 / 256;

export interface Estimate {
  /** Of finding the corridor, which every part of a batch must do, and of searching it. */
  surveyNanos: number;
  searchNanos: number;
  /** The number of paths at each depth. */
  widths: number[];
}

export class Probe {
  /** The nanoseconds that all estimates have cost, roughly. */
  spent = 0;
  private readonly path: TimedPath;
  private readonly random = new Random(0);
  /** How much each further row of an arc multiplies the work on a cycle. */
  private readonly growth: number;

  constructor(assignment: Assignment, timetable: Timetable) {
    const { question } = assignment;
    this.path = new TimedPath(assignment, timetable);
    this.growth = question.goal !== "list" ? 0 : hasAny(question, "increasing") ? 0.5 : 1;
  }

  estimate(batch: number): Estimate {
    const { path } = this;
    const isOpen = path.open(batch);
    const surveyNanos = NANOS_PER_BATCH + NANOS_PER_STEP * path.corridor.effort;
    this.spent += surveyNanos;
    if (!isOpen) return { surveyNanos, searchNanos: 0, widths: [] };

    const before = this.spent;
    const widths = [0];
    let nanos = 0;
    let dives = 0;
    do nanos += this.dive(widths);
    while (++dives < MOST_DIVES && this.spent - before < (DIVING_SHARE * nanos) / dives);
    path.popTo(-1);
    return { surveyNanos, searchNanos: nanos / dives, widths: widths.map((width) => width / dives) };
  }

  private dive(widths: number[]): number {
    const { path, growth } = this;
    const { corridor } = path;
    const { links } = corridor;
    const root = path.cycle.path[0];
    const { first, end } = path.cycle;
    const waysAt = [1];
    let nanos = 0;
    for (let vertex = root, choices = 1, spareRows = 0; ; ) {
      const { depth } = path;
      const ways = waysAt[depth];
      let chosen = 0;
      let open = 0;
      for (
        let link = path.firstOpen(corridor.firstLink(vertex));
        link !== 0;
        link = path.firstOpen(links[link + NEXT])
      ) {
        this.spent += NANOS_PER_STEP;
        if (!path.take(link)) continue;
        if (links[link + TARGET] !== root) {
          if (this.random.below(++open) === 0) chosen = link;
        } else if (path.mayClose()) {
          const spare = end[depth] - first[depth] - 1;
          const arcs = (depth + 1) * choices * (1 + growth * spare);
          nanos += ways * (NANOS_PER_ARC * arcs + NANOS_PER_ROW * (spareRows + spare));
        }
      }
      if (open === 0) break;
      path.take(chosen);
      vertex = links[chosen + TARGET];
      path.push(vertex);
      waysAt.push(Math.min(MOST_WAYS, ways * open));
      choices = Math.min(MOST_WAYS, choices * (1 + growth * (end[depth] - first[depth] - 1)));
      spareRows += end[depth] - first[depth] - 1;
      this.spent += NANOS_PER_PATH;
    }
    // The search does not stay long in a dead end.
    if (waysAt[path.depth] > LEAST_PATIENCE) this.spent += NANOS_PER_STEP * path.leaveDeadEnd();
    const mostWays = LEAST_PATIENCE * waysAt[path.depth];
    for (let depth = 1; depth < waysAt.length && waysAt[depth] <= mostWays; depth++) {
      widths[depth] = (widths[depth] ?? 0) + waysAt[depth];
      nanos += NANOS_PER_PATH * waysAt[depth];
    }
    path.popTo(0);
    return nanos;
  }
}
