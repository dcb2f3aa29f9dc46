// Estimates what meeting in the middle and plain search would each take, by meeting samples of the paths of a few dozen
// roots. Plain search pays dearly for each arc near a root and little for a cycle; here it is the other way round.
import { degreeOf } from "../../graph/adjacency.js";
import type { Assignment } from "../../graph/method.js";
import { componentArcCount, componentCount, componentSize, type PreparedGraph } from "../../graph/prepared-graph.js";
import { hasAny } from "../../graph/question.js";
import { Random } from "../../graph/random.js";
import { Joints } from "./joints.js";
import { readsRim, sampleRoot } from "./root-sample.js";

/** In nanoseconds, for each thing that root-sample.ts counts. A cycle is picked if the keys leave its rows in doubt. */
const MEETING = {
  root: 200,
  copiedArc: 10,
  list: 25,
  backPath: 12,
  arc: 1.5,
  pair: 25,
  counted: 10,
  listed: 35,
  picked: 2500,
};
const PLAIN = { root: 200, list: 50, arc: 30, branch: 80, counted: 2, listed: 6, carried: 500 };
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
  if (!isWorthSampling(assignment, component)) return undefined;
  if (!hasAny(assignment.question, "carry") && closesOften(assignment, component)) return undefined;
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
  // A carry makes each sample several times as dear.
  const rootsPerSpan = hasAny(assignment.question, "carry") ? 1 : ROOTS_PER_SPAN;
  for (let first = start, end = start; first < last; first = end) {
    end = Math.min(last, first + Math.max(1, Math.min(3 * (first - start), (last - start) >> 2)));
    const span = { first, end, meeting: 0, plain: 0 };
    const count = Math.min(rootsPerSpan, end - first);
    for (let i = 0; i < count; i++) {
      const root = first + Math.floor(((i + 0.5) * (end - first)) / count);
      const { meeting, plain } = priceRoot(assignment, component, root, random);
      span.meeting += meeting / count;
      span.plain += plain / count;
    }
    yield span;
  }
}

function priceRoot(assignment: Assignment, component: number, root: number, random: Random) {
  const { graph, bounds, question } = assignment;
  const joints = hasAny(question, "carry") ? new Joints(assignment) : undefined;
  const tally = sampleRoot(assignment, component, root, random, joints);
  // The search that a carry would otherwise get looks at all that is near the root, whatever the amounts.
  const near = joints ? sampleRoot(assignment, component, root, random) : tally;
  const { cycles } = tally;
  const perCycle = question.goal === "list" ? "listed" : "counted";
  const picked = cycles * Math.min(1, bounds.maxLength * (joints?.doubtfulShare ?? 0));
  const meeting =
    MEETING.root +
    MEETING.list * tally.lists +
    MEETING.backPath * tally.arcsBack +
    MEETING.arc * tally.arcsOut +
    MEETING.pair * tally.pairs +
    MEETING[perCycle] * cycles +
    MEETING.picked * picked;
  const plain =
    PLAIN.root +
    PLAIN.list * Math.min(near.nearLists, 2 * componentSize(graph, component)) +
    PLAIN.arc * Math.min(near.nearArcs, 2 * componentArcCount(graph, component)) +
    PLAIN.branch * Math.min(tally.branches, cycles) +
    (joints ? PLAIN.carried * tally.closingPaths : PLAIN[perCycle] * cycles);
  return { meeting, plain };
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
