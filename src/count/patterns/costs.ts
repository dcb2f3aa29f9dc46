// What the sums cost in time and memory, and when that beats searching.
import { degreeOf } from "../../graph/adjacency.js";
import type { Assignment } from "../../graph/method.js";
import { componentCount, componentSize } from "../../graph/prepared-graph.js";
import { hasAny } from "../../graph/question.js";
import { closedFormCost, rootCostsOf } from "../short/degree-model.js";
import { hasFewCycles, isForClosedForms, isSurelySparse, sampledCosts } from "../short/offers.js";
import { countWalks } from "../short/walk-counts.js";
import { threadsWithin, usableBytes } from "../spectrum/memory.js";
import { LONGEST_PATTERN } from "./derivation.js";
import { hasKernels, MOST_WORKSPACE_BYTES } from "./workspace.js";

/** Triangles are found no faster than by searching. */
const SHORTEST_OFFERED = 4;

/** By bound: deriving and compiling, and for each arc all the passes over edges and triangles. */
const NANOS_TO_START = [0, 0, 0, 0, 2e7, 3e7, 5e7, 1e8, 2e8];
const NANOS_PER_ARC = [50, 50, 50, 50, 100, 200, 500, 1000, 4000];
/** By bound: against the model of the closed forms, which have fewer rings and walk on 32-bit numbers. */
const SLOWER_WALKS = [2, 2, 2, 2, 2, 2, 2, 2, 4];
const NANOS_PER_THETA_STEP = 2;
/** By bound: a thread's tables. */
const BYTES_PER_ARC = [64, 64, 64, 64, 80, 100, 200, 300, 700];
const BYTES_PER_VERTEX = [64, 64, 64, 64, 100, 150, 300, 500, 1000];
/** How much going back for the slopes multiplies time and memory. */
const WITH_SLOPES = { time: 3, memory: 2.5 };
/** For each arc: what a unit spends on setting out and on its report. */
const UNIT_NANOS = { count: 10, "count-per-vertex": 150, "count-per-edge": 400, list: 0 };
/** Against a plain count, for a search that has to note each cycle's vertices or look up its edges. */
const SLOWER_SEARCH = 10;
/** A sample can miss a dense corner, so it is not believed if there are this many walks for each nanosecond of the sums. */
const ALARMING_WALKS = 1000;

/** In nanoseconds. */
export interface Costs {
  /** The terms that are cut by roots, and the others. */
  byRoots: number;
  rest: number;
  /** What each unit adds to that. */
  perUnit: number;
}

const rootCosts = new WeakMap<Assignment, Float64Array>();

/** For the components `first..end`. */
export function costsOf(assignment: Assignment, first = 0, end = componentCount(assignment.graph)): Costs {
  const { graph, bounds, question } = assignment;
  const longest = bounds.maxLength;
  const ofRoots = rootCosts.get(assignment) ?? rootCostsOf(graph, closedFormCost(graph.directed, longest));
  rootCosts.set(assignment, ofRoots);
  const [firstVertex, endVertex] = [graph.componentStarts[first], graph.componentStarts[end]];
  let walks = 0;
  for (let v = firstVertex; v < endVertex; v++) walks += SLOWER_WALKS[longest] * ofRoots[v];
  const arcCount = graph.out.offsets[endVertex] - graph.out.offsets[firstVertex];
  const start = (NANOS_TO_START[longest] * arcCount) / graph.out.offsets[graph.vertexCount];
  const isScored = question.goal !== "count";
  const passes = (isScored ? WITH_SLOPES.time : 1) * (hasAny(question, "sign") ? 2 : 1);
  return {
    byRoots: passes * (walks + thetaCost(assignment, firstVertex, endVertex)),
    rest: start + passes * NANOS_PER_ARC[longest] * arcCount,
    perUnit: 1e5 + UNIT_NANOS[question.goal] * arcCount,
  };
}

/** Thetas take every walk of two hops, even those through a hub. */
function thetaCost({ graph, bounds }: Assignment, first: number, end: number): number {
  let steps = 0;
  for (let v = first; v < end && bounds.maxLength === LONGEST_PATTERN; v++)
    steps += degreeOf(graph.out, v) * degreeOf(graph.in, v);
  return NANOS_PER_THETA_STEP * steps;
}

function bytesPerThread({ graph, bounds, question }: Assignment): number {
  const { vertexCount, out } = graph;
  const plain =
    BYTES_PER_ARC[bounds.maxLength] * out.offsets[vertexCount] + BYTES_PER_VERTEX[bounds.maxLength] * vertexCount;
  return question.goal === "count" ? plain : WITH_SLOPES.memory * plain;
}

export function mostThreads(assignment: Assignment): number {
  return threadsWithin(assignment.memoryLimit, bytesPerThread(assignment));
}

export function patternOffer(assignment: Assignment, component: number): number | undefined {
  const { graph, bounds, question, memoryLimit } = assignment;
  const longest = bounds.maxLength;
  if (longest < SHORTEST_OFFERED || componentSize(graph, component) <= longest) return undefined;
  if (isForClosedForms(assignment) || hasFewCycles(graph, component, longest)) return undefined;
  const fits = bytesPerThread(assignment) <= usableBytes(Math.min(memoryLimit, MOST_WORKSPACE_BYTES));
  if (!fits || isSurelySparse(assignment) || !hasKernels()) return undefined;

  const { byRoots, rest } = costsOf(assignment, component, component + 1);
  const cost = byRoots + rest;
  const isPlain = question.goal === "count" && !question.index;
  if (cost < sampledCosts(assignment, component, cost).bySearch * (isPlain ? 1 : SLOWER_SEARCH)) return cost;
  // Walks multiply at a hub even where no cycle passes it, and there the thetas would be far slower than search.
  if (longest === LONGEST_PATTERN) return undefined;
  const [first, end] = graph.componentStarts.subarray(component);
  return countWalks(graph, first, end, end, longest - 1) > ALARMING_WALKS * cost ? cost : undefined;
}
