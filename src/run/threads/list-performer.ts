// Puts together, on one thread, the search and the sinks of a listing.
import { openRowSearch } from "../../enumerate/row-search.js";
import type { StageEncoding } from "../../output/listing/encoding.js";
import { openListSink } from "../../output/listing/sinks.js";
import { unitAt } from "../../plan/units.js";
import { loadMethod } from "../../registry.js";
import type { Performer, StageSetup } from "./performer.js";

export async function openListing(
  { method: name, context: common, units }: StageSetup,
  encoding: StageEncoding,
): Promise<Performer> {
  const method = await loadMethod(name);
  if (method.kind !== "search") throw new RangeError(`${name} cannot list cycles`);
  // A ranked listing narrows the limits on the value, each thread for itself.
  const { question } = common;
  const context = { ...common, question: { ...question, amounts: question.amounts && { ...question.amounts } } };
  const { sink, output, press, ranker } = openListSink(encoding, context);
  const search = context.question.index ? openRowSearch(method, context) : method.open(context);
  if (!ranker) return { output, press, perform: (unit: number) => search(unitAt(units, unit), sink) };
  return {
    output,
    *perform(unit: number) {
      ranker.catchUp();
      for (const work = search(unitAt(units, unit), sink); !work.next().done; ranker.catchUp()) yield;
    },
  };
}
