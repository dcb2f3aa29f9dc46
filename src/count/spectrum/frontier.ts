// The frontier program as a counting method, for undirected components and directed ones whose arcs are all mutual.
// A component is one unit. The cycles of its wanted roots are all its cycles less those that avoid these roots.
import { firstAtMost } from "../../graph/adjacency.js";
import { componentCount, componentSize, type LengthBounds, type PreparedGraph } from "../../graph/prepared-graph.js";
import { hasOnly } from "../../graph/question.js";
import { rootRanges, type Work } from "../../graph/work-unit.js";
import type { CountContext, CountMethod } from "../method.js";
import type { Tally } from "../tally.js";
import { Budget, OverBudget } from "./budget.js";
import { planFrontier } from "./frontier-plan.js";
import { FrontierSweep } from "./frontier-sweep.js";
import { threadsWithin, usableBytes } from "./memory.js";
import { frontierOffer } from "./offers.js";
import { isSymmetric } from "./skeleton.js";

/** The cycles by length, each direction taken as one; undefined if the component is too wide for the memory. */
function* sweepComponent({ graph, bounds, memoryLimit }: CountContext, component: number): Work<Tally | undefined> {
  const plan = isSymmetric(graph, component) ? planFrontier(graph, component, bounds) : undefined;
  if (!plan) return undefined;
  const ownBounds = { ...bounds, maxLength: Math.min(bounds.maxLength, componentSize(graph, component)) };
  const sweep = (avoidRoots: boolean): Work<Tally> =>
    new FrontierSweep(plan, ownBounds, new Budget(usableBytes(memoryLimit))).count(avoidRoots);
  try {
    const cycles = yield* sweep(false);
    if (graph.rootEnds[component] < graph.componentStarts[component + 1]) {
      for (const [length, unwanted] of (yield* sweep(true)).entries()) cycles.add(length, -unwanted);
    }
    return cycles;
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}

function arcsToLaterVertices({ out }: PreparedGraph, first: number, end: number): number {
  let count = 0;
  for (let root = first; root < end; root++) count += firstAtMost(out, root, root) - out.offsets[root];
  return count;
}

interface Survey {
  bounds: LengthBounds;
  costs: Float64Array;
  mostBytes: number;
}

/** Planning is not free, and both the costs and the number of threads need it. */
const surveys = new WeakMap<PreparedGraph, Survey>();

function surveyOf(graph: PreparedGraph, bounds: LengthBounds): Survey {
  const known = surveys.get(graph);
  if (known?.bounds.maxLength === bounds.maxLength) return known;
  const survey = { bounds, costs: new Float64Array(graph.vertexCount), mostBytes: 0 };
  for (let c = 0; c < componentCount(graph); c++) {
    const plan = isSymmetric(graph, c) ? planFrontier(graph, c, bounds) : undefined;
    survey.costs[graph.componentStarts[c]] = plan?.cost ?? 1;
    survey.mostBytes = Math.max(survey.mostBytes, plan?.bytes ?? 0);
  }
  surveys.set(graph, survey);
  return survey;
}

export const method: CountMethod = {
  kind: "count",
  revision: 1,
  serves: ({ question }) => question.goal === "count" && hasOnly(question, "through"),
  offer: frontierOffer,
  sharesAreCycles: true,
  splitsInto: "components",
  rootCosts: ({ graph, bounds }) => surveyOf(graph, bounds).costs.slice(),
  mostThreads: ({ graph, bounds, memoryLimit }) => threadsWithin(memoryLimit, surveyOf(graph, bounds).mostBytes),

  open(context) {
    const { graph, bounds } = context;
    const wantsPairs = graph.directed && bounds.minLength <= 2 && bounds.maxLength >= 2;
    return {
      *count(unit, tally) {
        for (const { component, first, end } of rootRanges(graph, unit)) {
          const cycles = yield* sweepComponent(context, component);
          if (!cycles) {
            yield* context.search({ firstRoot: first, endRoot: end }, tally);
            continue;
          }
          for (const [length, count] of cycles.entries()) tally.add(length, graph.directed ? 2n * count : count);
          if (wantsPairs) tally.add(2, arcsToLaterVertices(graph, first, end));
        }
      },
    };
  },
};
