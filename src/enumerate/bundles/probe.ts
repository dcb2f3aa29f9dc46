// Estimates what a batch will cost. It goes down the search a level at a time, keeping a few paths at random, each of
// which stands for those that were dropped. One random path would not do: most end at once, in a leaf or out of time.
import { largestDegree } from "../../graph/adjacency.js";
import type { Assignment } from "../../graph/method.js";
import { hasAny } from "../../graph/question.js";
import { Random } from "../../graph/random.js";
import { type Engine, engineFor } from "./engine.js";
import { BRANCH_LINK, BRANCH_SIZE, SPARE_ROWS, TIME_LEFT } from "./kernel/branches.js";
import type { TimedPath } from "./kernel/timed-path.js";
import { openPath } from "./open-path.js";
import type { Timetable } from "./timetable.js";

const NANOS_PER_BATCH = 200;
const NANOS_PER_STEP = 25;
const NANOS_PER_PATH = 70;
/** For each arc of a cycle that is counted, or of a choice of rows that is written. */
const NANOS_PER_ARC = 25;
/** For each further row on a cycle that is counted. */
const NANOS_PER_ROW = 20;
const NANOS_PER_SAMPLE = 200;
/** Beyond anyone's patience, and far from overflow. */
const MOST_WAYS = 1e18;
/** Weeks for one batch. Looking deeper or closer would only hold up the advice to give a bound. */
const HOPELESS_NANOS = 1e15;
const FEWEST_KEPT = 8;
const MOST_KEPT = 512;
/** A batch is probed again with more paths until that has cost this part of its estimate. */
const PROBING_SHARE = 1 / 256;

export interface Estimate {
  /** Of finding the corridor, which every part of a batch must do, and of searching it. */
  surveyNanos: number;
  searchNanos: number;
  /** The number of paths at each depth. */
  widths: number[];
}

/** A path, as its last link and the path before. */
interface Sample {
  link: number;
  before: Sample | undefined;
  depth: number;
  /** How many paths it stands for. */
  ways: number;
  /** How much may lie beyond it, compared with others. */
  promise: number;
  /** Its rows beyond the first of each arc, and about how many choices they give a listing to write. */
  spareRows: number;
  choices: number;
}

export class Probe {
  /** The nanoseconds that all estimates have cost, roughly. */
  spent = 0;
  private readonly calls: Engine["calls"];
  private readonly path: TimedPath;
  private readonly branchesHandle: Int32Array;
  private readonly branches: Int32Array;
  private depth = 0;
  /** By depth: what `path` now holds. */
  private readonly held: Sample[] = [];
  private readonly random = new Random(0);
  /** How much each further row of an arc multiplies the work on a cycle. */
  private readonly growth: number;

  constructor(assignment: Assignment, timetable: Timetable) {
    const { graph, question } = assignment;
    const engine = engineFor(assignment);
    this.calls = engine.calls;
    this.path = openPath(engine, assignment, timetable);
    this.branches = engine.create(BRANCH_SIZE * largestDegree(graph.out, graph.vertexCount));
    this.branchesHandle = engine.put(this.branches);
    this.growth = question.goal !== "list" ? 0 : hasAny(question, "increasing") ? 0.5 : 1;
  }

  estimate(batch: number): Estimate {
    const { calls, path } = this;
    const isOpen = calls.openBatch(path, batch);
    const surveyNanos = NANOS_PER_BATCH + NANOS_PER_STEP * calls.surveyEffort(path);
    this.spent += surveyNanos;
    if (!isOpen) return { surveyNanos, searchNanos: 0, widths: [] };

    const before = this.spent;
    for (let kept = FEWEST_KEPT; ; kept *= 4) {
      const widths: number[] = [];
      const searchNanos = this.descend(kept, widths);
      const mayRefine = kept < MOST_KEPT && searchNanos < HOPELESS_NANOS;
      if (mayRefine && this.spent - before < PROBING_SHARE * searchNanos) continue;
      return { surveyNanos, searchNanos, widths };
    }
  }

  private descend(kept: number, widths: number[]): number {
    let level: Sample[] = [{ link: 0, before: undefined, depth: 0, ways: 1, promise: 1, spareRows: 0, choices: 1 }];
    let nanos = 0;
    let pathNanos = 0;
    let deepest = 0;
    this.calls.backToRoot(this.path);
    this.depth = 0;
    for (let depth = 0; level.length > 0 && nanos < HOPELESS_NANOS; depth++) {
      const next: Sample[] = [];
      let cycleNanos = 0;
      widths[depth] = 0;
      for (const sample of level) {
        widths[depth] += sample.ways;
        cycleNanos += this.extend(sample, next);
      }
      pathNanos += NANOS_PER_PATH * widths[depth];
      // The search does not stay long in a dead end, so the levels below the last cycle are left out.
      if (cycleNanos > 0) {
        nanos += pathNanos + cycleNanos;
        pathNanos = 0;
        deepest = depth;
      }
      level = next.length > kept ? this.thin(next, kept) : next;
    }
    widths.length = deepest + 1;
    return nanos;
  }

  /** Adds the paths that are one link longer to `next`, and returns the cost of the cycles that close here. */
  private extend(sample: Sample, next: Sample[]): number {
    const { branches, growth } = this;
    const { depth, ways } = sample;
    this.moveTo(sample);
    let nanos = 0;
    for (let at = 0, end = this.calls.findBranches(this.path, this.branchesHandle); at < end; at += BRANCH_SIZE) {
      this.spent += NANOS_PER_SAMPLE;
      const spareRows = sample.spareRows + branches[at + SPARE_ROWS];
      const choices = Math.min(MOST_WAYS, sample.choices * (1 + growth * branches[at + SPARE_ROWS]));
      if (branches[at + TIME_LEFT] > 0) {
        // Paths multiply far faster than the time that is left to them.
        const squared = branches[at + TIME_LEFT] * branches[at + TIME_LEFT];
        const link = branches[at + BRANCH_LINK];
        next.push({ link, before: sample, depth: depth + 1, ways, promise: squared * squared, spareRows, choices });
      } else nanos += ways * (NANOS_PER_ARC * (depth + 1) * choices + NANOS_PER_ROW * spareRows);
    }
    return nanos;
  }

  private moveTo(sample: Sample): void {
    const { held } = this;
    let shared = sample;
    for (; shared.before && (shared.depth > this.depth || held[shared.depth] !== shared); shared = shared.before) {
      held[shared.depth] = shared;
    }
    for (let depth = shared.depth; depth < sample.depth; depth++) {
      this.calls.followBranch(this.path, depth, held[depth + 1].link);
      this.spent += NANOS_PER_PATH;
    }
    this.depth = sample.depth;
  }

  /** Keeps at most `kept`, each with a chance that goes by what it may lead to, and stands for as much more. */
  private thin(samples: Sample[], kept: number): Sample[] {
    let total = 0;
    for (const { ways, promise } of samples) total += ways * promise;
    const chosen: Sample[] = [];
    let due = this.random.next();
    for (const sample of samples) {
      const chance = Math.min(1, (kept * sample.ways * sample.promise) / total);
      due += chance;
      if (due < 1) continue;
      due--;
      sample.ways = Math.min(MOST_WAYS, sample.ways / chance);
      chosen.push(sample);
    }
    return chosen;
  }
}
