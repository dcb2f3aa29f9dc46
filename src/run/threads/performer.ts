import type { SampleSetup } from "../../estimate/sample.js";
import type { Context } from "../../graph/method.js";
import type { Work } from "../../graph/work-unit.js";
import type { ChunkSink } from "../../output/chunk-sink.js";
import type { StageEncoding } from "../../output/listing/encoding.js";
import type { Press } from "../../output/press.js";
import type { UnitTable } from "../../plan/units.js";

/** What a thread needs in order to run a stage's units. */
export interface StageSetup {
  method: string;
  context: Context<unknown>;
  units: UnitTable;
}

/** What a thread needs in order to work on the items of a round. */
export type Setup =
  | ({ kind: "count" } & StageSetup)
  | ({ kind: "list"; encoding: StageEncoding } & StageSetup)
  | { kind: "sample"; sampling: SampleSetup };

export interface Performer {
  // biome-ignore lint/suspicious/noExplicitAny: each kind of setup has its own items
  perform(item: any): Work<unknown>;
  /** Where a listing puts its cycles. */
  output?: ChunkSink;
  /** Present if they are yet to be turned into lines. */
  press?: Press;
}
