// Estimates what meeting in the middle and plain search would each take, by meeting samples of the paths of a few dozen
// roots. Plain search pays dearly for each arc near a root and little for a cycle; here it is the other way round.
import { degreeOf } from "../../graph/adjacency.js";
import type { Assignment } from "../../graph/method.js";
import {
  componentArcCount,
  componentCount,
  componentSize,
  type LengthBounds,
  type PreparedGraph,
} from "../../graph/prepared-graph.js";
import { Random } from "../../graph/random.js";
import { Beam } from "./beam.js";

/** In nanoseconds. A pair is two paths with the same end, and a branch is a path three hops short of the bound. */
const MEETING = { root: 200, copiedArc: 10, list: 25, backPath: 12, arc: 1.5, pair: 25, counted: 10, listed: 35 };
const PLAIN = { root: 200, arc: 32, branch: 80, counted: 2, listed: 6 };
/** Both estimates are rough, and plain search is the safer. */
const LEAST_GAIN = 1.3;

const FEWEST_VERTICES = 256;
/** With fewer paths than this, plain search takes little longer than the sampling would. */
const FEWEST_PATHS = 1e7;
const ROOTS_PER_SPAN = 3;
/** Beyond this bound, the walks that a sample misses can outnumber all others. */
const LONGEST_UNCHECKED = 8;
const MOST_WALKS_PER_NANO = 20;

/** The mean cost of the roots `first..end`. */
interface Span {
  first: number;
  end: number;
  meeting: number;
  plain: number;
}

export function offerFor(assignment: Assignment, component: number, toBeat: number): number | undefined {
  const { graph, bounds } = assignment;
  if (!isWorthSampling(assignment, component) || closesOften(assignment, component)) return undefined;
  let meeting = MEETING.copiedArc * componentArcCount(graph, component);
  let plain = 0;
  for (const span of sampleSpans(assignment, component)) {
    meeting += span.meeting * (span.end - span.first);
    plain += span.plain * (span.end - span.first);
    if (meeting >= toBeat) return undefined;
  }
  if (meeting * LEAST_GAIN > plain) return undefined;
  // Nothing here prunes by distance, so a maze of dead ends would hold it up.
  const mayStall =
    bounds.maxLength > LONGEST_UNCHECKED &&
    countWalks(graph, component, (bounds.maxLength + 1) >> 1) > MOST_WALKS_PER_NANO * plain;
  return mayStall ? undefined : meeting;
}

export function rootCosts(assignment: Assignment): Float64Array {
  const { graph } = assignment;
  const costs = new Float64Array(graph.vertexCount).fill(MEETING.root);
  for (let c = 0; c < componentCount(graph); c++) {
    if (!isWorthSampling(assignment, c)) continue;
    for (const { first, end, meeting } of sampleSpans(assignment, c)) costs.fill(meeting, first, end);
  }
  return costs;
}

function isWorthSampling({ graph, bounds }: Assignment, component: number): boolean {
  const size = componentSize(graph, component);
  if (size < FEWEST_VERTICES || bounds.maxLength < 3) return false;
  const degree = componentArcCount(graph, component) / size;
  let paths = graph.rootEnds[component] - graph.componentStarts[component];
  for (let hops = 0; 2 * hops < bounds.maxLength; hops++) paths *= degree;
  return (readsRim(graph, bounds) ? paths * degree : paths) >= FEWEST_PATHS;
}

/** If all that lies within half the bound is on a walk there and back, plain search also reads the lists at its rim. */
function readsRim({ directed }: PreparedGraph, { maxLength }: LengthBounds): boolean {
  return !directed && maxLength % 2 === 0;
}

/** Whether a root would have about as many cycles as paths out, were the arcs joined at random. Hubs bring that about. */
function closesOften({ graph, bounds }: Assignment, component: number): boolean {
  const [start, end] = graph.componentStarts.subarray(component);
  const arcCount = componentArcCount(graph, component);
  let arcPairs = 0;
  for (let v = start; v < end; v++) arcPairs += degreeOf(graph.in, v) * degreeOf(graph.out, v);
  const growth = arcPairs / arcCount - (graph.directed ? 0 : 1);
  let arcsBack = growth;
  for (let hops = 0; hops < bounds.maxLength >> 1; hops++) arcsBack *= growth;
  return arcsBack > arcCount;
}

/** The spans are short at first, since hubs come first. */
function* sampleSpans(assignment: Assignment, component: number): Generator<Span> {
  const { componentStarts, rootEnds } = assignment.graph;
  const [start, last] = [componentStarts[component], rootEnds[component]];
  const random = new Random(componentSize(assignment.graph, component));
  for (let first = start, end = start; first < last; first = end) {
    end = Math.min(last, first + Math.max(1, Math.min(3 * (first - start), (last - start) >> 2)));
    const span = { first, end, meeting: 0, plain: 0 };
    const count = Math.min(ROOTS_PER_SPAN, end - first);
    for (let i = 0; i < count; i++) {
      const root = first + Math.floor(((i + 0.5) * (end - first)) / count);
      const { meeting, plain } = sampleRoot(assignment, component, root, random);
      span.meeting += meeting / count;
      span.plain += plain / count;
    }
    yield span;
  }
}

function sampleRoot({ graph, bounds, question }: Assignment, component: number, root: number, random: Random) {
  const { minLength, maxLength } = bounds;
  const backHops = maxLength >> 1;
  // Two samples of this size have a few ends in common even if the ends are spread evenly.
  const width = Math.ceil(2 * Math.sqrt(componentSize(graph, component)));
  const [out, back] = [graph.out, graph.in].map((side) => new Beam(side, root, width, random));
  let { root: meeting } = MEETING;
  let nearArcs = 0;
  for (let hops = 1; hops <= backHops; hops++) {
    meeting += MEETING.list * back.paths;
    back.extend();
    meeting += MEETING.backPath * back.arcs;
    nearArcs += back.distinctArcs;
  }
  const backPathsTo = new Map<number, number[]>();
  for (const [path, end] of back.ends.entries()) if (!backPathsTo.get(end)?.push(path)) backPathsTo.set(end, [path]);

  let cycles = 0;
  let branches = 1;
  let growth = 1;
  for (let hops = 1; hops <= maxLength - backHops; hops++) {
    const shorter = out.paths;
    out.extend();
    meeting += MEETING.list * shorter + MEETING.arc * out.arcs;
    nearArcs += out.distinctArcs;
    growth = out.paths / Math.max(1, shorter);
    if (hops <= maxLength - 3) branches = out.paths;
    const met = meet(out, back, backPathsTo);
    meeting += MEETING.pair * met.pairs;
    cycles += graph.directed ? met.cycles : met.cycles / 2;
    if (hops + backHops < minLength) cycles = 0;
  }
  if (readsRim(graph, bounds)) nearArcs += (out.distinctArcs * growth) / 2;
  for (let hops = maxLength - backHops; hops < maxLength - 3; hops++) branches *= growth;

  const perCycle = question.goal === "list" ? "listed" : "counted";
  const plain =
    PLAIN.root +
    PLAIN.arc * Math.min(nearArcs, 2 * componentArcCount(graph, component)) +
    PLAIN.branch * Math.min(branches, cycles) +
    PLAIN[perCycle] * cycles;
  meeting += MEETING[perCycle] * cycles;
  return { meeting, plain };
}

/** Estimates the pairs of paths with the same end, and those of them that are cycles. */
function meet(out: Beam, back: Beam, backPathsTo: Map<number, number[]>): { pairs: number; cycles: number } {
  let pairs = 0;
  let cycles = 0;
  for (let path = 0; path < out.ends.length; path++) {
    const homes = backPathsTo.get(out.ends[path]);
    if (!homes) continue;
    pairs += homes.length;
    if (out.avoids(path, back, homes[path % homes.length])) cycles += homes.length;
  }
  return { pairs: pairs * out.weight * back.weight, cycles: cycles * out.weight * back.weight };
}

/** The walks of up to `hops` arcs from the roots, less a share for those that turn straight back along an edge. */
function countWalks({ out, directed, componentStarts, rootEnds }: PreparedGraph, component: number, hops: number) {
  const [start, end] = componentStarts.subarray(component);
  let walks = new Float64Array(end - start).fill(1);
  let shorter = new Float64Array(end - start);
  for (let hop = 0; hop < hops; hop++) {
    [walks, shorter] = [shorter, walks];
    for (let v = start; v < end; v++) {
      let sum = 0;
      for (let arc = out.offsets[v]; arc < out.offsets[v + 1]; arc++) sum += shorter[out.neighbours[arc] - start];
      walks[v - start] = 1 + (directed ? sum : sum - sum / degreeOf(out, v));
    }
  }
  return walks.subarray(0, rootEnds[component] - start).reduce((sum, count) => sum + count, 0);
}
