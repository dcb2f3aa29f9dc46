// When the two methods for short cycles are expected to beat plain search, and at what cost.
import type { Assignment } from "../../graph/method.js";
import { componentArcCount, componentSize, type PreparedGraph } from "../../graph/prepared-graph.js";
import { hasOnly } from "../../graph/question.js";
import { closedFormCost, type RootCost, roughCost, TINY_SIZE } from "./degree-model.js";
import { PathSampler, type SampledCosts } from "./path-sampling.js";
import { TAIL_HOPS } from "./tail-tables.js";
import { countWalks, countWedges, growsSlowly } from "./walk-counts.js";

export const LONGEST_CLOSED_FORM = 7;

/**
 * By bound: plain search is the faster while a hop multiplies the walks by no more than this. The closed forms do
 * better on an undirected graph, where they go one way only.
 */
const SPARSE_GROWTH: Record<"directed" | "undirected", Record<number, number>> = {
  directed: { 3: 32, 4: 6, 5: 6, 6: 6, 7: 6, 8: 2 },
  undirected: { 3: 2.5, 4: 2.5, 5: 2.5, 6: 2.5, 7: 4, 8: 2 },
};
const LONGEST_TAIL_SEARCH = 32;
/** A component with no more independent cycles than this has too few cycles for tables to pay. */
const FEW_INDEPENDENT_CYCLES = 20;
/** With fewer cycles than this, a search is over before a better method could be chosen. */
const FEW_CYCLES = 1e5;
/** A sure ceiling on the tail search may be this many times what plain search is expected to take. */
const WORST_TAIL_FACTOR = 1000;
const TINY_NANOS = 500;

/** The closed forms need every vertex to be a root. */
export function suitsClosedForms({ graph, bounds, question }: Assignment): boolean {
  const isPlain = question.goal === "count" && hasOnly(question, "through");
  return isPlain && bounds.maxLength <= LONGEST_CLOSED_FORM && wantsEveryRoot(graph);
}

export function wantsEveryRoot({ rootEnds, componentStarts }: PreparedGraph): boolean {
  return rootEnds.every((end, c) => end === componentStarts[c + 1]);
}

export function closedFormOffer(assignment: Assignment, component: number): number | undefined {
  const { graph } = assignment;
  const { costOf } = verdictOn(assignment);
  if (!costOf) return undefined;
  const size = componentSize(graph, component);
  // The rough cost leaves out waits for memory, which a large component has, and most of all from three hops on.
  const forMemory = size < 4096 ? 1 : assignment.bounds.maxLength < 6 ? 2 : 5;
  return size <= TINY_SIZE ? TINY_NANOS : forMemory * roughCost(graph, component, costOf);
}

/** The closed forms take all components or none: parting them copies the graph, which costs more than it saves. */
interface Verdict {
  suits: boolean;
  /** Present if the closed forms are chosen. */
  costOf: RootCost | undefined;
}

const verdicts = new WeakMap<Assignment, Verdict>();

function verdictOn(assignment: Assignment): Verdict {
  let verdict = verdicts.get(assignment);
  if (!verdict) {
    const { graph, bounds } = assignment;
    const suits = suitsClosedForms(assignment);
    const isChosen = suits && !isSurelySparse(assignment);
    verdict = { suits, costOf: isChosen ? closedFormCost(graph.directed, bounds.maxLength) : undefined };
    verdicts.set(assignment, verdict);
  }
  return verdict;
}

/** As `suitsClosedForms`, but quick enough to ask of every component. */
export function isForClosedForms(assignment: Assignment): boolean {
  return verdictOn(assignment).suits;
}

const proofs = new WeakMap<Assignment, boolean>();

/** The closed forms are never far slower than search, which can be slower without limit. So search needs a proof. */
export function isSurelySparse(assignment: Assignment): boolean {
  const { graph } = assignment;
  const longest = assignment.bounds.maxLength;
  const growth = SPARSE_GROWTH[graph.directed ? "directed" : "undirected"][longest];
  const isSparse = proofs.get(assignment) ?? (longest < 3 || growsSlowly(graph, longest - 1, growth));
  proofs.set(assignment, isSparse);
  return isSparse;
}

const samplers = new WeakMap<PreparedGraph, PathSampler>();

/** Takes a small share of what the searches would, or of `atStake` nanoseconds if that is less. */
export function sampledCosts({ graph, bounds }: Assignment, component: number, atStake: number): SampledCosts {
  const sampler = samplers.get(graph) ?? new PathSampler(graph);
  samplers.set(graph, sampler);
  return sampler.sample(component, bounds.maxLength, atStake);
}

export function tailOffer(assignment: Assignment, component: number, toBeat: number): number | undefined {
  if (isForClosedForms(assignment)) return undefined;
  const { graph } = assignment;
  const longest = assignment.bounds.maxLength;
  // Where the bound cuts nothing, few paths are near it, and tables of their last hops save little.
  const isInRange = longest > TAIL_HOPS && longest <= LONGEST_TAIL_SEARCH && longest < componentSize(graph, component);
  if (!isInRange || hasFewCycles(graph, component, longest)) return undefined;
  const { byTails, bySearch } = sampledCosts(assignment, component, toBeat);
  if (Math.min(bySearch, toBeat) <= byTails) return undefined;
  // The tail search has no locks, so a maze of dead ends that the sample missed would hold it up.
  if (longest > LONGEST_CLOSED_FORM) {
    const [first, end] = graph.componentStarts.subarray(component);
    const walks = countWalks(graph, first, graph.rootEnds[component], end, longest - TAIL_HOPS);
    if (walks > WORST_TAIL_FACTOR * bySearch) return undefined;
  }
  return byTails;
}

/** A quick guess, so that small components are not sampled. */
export function hasFewCycles(graph: PreparedGraph, component: number, longest: number): boolean {
  const size = componentSize(graph, component);
  const arcCount = componentArcCount(graph, component);
  if ((graph.directed ? arcCount : arcCount / 2) - size < FEW_INDEPENDENT_CYCLES) return true;
  const first = graph.componentStarts[component];
  const growth = countWedges(graph, first, first + size) / arcCount;
  let paths = arcCount;
  for (let hops = 2; hops < longest; hops++) paths *= growth * (1 - hops / size);
  return paths / longest < FEW_CYCLES;
}
