// The frontier method, for undirected components and directed ones whose arcs are all mutual.
import type { Assignment } from "../../graph/method.js";
import { componentCount } from "../../graph/prepared-graph.js";
import { hasOnly } from "../../graph/question.js";
import { rootRanges, type Work, type WorkUnit } from "../../graph/work-unit.js";
import type { CountContext, CountMethod } from "../method.js";
import { Tally } from "../tally.js";
import { edgeSubject, hasFactors } from "./bundle-factors.js";
import { countComponent } from "./component-count.js";
import { type ComponentPlan, planComponent } from "./component-plan.js";
import { cutSweeps, subjectFilterOf } from "./frontier-units.js";
import { threadsWithin, usableBytes } from "./memory.js";
import { frontierOffer } from "./offers.js";
import { isSymmetric } from "./skeleton.js";

/** A plan's bytes can be this many times too few. */
const MEMORY_MARGIN = 8;

/** By component. One without a plan is searched. */
type Plans = (ComponentPlan | undefined)[];

export const method: CountMethod<Plans> = {
  kind: "count",
  revision: 1,
  // The two directions of a cycle must count alike.
  serves: (assignment) =>
    assignment.question.goal !== "list" &&
    hasOnly(assignment.question, "through", "multigraph", "sign") &&
    !(assignment.graph.directed && hasFactors(assignment)),
  offer: frontierOffer,
  sharesAreCycles: true,
  splitsInto: "components",
  cut: (assignment, grain) => cutSweeps(assignment.graph, plansOf(assignment), grain),
  mostThreads: (assignment) => mostThreadsOf(plansOf(assignment), assignment.memoryLimit),
  createTables: (assignment) => ({ tables: plansOf(assignment) }),

  open(context) {
    const { question, memoryLimit, threads, tables } = context;
    const bytes = usableBytes(memoryLimit) / Math.min(threads, mostThreadsOf(tables, memoryLimit));
    return {
      *count(unit, tally) {
        const found = new Tally();
        yield* countUnit(context, unit, bytes, found);
        const isWanted = subjectFilterOf(unit);
        found.forEach((key, sum) => {
          if (isWanted(Math.floor(key / question.stride))) tally.add(key, sum);
        });
      },
    };
  },
};

function plansOf(assignment: Assignment): Plans {
  return Array.from({ length: componentCount(assignment.graph) }, (_, component) =>
    isSymmetric(assignment.graph, component) ? planComponent(assignment, component) : undefined,
  );
}

function mostThreadsOf(plans: Plans, memoryLimit: number): number {
  return threadsWithin(memoryLimit, MEMORY_MARGIN * plans.reduce((most, plan) => Math.max(most, plan?.bytes ?? 0), 0));
}

function* countUnit(context: CountContext<Plans>, unit: WorkUnit, bytes: number, tally: Tally): Work {
  const { graph, bounds, tables } = context;
  const wantsPairs = graph.directed && bounds.minLength <= 2 && bounds.maxLength >= 2;
  for (const { component, first, end } of rootRanges(graph, unit)) {
    const isWhole = end - first === graph.rootEnds[component] - graph.componentStarts[component];
    const plan = isWhole ? tables[component] : narrowed(tables[component], first, end);
    const isSwept = plan && (yield* countComponent(context, component, plan, subjectFilterOf(unit), bytes, tally));
    if (!isSwept) yield* context.search({ firstRoot: first, endRoot: end }, tally);
    else if (wantsPairs) addPairs(context, first, end, tally);
  }
}

/** The part of a plan that counts the cycles of the roots `first..end`, if it has one. */
function narrowed(plan: ComponentPlan | undefined, first: number, end: number): ComponentPlan | undefined {
  if (!plan?.goesByRoot) return undefined;
  return { ...plan, skeletons: plan.skeletons.filter(({ members: [[root]] }) => first <= root && root < end) };
}

/** The cycles of length 2 of the roots `first..end`, where every arc is mutual. */
function addPairs(assignment: Assignment, first: number, end: number, tally: Tally): void {
  const { out, inputVertex } = assignment.graph;
  const { goal, stride } = assignment.question;
  const subjectOf = (from: number, to: number): number =>
    goal === "count-per-edge" ? edgeSubject(assignment, from, to) : inputVertex[from];
  for (let root = first; root < end; root++) {
    for (let arc = out.offsets[root]; arc < out.offsets[root + 1] && out.neighbours[arc] > root; arc++) {
      const other = out.neighbours[arc];
      const subjects = goal === "count" ? [0] : [subjectOf(root, other), subjectOf(other, root)];
      for (const subject of subjects) tally.add(subject * stride + 2, 1);
    }
  }
}
