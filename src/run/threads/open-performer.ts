import type { SampleBatch } from "../../estimate/sample.js";
import type { Performer, Setup } from "./performer.js";

export async function openPerformer(setup: Setup): Promise<Performer> {
  if (setup.kind === "list") return (await import("./list-performer.js")).openListing(setup, setup.encoding);
  if (setup.kind === "count") return (await import("./count-performer.js")).openCounting(setup);
  const sampler = (await import("../../estimate/sample.js")).openSampler(setup.sampling);
  return { perform: (batch: SampleBatch) => sampler.sample(batch) };
}
