// Chooses the order of a sweep: beam searches of growing width propose orders, and the cheapest by estimate is kept.
import type { Lengths } from "./frontier-sweep.js";
import { arranged, type Skeleton } from "./skeleton.js";
import { type Edges, MOST_OUTLOOKS } from "./steps.js";
import { type SweepCost, sweepCost } from "./sweep-cost.js";
import { farthestFrom, OrderSearch } from "./vertex-order.js";

export interface SweepPlan {
  /** In the order of the sweep. */
  skeleton: Skeleton;
  cost: SweepCost;
  /** With all its counts. */
  nanos: number;
}

const NANOS_PER_EFFORT = 100;
/** Looking for a better order may take this share of the time that the best one so far would need. */
const ORDERING_SHARE = 0.02;
const MOST_ORDERING_NANOS = 1e9;
/** The digits of a long graph's counts are much overestimated, so they weigh at most this many times its moves. */
const MOST_COUNTING_RATIO = 10;
/** No better order is expected to gain more than this. */
const MOST_GAIN = 1e4;
/** No frontier wider than this has few enough states to be of use, unless the bound is short. */
const WIDEST = 32;
const LONGEST_SHORT_BOUND = 40;
/** Even so, a node of such a sweep takes about this long. */
const NANOS_PER_WIDE_NODE = 2e6;
const MOST_OPENINGS = 128;
/** Where in an order the end that opens the next one begins. */
const OPENING_FROM = [0.5, 0.65, 0.8];

/**
 * Undefined if no narrow order is found. `counts` is the mean number of counts that follow the moves. `rivalNanos` is
 * the time of another method, and limits the search.
 */
export function planSweep(
  skeleton: Skeleton,
  lengths: Lengths,
  edgesOf: (arranged: Skeleton) => Edges,
  counts: number,
  rivalNanos: number,
): SweepPlan | undefined {
  const { neighbours, isRooted } = skeleton;
  const mayBeWide = lengths.maxLength <= LONGEST_SHORT_BOUND && rivalNanos > NANOS_PER_WIDE_NODE * neighbours.length;
  const widest = mayBeWide ? MOST_OUTLOOKS / 4 : WIDEST;
  const { keepsApart } = edgesOf(skeleton);
  const search = new OrderSearch(neighbours, keepsApart, widest);
  const mostEffort = Math.min(rivalNanos, 3 * MOST_ORDERING_NANOS + 2e4 * neighbours.length) / NANOS_PER_EFFORT;
  // With the root placed first, every state knows how far it is from closing through it.
  const lead = isRooted ? [0] : [];
  const others = [...neighbours.keys()].slice(lead.length);
  const far = (node: number): number => farthestFrom(neighbours, node, isRooted ? 0 : -1);

  let best: SweepPlan | undefined;
  let nanosEstimating = 0;
  const consider = (order: number[]): void => {
    const candidate = arranged(skeleton, order);
    const cost = sweepCost(candidate, lengths, edgesOf(candidate));
    if (!cost) return;
    nanosEstimating += cost.nanosSpent;
    const nanos = cost.nanos + counts * cost.nanosPerCounts;
    if (nanos < (best?.nanos ?? Number.POSITIVE_INFINITY)) best = { skeleton: candidate, cost, nanos };
  };

  let start = far(others[0]);
  for (let round = 0; ; round++) {
    const beamWidth = 1 << round;
    const starts = round >= 3 && round % 2 === 1 && others.length <= MOST_OPENINGS ? others : [start];
    const order = search.find(
      starts.map((node) => [...lead, node]),
      beamWidth,
      mostEffort,
    );
    if (order) consider(order);
    if (order && round > 0) {
      // A beam drifts into a wide frontier at its start, and straightens it towards its end: so start from that end.
      const lastNodes = order.slice(Math.ceil(order.length * OPENING_FROM[round % OPENING_FROM.length])).reverse();
      const turned = lastNodes.length > 0 && search.find([[...lead, ...lastNodes]], beamWidth, mostEffort);
      if (turned) consider(turned);
    }
    start = far(order ? order[order.length - 1] : start);

    const expected = best?.nanos ?? Number.POSITIVE_INFINITY;
    const atStake = Math.min(expected, rivalNanos, MOST_COUNTING_RATIO * (best?.cost.nanos ?? expected));
    const worthwhile = Math.min(ORDERING_SHARE * atStake, MOST_ORDERING_NANOS);
    const isHopeless = round >= 3 && (!best || expected > MOST_GAIN * Math.min(rivalNanos, 1e13));
    const isExhaustive = beamWidth > neighbours.length * neighbours.length;
    if (isHopeless || isExhaustive || 2 * NANOS_PER_EFFORT * search.effort + nanosEstimating > worthwhile) return best;
  }
}
