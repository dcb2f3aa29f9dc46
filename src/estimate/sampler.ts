// What a thread does with a batch of draws. A draw is a root and some samples from it; a sample is one aimed walk for
// each short length and one free walk for all longer ones.
import { componentOf, componentSize, type LengthBounds, type PreparedGraph } from "../graph/prepared-graph.js";
import { Random } from "../graph/random.js";
import type { Work } from "../graph/work-unit.js";
import { AimedWalks } from "./aimed-walks.js";
import { FreeWalks } from "./free-walks.js";
import { type MomentArrays, Moments } from "./moments.js";

export interface SampleSetup {
  graph: PreparedGraph;
  bounds: LengthBounds;
  seed: number;
}

export interface SampleBatch {
  /** With the seed, this fixes the batch's random numbers. */
  stream: number;
  /** For each root, how often it was drawn and its chance in one draw. */
  visits: { root: number; draws: number; chance: number }[];
  samplesPerDraw: number;
  /** Report what each root found, rather than the moments of all. */
  isSurvey: boolean;
}

export interface BatchResult {
  /** Of the draws' estimates of the whole graph's counts. */
  moments: MomentArrays;
  /** In a survey, for each visit: the base-10 logarithm of the root's largest count in each band of lengths. */
  findings: Map<number, number>[];
  /** The work, in arcs scanned. Unlike time, it is the same in every run. */
  tableSteps: number;
  walkSteps: number;
}

/** Past this length, or this share of a component, most walks in the tables repeat a vertex and mislead. */
const LONGEST_AIMED = 20;
const MOST_AIMED_SHARE = 1 / 4;
/** Tables for lengths past the first few are kept to this many entries on a thread. */
const MOST_TABLE_ENTRIES = 2 ** 25;
const ALWAYS_AFFORDABLE = 8;
const STEPS_PER_PAUSE = 500_000;
const STEPS_PER_VISIT = 200;

/** Lengths up to 16 have a band each; then there are four to an octave. */
function bandOf(length: number): number {
  return length <= 16 ? length : Math.ceil(4 * Math.log2(length));
}

export class Sampler {
  private readonly aimed: AimedWalks;
  private readonly free: FreeWalks;
  private readonly ofDraw: Moments;
  private readonly ofBatch: Moments;
  private readonly shortest: number;
  /** For the current root. */
  private longestAimed = 0;
  private walksFreely = false;

  constructor(private readonly setup: SampleSetup) {
    const { graph, bounds } = setup;
    this.aimed = new AimedWalks(graph);
    this.free = new FreeWalks(graph);
    this.ofDraw = new Moments(bounds.maxLength);
    this.ofBatch = new Moments(bounds.maxLength);
    this.shortest = Math.max(bounds.minLength, graph.directed ? 2 : 3);
  }

  *sample({ stream, visits, samplesPerDraw, isSurvey }: SampleBatch): Work<BatchResult> {
    const { graph, seed } = this.setup;
    const random = new Random(seed, stream);
    const directions = graph.directed ? 1 : 2;
    const findings: Map<number, number>[] = [];
    let tableSteps = 0;
    let pauseAt = STEPS_PER_PAUSE;
    this.aimed.steps = this.free.steps = 0;
    this.ofBatch.clear();
    for (const { root, draws, chance } of visits) {
      const before = this.steps();
      yield* this.moveTo(root);
      tableSteps += this.steps() - before;
      for (let draw = 0; draw < draws; draw++) {
        for (let sample = 0; sample < samplesPerDraw; sample++) {
          this.takeSample(random);
          if (this.steps() < pauseAt) continue;
          pauseAt = this.steps() + STEPS_PER_PAUSE;
          yield;
        }
        if (isSurvey) findings.push(this.takeFindings(samplesPerDraw));
        else this.ofDraw.moveTo(this.ofBatch, 1 / (chance * samplesPerDraw * directions));
      }
    }
    const walkSteps = this.steps() - tableSteps;
    tableSteps += STEPS_PER_VISIT * visits.length;
    return { moments: this.ofBatch.toArrays(), findings, tableSteps, walkSteps };
  }

  private steps(): number {
    return this.aimed.steps + this.free.steps;
  }

  private *moveTo(root: number): Work {
    const { graph, bounds } = this.setup;
    const size = componentSize(graph, componentOf(graph, root));
    const affordable = Math.max(ALWAYS_AFFORDABLE, MOST_TABLE_ENTRIES / graph.vertexCount);
    const longest = Math.min(bounds.maxLength, size);
    this.longestAimed = Math.floor(Math.min(longest, LONGEST_AIMED, MOST_AIMED_SHARE * size, affordable));
    this.walksFreely = longest > this.longestAimed;
    if (this.longestAimed >= this.shortest) yield* this.aimed.moveTo(root, this.longestAimed);
    if (this.walksFreely) this.free.moveTo(root, longest);
  }

  private takeSample(random: Random): void {
    const { shortest, longestAimed, ofDraw } = this;
    for (let length = shortest; length <= longestAimed; length++) {
      const weight = this.aimed.walk(length, random);
      if (weight > 0) ofDraw.add(length, weight, 0);
    }
    if (this.walksFreely) this.free.walk(Math.max(shortest, longestAimed + 1), random, ofDraw);
  }

  private takeFindings(samples: number): Map<number, number> {
    const { ofDraw } = this;
    const bands = new Map<number, number>();
    for (const length of ofDraw.lengths.subarray(0, ofDraw.size)) {
      const band = bandOf(length);
      const log10 = ofDraw.log10Sum(length) - Math.log10(samples);
      bands.set(band, Math.max(log10, bands.get(band) ?? log10));
    }
    ofDraw.clear();
    return bands;
  }
}
