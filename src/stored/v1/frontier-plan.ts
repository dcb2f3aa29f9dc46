// Chooses the order in which the frontier program takes a component's links, and bounds its time and memory.
// Only exactly rounded arithmetic is used, so every machine makes the same plan.
import type { LengthBounds, PreparedGraph } from "../../graph/prepared-graph.js";
import { periodOf } from "./period.js";
import { type Link, type Skeleton, skeletonOf } from "./skeleton.js";
import { MOST_WIDTH, OrderSearch } from "./vertex-order.js";

/** One link, with each of its two ends' slot in the frontier and number of links still to come. */
export interface Step {
  link: Link;
  slots: number[];
  linksLeft: number[];
}

export interface FrontierPlan {
  steps: Step[];
  /** The number of slots. */
  width: number;
  /** The lengths that one state can have differ by multiples of this. */
  period: number;
  /** Nanoseconds and bytes if every conceivable state occurs; planar graphs have far fewer. */
  cost: number;
  bytes: number;
}

const LIMB_BITS = 32;
const NANOSECONDS_PER_ORDERED_EDGE = 150;
const NANOSECONDS_PER_STEP = 2000;
const NANOSECONDS_PER_STATE = 60;
const NANOSECONDS_PER_LIMB = 1;
const BYTES_PER_STATE = 200;
const BYTES_PER_LIMB = 24;
/** Looking for a better order may take this share of the time that the best one so far would need. */
const ORDERING_SHARE = 0.02;
const MOST_REFINING_EFFORT = 3e6;
const MOST_STARTS = 64;

/** Undefined if no narrow order is found. `rivalCost` is the nanoseconds of another method, and limits the search. */
export function planFrontier(
  graph: PreparedGraph,
  component: number,
  bounds: LengthBounds,
  rivalCost = Number.POSITIVE_INFINITY,
): FrontierPlan | undefined {
  const skeleton = skeletonOf(graph, component);
  const period = periodOf(graph, component);
  const search = new OrderSearch(skeleton.neighbours);
  const mostEffort = 10 * MOST_REFINING_EFFORT + 2 * MOST_WIDTH * skeleton.links.length;
  const junctionCount = skeleton.neighbours.length;
  let best: FrontierPlan | undefined;
  let start = search.farthestFrom(0);
  for (let beamWidth = 1; ; beamWidth *= 2) {
    const tryAll = junctionCount <= MOST_STARTS && beamWidth >= 8;
    const order = search.find(tryAll ? [...skeleton.neighbours.keys()] : [start], beamWidth, mostEffort);
    const plan = order && planOf(stepsOf(skeleton, order), period, bounds);
    if (plan && plan.width <= MOST_WIDTH && (!best || plan.cost < best.cost)) best = plan;
    start = order ? order[junctionCount - 1] : search.farthestFrom(start);
    const worthwhile = (ORDERING_SHARE * Math.min(best?.cost ?? rivalCost, rivalCost)) / NANOSECONDS_PER_ORDERED_EDGE;
    const isHopeless = !best && beamWidth >= 8;
    const isExhaustive = beamWidth > junctionCount * junctionCount;
    if (isHopeless || isExhaustive || 2 * search.effort > Math.min(worthwhile, MOST_REFINING_EFFORT)) return best;
  }
}

/** Takes each link when its later end is placed. */
function stepsOf({ links }: Skeleton, order: number[]): Step[] {
  const linksLeft = new Int32Array(order.length);
  const position = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) position[order[i]] = i;
  for (const { ends } of links) for (const end of ends) linksLeft[end]++;
  const later = ({ ends }: Link): number => Math.max(position[ends[0]], position[ends[1]]);
  const earlier = ({ ends }: Link): number => Math.min(position[ends[0]], position[ends[1]]);

  const slotOf = new Int32Array(order.length).fill(-1);
  const freeSlots: number[] = [];
  let width = 0;
  return links
    .toSorted((a, b) => later(a) - later(b) || earlier(a) - earlier(b))
    .map((link) => {
      for (const end of link.ends) if (slotOf[end] < 0) slotOf[end] = freeSlots.pop() ?? width++;
      for (const end of link.ends) if (--linksLeft[end] === 0) freeSlots.push(slotOf[end]);
      return { link, slots: link.ends.map((end) => slotOf[end]), linksLeft: link.ends.map((end) => linksLeft[end]) };
    });
}

function planOf(steps: Step[], period: number, { maxLength }: LengthBounds): FrontierPlan {
  const linksTaken: number[] = [];
  const linksLeft: number[] = [];
  let cost = 0;
  let bytes = 0;
  let finished = 0;
  let longest = 0;
  steps.forEach((step, index) => {
    longest += step.link.length - 1;
    step.slots.forEach((slot, end) => {
      if (!linksTaken[slot]) longest++;
      linksLeft[slot] = step.linksLeft[end];
      linksTaken[slot] = linksLeft[slot] === 0 ? 0 : (linksTaken[slot] ?? 0) + 1;
      if (linksLeft[slot] === 0) finished++;
    });
    const states = mostStates(linksTaken, linksLeft);
    const length = Math.min(longest, maxLength);
    // Each link doubles the number of choices and each finished junction halves it.
    const bits = Math.min(index + 1 - finished, 3 * length);
    const limbs = (1 + length / period) * (1 + Math.floor(Math.max(0, bits - 12) / LIMB_BITS));
    cost += NANOSECONDS_PER_STEP + states * (NANOSECONDS_PER_STATE + NANOSECONDS_PER_LIMB * limbs);
    bytes = Math.max(bytes, states * (BYTES_PER_STATE + BYTES_PER_LIMB * limbs));
  });
  return { steps, width: linksLeft.length, period, cost, bytes };
}

/** Any even number of frontier vertices can be path ends, paired in any way; some others can be used or unused. */
function mostStates(linksTaken: number[], linksLeft: number[]): number {
  const waysWithEnds = [1];
  linksTaken.forEach((taken, slot) => {
    if (taken === 0) return;
    const otherStates = taken > 1 && linksLeft[slot] > 1 ? 2 : 1;
    for (let ends = waysWithEnds.push(0) - 1; ends >= 0; ends--) {
      waysWithEnds[ends] = otherStates * waysWithEnds[ends] + (ends > 0 ? waysWithEnds[ends - 1] : 0);
    }
  });
  let states = 0;
  for (let ends = 0, pairings = 1; ends < waysWithEnds.length; pairings *= ends + 1, ends += 2) {
    states += waysWithEnds[ends] * pairings;
  }
  return states;
}
