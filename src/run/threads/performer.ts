import type { SampleBatch, SampleSetup } from "../../estimate/sample.js";
import type { Work } from "../../graph/work-unit.js";
import type { ChunkSink } from "../../output/chunk-sink.js";
import { openCounting, openListing, type StageSetup } from "./stage-performers.js";

/** What a thread needs in order to work on the items of a round. */
export type Setup = StageSetup | { kind: "sample"; sampling: SampleSetup };

export interface Performer {
  // biome-ignore lint/suspicious/noExplicitAny: each kind of setup has its own items
  perform(item: any): Work<unknown>;
  /** Where a listing puts its cycles. */
  output?: ChunkSink;
}

export async function openPerformer(setup: Setup): Promise<Performer> {
  if (setup.kind !== "sample") return setup.kind === "list" ? openListing(setup) : openCounting(setup);
  const { openSampler } = await import("../../estimate/sample.js");
  const sampler = openSampler(setup.sampling);
  return { perform: (batch: SampleBatch) => sampler.sample(batch) };
}
