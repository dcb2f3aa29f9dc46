// Exact counts of short cycles without listing: which of the two methods suits a component, if either does.
import { componentArcCount, componentSize, type LengthBounds, type PreparedGraph } from "../../graph/prepared-graph.js";
import { closedFormCost, type RootCost, rootCostsOf, roughCost, scanningCost, TINY_SIZE } from "./degree-model.js";
import type { CountMethod, Offer } from "./offer.js";
import { PathSampler, TAIL_HOPS } from "./path-sampling.js";
import { countWalks, countWedges, growsSlowly } from "./walk-counts.js";

const LONGEST_CLOSED_FORM = 7;

const closedForms: CountMethod = {
  name: "closed-forms",
  splitsInto: "roots",
  rootCosts: (graph, { maxLength }) =>
    rootCostsOf(graph, closedFormCost(graph.directed, Math.max(2, Math.min(maxLength, LONGEST_CLOSED_FORM)))),
};

const tailSearch: CountMethod = {
  name: "tail-tables",
  splitsInto: "branches",
  rootCosts: (graph, { maxLength }) => rootCostsOf(graph, scanningCost(maxLength - TAIL_HOPS)),
};

/**
 * By bound: plain search is the faster while a hop multiplies the walks by no more than this. The closed forms do
 * better on an undirected graph, where they go one way only.
 */
const SPARSE_GROWTH: Record<"directed" | "undirected", Record<number, number>> = {
  directed: { 3: 32, 4: 6, 5: 6, 6: 6, 7: 6 },
  undirected: { 3: 2.5, 4: 2.5, 5: 2.5, 6: 2.5, 7: 4 },
};
const LONGEST_TAIL_SEARCH = 32;
/** A component with no more independent cycles than this has too few cycles for tables to pay. */
const FEW_INDEPENDENT_CYCLES = 20;
/** With fewer cycles than this, a search is over before a better method could be chosen. */
const FEW_CYCLES = 1e5;
/** A sure ceiling on the tail search may be this many times what plain search is expected to take. */
const WORST_TAIL_FACTOR = 1000;
const TINY_OFFER: Offer = { method: closedForms, cost: 500 };

/** The best method for short cycles in a component, or undefined when plain search is expected to be cheaper. */
export function shortOffer(graph: PreparedGraph, component: number, bounds: LengthBounds): Offer | undefined {
  const { maxLength } = bounds;
  const verdict = maxLength <= LONGEST_CLOSED_FORM ? verdictOn(graph, maxLength) : undefined;
  if (!verdict?.wantsEveryRoot) return tailOffer(graph, component, maxLength);
  if (!verdict.costOf) return undefined;
  if (componentSize(graph, component) <= TINY_SIZE) return TINY_OFFER;
  return { method: closedForms, cost: roughCost(graph, component, verdict.costOf) };
}

/** The closed forms take all components or none: parting them copies the graph, which costs more than it saves. */
interface Verdict {
  longest: number;
  wantsEveryRoot: boolean;
  /** Present if the closed forms are chosen. */
  costOf: RootCost | undefined;
}

const verdicts = new WeakMap<PreparedGraph, Verdict>();

function verdictOn(graph: PreparedGraph, longest: number): Verdict {
  let verdict = verdicts.get(graph);
  if (verdict?.longest !== longest) {
    const wantsEveryRoot = graph.rootEnds.every((end, c) => end === graph.componentStarts[c + 1]);
    const isChosen = wantsEveryRoot && !isSurelySparse(graph, longest);
    verdict = { longest, wantsEveryRoot, costOf: isChosen ? closedFormCost(graph.directed, longest) : undefined };
    verdicts.set(graph, verdict);
  }
  return verdict;
}

/** The closed forms are never far slower than search, which can be slower without limit. So search needs a proof. */
function isSurelySparse(graph: PreparedGraph, longest: number): boolean {
  if (longest < 3) return true;
  return growsSlowly(graph, longest - 1, SPARSE_GROWTH[graph.directed ? "directed" : "undirected"][longest]);
}

const samplers = new WeakMap<PreparedGraph, PathSampler>();

function tailOffer(graph: PreparedGraph, component: number, longest: number): Offer | undefined {
  // Where the bound cuts nothing, few paths are near it, and tables of their last hops save little.
  const isInRange = longest > TAIL_HOPS && longest <= LONGEST_TAIL_SEARCH && longest < componentSize(graph, component);
  if (!isInRange || hasFewCycles(graph, component, longest)) return undefined;
  const sampler = samplers.get(graph) ?? new PathSampler(graph);
  samplers.set(graph, sampler);
  const { byTails, bySearch } = sampler.sample(component, longest);
  if (bySearch <= byTails) return undefined;
  // The tail search has no locks, so a maze of dead ends that the sample missed would hold it up.
  if (longest > LONGEST_CLOSED_FORM) {
    const [first, end] = graph.componentStarts.subarray(component);
    const walks = countWalks(graph, first, graph.rootEnds[component], end, longest - TAIL_HOPS);
    if (walks > WORST_TAIL_FACTOR * bySearch) return undefined;
  }
  return { method: tailSearch, cost: byTails };
}

/** A quick guess, so that small components are not sampled. */
function hasFewCycles(graph: PreparedGraph, component: number, longest: number): boolean {
  const size = componentSize(graph, component);
  const arcCount = componentArcCount(graph, component);
  if ((graph.directed ? arcCount : arcCount / 2) - size < FEW_INDEPENDENT_CYCLES) return true;
  const first = graph.componentStarts[component];
  const growth = countWedges(graph, first, first + size) / arcCount;
  let paths = arcCount;
  for (let hops = 2; hops < longest; hops++) paths *= growth * (1 - hops / size);
  return paths / longest < FEW_CYCLES;
}
