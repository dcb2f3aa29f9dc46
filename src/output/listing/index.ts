import { RecordReader } from "../records.js";
import { csvFormat } from "./csv.js";
import { dotFormat } from "./dot.js";
import type { ListContext, ListFormat, ListFormatName } from "./format.js";
import { jsonLinesFormat } from "./jsonl.js";
import { textFormat } from "./text.js";

export const OPEN_FORMAT: Record<ListFormatName, (context: ListContext) => ListFormat> = {
  text: textFormat,
  csv: csvFormat,
  jsonl: jsonLinesFormat,
  dot: dotFormat,
};

/** A whole listing, in pieces of whole lines, made on this thread from batches of records. */
export async function* formatRecords(
  name: ListFormatName,
  context: ListContext,
  batches: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array | string> {
  const format = OPEN_FORMAT[name](context);
  let first = 1;
  let { header } = format;
  for await (const records of batches) {
    // The header waits for a cycle, so that a run which fails first has written nothing.
    if (header) yield header;
    header = "";
    yield* format.encode(records, { first, step: 1 });
    for (const reader = new RecordReader(records, context.hasRows); reader.next(); ) first++;
  }
  yield header + format.footer;
}
