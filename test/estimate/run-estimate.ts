import { estimateByBethe } from "../../src/estimate/bethe.js";
import { estimateBySampling, openSampler } from "../../src/estimate/sample.js";
import { finish } from "../../src/graph/work-unit.js";
import { preparedOf } from "../support/graphs.js";

/** Deals the batches to `samplers` samplers, last batch first, as threads might take them. */
export function sampled(edges, { seed = 1, samples, precision, samplers = 1, ...options } = {}) {
  const { graph, bounds } = preparedOf(edges, options);
  const opened = [];
  return estimateBySampling(graph, bounds, { seed, samples, precision }, async (setup, batches) => {
    while (opened.length < samplers) opened.push(openSampler(setup));
    return batches
      .toReversed()
      .map((batch, i) => finish(opened[i % samplers].sample(batch)))
      .reverse();
  });
}

export function propagated(edges, options = {}) {
  const { graph, bounds } = preparedOf(edges, { directed: false, ...options });
  return finish(estimateByBethe(graph, bounds));
}

/** The graphs side by side, sharing no vertex. */
export function disjoint(...graphs) {
  let next = 0;
  return graphs.flatMap((edges) => {
    const first = next;
    next += 1 + edges.flat().reduce((a, b) => Math.max(a, b));
    return edges.map((ends) => ends.map((v) => first + v));
  });
}
