import type { LengthBounds, PreparedGraph } from "../../graph/prepared-graph.js";
import type { Grain } from "./units.js";

/** A counting method, as far as a plan goes. */
export interface CountMethod {
  name: string;
  splitsInto: Grain["splitsInto"];
  rootCosts(graph: PreparedGraph, bounds: LengthBounds): Float64Array;
}

/** A method that could count one component, and its estimated nanoseconds on one thread. */
export interface Offer {
  method: CountMethod;
  cost: number;
}
