import type { LengthBounds, PreparedGraph } from "../graph/prepared-graph.js";
import type { Offer } from "./method.js";
import { shortMethods, shortOffer } from "./short/index.js";
import { spectrumMethods, spectrumOffer } from "./spectrum/index.js";

export const COUNT_METHODS: Offer["method"][] = [...shortMethods, ...spectrumMethods];

const NEGLIGIBLE_NANOS = 1000;

/** The cheapest way to count a component's cycles, or undefined if that is plain search. */
export function chooseCountMethod(
  graph: PreparedGraph,
  component: number,
  bounds: LengthBounds,
  memoryLimit: number,
): Offer["method"] | undefined {
  const short = shortOffer(graph, component, bounds);
  // Nothing beats an offer this cheap by enough to be worth asking, and most components of a large graph are tiny.
  if (short && short.cost < NEGLIGIBLE_NANOS) return short.method;
  const spectrum = spectrumOffer(graph, component, bounds, memoryLimit);
  return (short && spectrum && spectrum.cost < short.cost ? spectrum : (short ?? spectrum))?.method;
}
