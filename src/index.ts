export { type BasisOptions, cycleBasis } from "./api/basis.js";
export { type Component, type ComponentOptions, findComponents } from "./api/components.js";
export {
  type CountOptions,
  countCycles,
  countCyclesInTotal,
  countCyclesPerEdge,
  countCyclesPerVertex,
} from "./api/count.js";
export { type Cut, type CutOptions, cutCycles } from "./api/cut.js";
export { type EstimateOptions, estimateCycles } from "./api/estimate.js";
export { fromGraphology, fromPairs } from "./api/from.js";
export { type Graph, graphStats, readGraph } from "./api/graph.js";
export { type Cycle, type ListOptions, listCycles } from "./api/list.js";
export type { CycleCounts, EdgeCounts, VertexCounts } from "./count/summary.js";
export { AbortError, CyclesError, InputError, OptionError, ResourceError } from "./errors.js";
export type { CycleEstimate } from "./estimate/types.js";
export type { GraphStats } from "./graph/stats.js";
export type { ReadOptions } from "./input/options.js";
export type { Progress } from "./run/session.js";
