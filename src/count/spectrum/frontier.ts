// The frontier method, for undirected components and directed ones whose arcs are all mutual. A component is one unit.
import type { Assignment } from "../../graph/method.js";
import { componentCount } from "../../graph/prepared-graph.js";
import { hasOnly } from "../../graph/question.js";
import { rootRanges } from "../../graph/work-unit.js";
import type { CountMethod } from "../method.js";
import type { Tally } from "../tally.js";
import { edgeSubject, hasFactors } from "./bundle-factors.js";
import { countComponent } from "./component-count.js";
import { type ComponentPlan, planComponent } from "./component-plan.js";
import { threadsWithin, usableBytes } from "./memory.js";
import { frontierOffer } from "./offers.js";
import { isSymmetric } from "./skeleton.js";

/** A plan's bytes can be this many times too few. */
const MEMORY_MARGIN = 8;

interface Survey {
  key: string;
  costs: Float64Array;
  mostThreads: number;
}

/** Planning is not free, and both the costs and the number of threads need it. */
const surveys = new WeakMap<object, Survey>();

function planFor(assignment: Assignment, component: number): ComponentPlan | undefined {
  return isSymmetric(assignment.graph, component) ? planComponent(assignment, component) : undefined;
}

function surveyOf(assignment: Assignment): Survey {
  const { graph, bounds, question, memoryLimit } = assignment;
  const key = [bounds.minLength, bounds.maxLength, question.goal, question.totalOnly, memoryLimit].join();
  const known = surveys.get(graph);
  if (known?.key === key) return known;
  const costs = new Float64Array(graph.vertexCount);
  let mostBytes = 0;
  for (let c = 0; c < componentCount(graph); c++) {
    const plan = planFor(assignment, c);
    costs[graph.componentStarts[c]] = plan?.nanos ?? 1;
    mostBytes = Math.max(mostBytes, plan?.bytes ?? 0);
  }
  const survey = { key, costs, mostThreads: threadsWithin(memoryLimit, MEMORY_MARGIN * mostBytes) };
  surveys.set(graph, survey);
  return survey;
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

export const method: CountMethod<{ mostThreads: number }> = {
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
  rootCosts: (assignment) => surveyOf(assignment).costs.slice(),
  mostThreads: (assignment) => surveyOf(assignment).mostThreads,
  createTables: (assignment) => ({ tables: { mostThreads: surveyOf(assignment).mostThreads } }),

  open(context) {
    const { graph, bounds, memoryLimit, threads, tables } = context;
    const bytes = usableBytes(memoryLimit) / Math.min(threads, tables.mostThreads);
    const wantsPairs = graph.directed && bounds.minLength <= 2 && bounds.maxLength >= 2;
    return {
      *count(unit, tally) {
        for (const { component, first, end } of rootRanges(graph, unit)) {
          const plan = planFor(context, component);
          const isSwept = plan && (yield* countComponent(context, component, plan, bytes, tally));
          if (!isSwept) yield* context.search({ firstRoot: first, endRoot: end }, tally);
          else if (wantsPairs) addPairs(context, first, end, tally);
        }
      },
    };
  },
};
