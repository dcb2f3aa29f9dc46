import type { TextColumn } from "../../graph/text-column.js";
import { ByteWriter } from "../byte-writer.js";
import { RecordReader } from "../records.js";
import { csv } from "./csv.js";
import { dot } from "./dot.js";
import {
  BYTES_PER_BATCH,
  type Details,
  type Encoder,
  type ListContext,
  type ListFormat,
  type ListFormatName,
} from "./format.js";
import { jsonl } from "./jsonl.js";
import { text } from "./text.js";

export const FORMATS: Record<ListFormatName, ListFormat> = { text, csv, jsonl, dot };

export function openEncoder(format: ListFormat, details: Details, words: TextColumn): Encoder {
  const writer = new ByteWriter();
  const write = format.open(details, words, writer);
  return function* (records, { first, step } = { first: 1, step: 1 }) {
    const reader = new RecordReader(records, details.hasRows);
    for (let number = first; reader.end < reader.words.length; ) {
      let cycles = 0;
      for (; writer.length < BYTES_PER_BATCH && reader.next(); cycles++, number += step) write(reader, number);
      yield { lines: writer.take(), cycles };
    }
  };
}

/** A whole listing, in pieces of whole lines, made on this thread from batches of records. */
export async function* formatRecords(
  name: ListFormatName,
  context: ListContext,
  batches: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array | string> {
  const format = FORMATS[name];
  const encode = openEncoder(format, context, format.spell(context));
  let first = 1;
  let header = format.header(context);
  for await (const records of batches) {
    // The header waits for a cycle, so that a run which fails first has written nothing.
    if (header) yield header;
    header = "";
    for (const { lines, cycles } of encode(records, { first, step: 1 })) {
      yield lines;
      first += cycles;
    }
  }
  yield header + format.footer;
}
