// Puts together, on one thread, the search and the sinks of a listing.
import { openRowSearch } from "../../enumerate/row-search.js";
import { type Encoding, openListSink } from "../../output/listing/sinks.js";
import { unitAt } from "../../plan/units.js";
import { loadMethod } from "../../registry.js";
import type { Performer, StageSetup } from "./performer.js";

export async function openListing(
  { method: name, context, units }: StageSetup,
  encoding: Encoding,
): Promise<Performer> {
  const method = await loadMethod(name);
  if (method.kind !== "search") throw new RangeError(`${name} cannot list cycles`);
  const { sink, output } = openListSink(encoding, context);
  const search = context.question.index ? openRowSearch(method, context) : method.open(context);
  return { output, perform: (unit: number) => search(unitAt(units, unit), sink) };
}
