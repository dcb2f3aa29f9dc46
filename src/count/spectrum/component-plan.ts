// The sweeps that count a component's wanted cycles. If only a few roots are wanted, each has a sweep of its own, over
// the later vertices. If many are, their cycles are all cycles less those that avoid them.
import type { Assignment } from "../../graph/method.js";
import { periodOf } from "../../graph/period.js";
import { componentSize, type PreparedGraph } from "../../graph/prepared-graph.js";
import { hasFactors, weightingsOf } from "./bundle-factors.js";
import { planSweep } from "./frontier-plan.js";
import type { Lengths } from "./frontier-sweep.js";
import { type Skeleton, skeletonOf } from "./skeleton.js";
import type { Edges } from "./steps.js";

export interface ComponentPlan {
  /** Each in the order of its sweep. */
  skeletons: Skeleton[];
  lengths: Lengths;
  /** Whether each wanted root has a sweep of its own, unless it has no cycles. */
  goesByRoot: boolean;
  /** Whether the cycles that avoid the wanted roots are to be taken away. */
  subtracts: boolean;
  nanos: number;
  /** The part of `nanos` that goes to the counts by vertex or edge. */
  scoringNanos: number;
  bytes: number;
}

/** Taking away needs two sweeps. */
const MOST_ROOTS_APART = 2;
/** A sweep through a root can drop many more states, if the bound is under half the component. */
const MOST_ROOTS_APART_IF_SHORT = 16;

/** A plan is needed to choose the method, to cut units and to run it. */
const kept = new WeakMap<PreparedGraph, Map<string, ComponentPlan>>();

/** For a symmetric component; undefined if it is too wide. `rivalNanos` limits the search for good orders. */
export function planComponent(assignment: Assignment, component: number, rivalNanos = 1e18): ComponentPlan | undefined {
  const { graph, bounds, question } = assignment;
  const maxLength = Math.min(bounds.maxLength, componentSize(graph, component));
  const key = [component, bounds.minLength, maxLength, question.goal, question.totalOnly, ...question.rules].join();
  const known = kept.get(graph)?.get(key);
  if (known) return known;
  const lengths = { ...bounds, maxLength, period: periodOf(graph, component), totalOnly: question.totalOnly };
  const plan = cheaperPlan(assignment, component, lengths, rivalNanos);
  if (plan) kept.set(graph, (kept.get(graph) ?? new Map()).set(key, plan));
  return plan;
}

function cheaperPlan(
  assignment: Assignment,
  component: number,
  lengths: Lengths,
  rivalNanos: number,
): ComponentPlan | undefined {
  const { graph } = assignment;
  const size = componentSize(graph, component);
  const rootCount = graph.rootEnds[component] - graph.componentStarts[component];
  const mayGoByRoot =
    rootCount < size && rootCount <= (2 * lengths.maxLength < size ? MOST_ROOTS_APART_IF_SHORT : MOST_ROOTS_APART);
  const byRoot = mayGoByRoot ? freshPlan(assignment, component, lengths, true, rivalNanos) : undefined;
  if (mayGoByRoot && rootCount <= MOST_ROOTS_APART) return byRoot;
  return freshPlan(assignment, component, lengths, false, byRoot?.nanos ?? rivalNanos) ?? byRoot;
}

function freshPlan(
  assignment: Assignment,
  component: number,
  lengths: Lengths,
  goesByRoot: boolean,
  rivalNanos: number,
): ComponentPlan | undefined {
  const { graph, question } = assignment;
  const { maxLength } = lengths;
  const first = graph.componentStarts[component];
  const size = componentSize(graph, component);
  const rootCount = graph.rootEnds[component] - first;
  const roots = goesByRoot ? Array.from({ length: rootCount }, (_, i) => first + i) : [undefined];
  const plan: ComponentPlan = {
    skeletons: [],
    lengths,
    goesByRoot,
    subtracts: !goesByRoot && rootCount < size,
    nanos: 0,
    scoringNanos: 0,
    bytes: 0,
  };

  const weightings = weightingsOf(assignment);
  const sweepsEach = weightings.length * (plan.subtracts ? 2 : 1);
  for (const root of roots) {
    const skeleton = skeletonOf(graph, { component, maxLength, root, contractsChains: !hasFactors(assignment) });
    if (skeleton.members.length < 3) continue;
    // Only the last weighting is estimated: it is the one that tells more edges apart.
    const edgesOf = (arranged: Skeleton): Edges => edgesFor(assignment, arranged, weightings.at(-1)?.factorOf);
    const counts = 1 + subjectCount(assignment, skeleton) / 2;
    const best = planSweep(skeleton, lengths, edgesOf, counts, rivalNanos / (sweepsEach * roots.length));
    if (!best) return undefined;
    plan.skeletons.push(best.skeleton);
    plan.nanos += sweepsEach * best.nanos;
    plan.scoringNanos += sweepsEach * (counts - 1) * best.cost.nanosPerCounts;
    plan.bytes = Math.max(plan.bytes, best.cost.bytes + (question.goal === "count" ? 1 : 8) * best.cost.bytesPerCounts);
    if (plan.nanos >= rivalNanos) return undefined;
  }
  return plan;
}

/** With factors, each node is one vertex. */
export function edgesFor({ question }: Assignment, { members }: Skeleton, factorOf: Edges["factorOf"]): Edges {
  return {
    keepsApart: question.goal === "count-per-edge",
    factorOf: factorOf && ((from, to) => factorOf(members[from][0], members[to][0])),
  };
}

function subjectCount({ question: { goal } }: Assignment, { neighbours }: Skeleton): number {
  if (goal === "count-per-edge") return neighbours.reduce((count, { length }) => count + length / 2, 0);
  return goal === "count-per-vertex" ? neighbours.length : 0;
}
