// Estimates the cycles of each length by weighted random self-avoiding walks. A survey first learns which roots own the
// cycles; its walks are then set aside, so that the choice cannot bias the estimate. Rounds of draws follow until the
// intervals are narrow enough. Batches and stopping depend on counted work, never on time or the number of threads.
import type { LengthBounds, PreparedGraph } from "../graph/prepared-graph.js";
import { Random } from "../graph/random.js";
import { describeLengths, nameLengths, spreadOf } from "./intervals.js";
import { Moments } from "./moments.js";
import { possibleLengths } from "./possible-lengths.js";
import { RootLottery } from "./root-lottery.js";
import { type BatchResult, type SampleBatch, Sampler, type SampleSetup } from "./sampler.js";
import type { Estimation } from "./types.js";

export type { BatchResult, SampleBatch, SampleSetup };

export interface SamplingOptions {
  seed: number;
  samples?: number;
  /** The relative half-width of the intervals: 0.02 for 2%. */
  precision?: number;
}

type RunBatches = (setup: SampleSetup, batches: SampleBatch[]) => Promise<BatchResult[]>;

const DEFAULT_PRECISION = 0.02;
/** The work allowed by default, in arcs scanned: some seconds, and more for a large graph. */
const BASE_EFFORT = 2e9;
const EFFORT_PER_ARC = 300;
/** Multiples of that effort: for the survey, for lengths never hit, and for a precision that was asked for. */
const SURVEY_EFFORT = 1 / 5;
const UNSEEN_EFFORT = 1 / 20;
const PRECISION_EFFORT = 30;

const MOST_SURVEYED_ROOTS = 2 ** 16;
const MOST_SURVEY_SAMPLES = 128;
const MOST_SAMPLES_PER_DRAW = 4096;
/** Enough to judge the variance by. */
const FIRST_DRAWS = 2000;
const BATCHES_PER_ROUND = 64;
const LEAST_BATCH_STEPS = 1e6;

export function openSampler(setup: SampleSetup): Pick<Sampler, "sample"> {
  return new Sampler(setup);
}

export async function estimateBySampling(
  graph: PreparedGraph,
  bounds: LengthBounds,
  { seed, samples, precision }: SamplingOptions,
  runBatches: RunBatches,
): Promise<Estimation> {
  const possible = possibleLengths(graph, bounds);
  const lottery = new RootLottery(graph, bounds);
  if (possible.length === 0 || lottery.roots.length === 0) return { lengths: [], samples: 0, notes: [] };

  const effort = BASE_EFFORT + EFFORT_PER_ARC * graph.out.offsets[graph.vertexCount];
  const mostSamples = samples ?? Number.POSITIVE_INFINITY;
  const mostSteps = samples ? Number.POSITIVE_INFINITY : effort * (precision ? PRECISION_EFFORT : 1);
  const goal = precision ?? (samples ? undefined : DEFAULT_PRECISION);
  const run = new SamplingRun({ graph, bounds, seed: foldSeed(seed) }, lottery, runBatches);
  await run.survey(SURVEY_EFFORT * effort, mostSamples);

  const { moments, samplesPerDraw } = run;
  const mostDraws = Math.floor(mostSamples / samplesPerDraw);
  const widthOf = (length: number): number => Math.expm1(spreadOf(moments, length, run.draws));
  let wide: number[] = [];
  for (let wanted = FIRST_DRAWS; wanted > 0 && run.draws < mostDraws && run.steps < mostSteps; ) {
    const affordable = Math.ceil(Math.min(effort / 2, mostSteps - run.steps) / run.stepsPerDraw);
    await run.drawRound(Math.min(wanted, affordable, mostDraws - run.draws));
    wanted = 3 * run.draws;
    if (goal === undefined) continue;

    const seeksUnseen = run.steps < UNSEEN_EFFORT * effort;
    wide = possible.filter((length) => moments.has(length) && widthOf(length) > goal);
    if (seeksUnseen && moments.size < possible.length) continue;
    const widest = wide.reduce((most, length) => Math.max(most, widthOf(length)), 0);
    // Aiming past the goal spares a string of small rounds, each of which fills its tables again.
    wanted = wide.length === 0 ? 0 : Math.min(wanted, Math.ceil(run.draws * (1.2 * (widest / goal) ** 2 - 1)));
  }

  const { lengths, fit, notes } = describeLengths(moments, run.draws, possible);
  if (goal !== undefined && wide.length > 0) {
    const where = nameLengths(wide.map((length) => ({ length })));
    const percent = Number((100 * goal).toPrecision(6));
    const taken = run.draws * samplesPerDraw;
    notes.unshift(`a precision of ${percent}% was not reached at ${where} in ${taken} samples; --samples allows more`);
  }
  return { lengths, fit, samples: run.draws * samplesPerDraw, notes };
}

/** The generator takes 32 bits, and a seed can have 53. */
function foldSeed(seed: number): number {
  return seed ^ Math.imul(Math.floor(seed / 2 ** 32), 0x9e3779b1);
}

class SamplingRun {
  readonly moments: Moments;
  draws = 0;
  steps = 0;
  samplesPerDraw = 1;
  /** The costs of the latest round. */
  stepsPerDraw = 1;
  private stepsPerTable = 1;
  private stepsPerSample = 1;
  private streams = 0;

  constructor(
    private readonly setup: SampleSetup,
    private readonly lottery: RootLottery,
    private readonly runBatches: RunBatches,
  ) {
    this.moments = new Moments(setup.bounds.maxLength);
  }

  /** Samples the roots in order of promise, in groups that double, for as long as that is affordable. */
  async survey(mostSteps: number, mostSamples: number): Promise<void> {
    const { roots } = this.lottery;
    const end = Math.min(roots.length, MOST_SURVEYED_ROOTS, mostSamples);
    let findings: BatchResult["findings"] = [];
    for (let size = 2; findings.length < end && size > 0; ) {
      const group = roots.subarray(findings.length, Math.min(end, findings.length + size));
      const visits = Array.from(group, (root) => ({ root, draws: 1, chance: 1 }));
      const affordable = Math.min(mostSteps / 16 / this.stepsPerSample, mostSamples / 8) / group.length;
      const wanted = Math.min(MOST_SURVEY_SAMPLES, (16 * MOST_SURVEY_SAMPLES) / group.length, affordable);
      const results = await this.visit(visits, Math.max(2, Math.floor(wanted)), true);
      findings = findings.concat(results.flatMap((result) => result.findings));
      size = Math.min(findings.length, Math.floor((mostSteps - this.steps) / this.stepsPerDraw));
    }
    this.lottery.learn(findings);

    // Where tables are dear and roots are many, most tables serve one draw, which should then take many samples.
    if (findings.length < roots.length) {
      const balanced = this.stepsPerTable / this.stepsPerSample / 4;
      const most = Math.min(MOST_SAMPLES_PER_DRAW, mostSamples / FIRST_DRAWS);
      this.samplesPerDraw = Math.max(1, Math.floor(Math.min(balanced, most)));
    }
    this.stepsPerDraw = this.stepsPerTable + this.samplesPerDraw * this.stepsPerSample;
  }

  async drawRound(count: number): Promise<void> {
    const visits = this.lottery.draw(count, new Random(this.setup.seed, this.streams++));
    for (const { moments } of await this.visit(visits, this.samplesPerDraw, false)) this.moments.addAll(moments);
    this.draws += count;
  }

  private async visit(
    visits: SampleBatch["visits"],
    samplesPerDraw: number,
    isSurvey: boolean,
  ): Promise<BatchResult[]> {
    const groups = cutVisits(visits, this.stepsPerTable, samplesPerDraw * this.stepsPerSample);
    const batches = groups.map((group) => ({ stream: this.streams++, visits: group, samplesPerDraw, isSurvey }));
    const results = await this.runBatches(this.setup, batches);
    const draws = sumOf(visits, (visit) => visit.draws);
    const tableSteps = sumOf(results, (result) => result.tableSteps);
    const walkSteps = sumOf(results, (result) => result.walkSteps);
    this.steps += tableSteps + walkSteps;
    this.stepsPerDraw = (tableSteps + walkSteps) / draws;
    this.stepsPerTable = tableSteps / sumOf(groups, (group) => group.length);
    this.stepsPerSample = walkSteps / (draws * samplesPerDraw);
    return results;
  }
}

/** Groups of about equal work. A root with many draws is shared out, at the price of its tables in each group. */
function cutVisits(visits: SampleBatch["visits"], tableSteps: number, drawSteps: number): SampleBatch["visits"][] {
  const total = sumOf(visits, ({ draws }) => tableSteps + draws * drawSteps);
  const share = Math.max(total / BATCHES_PER_ROUND, LEAST_BATCH_STEPS);
  const mostDraws = Math.ceil(Math.max(share, 4 * tableSteps) / drawSteps);
  const groups: SampleBatch["visits"][] = [];
  let room = 0;
  for (const visit of visits) {
    for (let left = visit.draws; left > 0; left -= mostDraws) {
      if (room <= 0) {
        groups.push([]);
        room = share;
      }
      const draws = Math.min(left, mostDraws);
      groups[groups.length - 1].push({ ...visit, draws });
      room -= tableSteps + draws * drawSteps;
    }
  }
  return groups;
}

function sumOf<Item>(items: Item[], amount: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + amount(item), 0);
}
