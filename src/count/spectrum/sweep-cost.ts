// Estimates a sweep's time and memory from some of its layers.
import type { Lengths } from "./frontier-sweep.js";
import type { Skeleton } from "./skeleton.js";
import { StateSampler } from "./state-sampler.js";
import { type Edges, outlooksOf, type Step, stepsOf } from "./steps.js";

export interface SweepCost {
  /** For finding the moves. */
  nanos: number;
  bytes: number;
  /** For each set of counts that follows them. */
  nanosPerCounts: number;
  bytesPerCounts: number;
  /** What this estimate took. */
  nanosSpent: number;
}

/** How many layers are sampled, and how many sets of paths are drawn in each. */
interface Care {
  layers: number;
  probes: number;
}

const GLANCE: Care = { layers: 4, probes: 3 };
const SURVEY: Care = { layers: 24, probes: 12 };
/** A sweep that takes less than this many glances is not worth a survey. */
const GLANCES_WORTH_A_SURVEY = 30;
/** So few probes can miss most states of a wider frontier. */
const WIDEST_AT_A_GLANCE = 8;
const NANOS_PER_STEP = 8000;
const NANOS_PER_EDGE = 8;
const NANOS_PER_MOVE = 150;
/** Where the bound drops states, each is measured first, and about as many are dropped as kept. */
const SLOWDOWN_WITH_DISTANCES = 2.5;
const STATES_IN_CACHE = 200_000;
const NANOS_PER_TERM = 1.5;
const BYTES_PER_STATE = 150;
const BYTES_PER_MOVE = 30;
const BYTES_PER_TERM = 12;
const BITS_PER_LIMB = 40;

/** Undefined if the frontier outgrows its slots. */
export function sweepCost(skeleton: Skeleton, lengths: Lengths, edges: Edges): SweepCost | undefined {
  const outlooks = outlooksOf(skeleton, edges);
  const steps = [...stepsOf(outlooks)];
  if (steps.length < outlooks.length) return undefined;
  const sampler = new StateSampler(skeleton, lengths, outlooks);
  const isNarrow = steps.every(({ after }) => after.length <= WIDEST_AT_A_GLANCE);
  const glance = isNarrow && estimate(skeleton, lengths, steps, sampler, GLANCE);
  const isSmall = glance && glance.nanos < GLANCES_WORTH_A_SURVEY * glance.nanosSpent;
  return isSmall ? glance : estimate(skeleton, lengths, steps, sampler, SURVEY);
}

/** The widest layer of each stretch is sampled. It stands for all of them, halved for each outlook that they lack. */
function estimate(skeleton: Skeleton, lengths: Lengths, steps: Step[], sampler: StateSampler, care: Care): SweepCost {
  const stride = Math.ceil(steps.length / care.layers);
  const cost = { nanos: NANOS_PER_STEP * steps.length, bytes: 0, nanosPerCounts: 0, bytesPerCounts: 0, nanosSpent: 0 };
  let bits = 0;
  for (let first = 0; first < steps.length; first += stride) {
    const stretch = steps.slice(first, first + stride);
    const widest = stretch.reduce((best, step) => (step.after.length >= best.after.length ? step : best));
    let layers = 0;
    for (const { node, after } of stretch) {
      bits += bitsOfChoice(skeleton.neighbours[node].length);
      layers += 1 / (1 << Math.min(30, widest.after.length - after.length));
    }
    const { states, moves, terms, edgesMeasured } = sampler.sample(widest, care.probes);
    const limbs = 1 + Math.floor((bits * Math.min(1, lengths.maxLength / (first + stretch.length))) / BITS_PER_LIMB);
    const slowdown = edgesMeasured > 0 ? SLOWDOWN_WITH_DISTANCES : 1;
    cost.nanos += layers * slowdown * nanosPerMove(states) * moves + stretch.length * NANOS_PER_EDGE * edgesMeasured;
    cost.nanosPerCounts += layers * limbs * NANOS_PER_TERM * (3 * moves + (terms * moves) / Math.max(1, states));
    cost.bytes = Math.max(cost.bytes, BYTES_PER_STATE * states + BYTES_PER_MOVE * moves + BYTES_PER_TERM * terms);
    cost.bytesPerCounts = Math.max(cost.bytesPerCounts, BYTES_PER_TERM * limbs * terms);
  }
  cost.nanosSpent = (NANOS_PER_STEP / 2) * steps.length + NANOS_PER_EDGE * sampler.effort;
  return cost;
}

/** A large layer does not fit the cache. */
function nanosPerMove(states: number): number {
  return NANOS_PER_MOVE * (1 + (2 * states) / (states + STATES_IN_CACHE));
}

/** Roughly what a node of this degree adds to the number of binary digits of a count. */
function bitsOfChoice(degree: number): number {
  return Math.max(0, 30.5 - Math.clz32(degree - 1)) + 0.25;
}
