import { textAt } from "../../graph/text-column.js";
import { jsonString } from "../../text.js";
import { ByteWriter } from "../byte-writer.js";
import { textWord } from "../escape.js";
import { RecordReader } from "../records.js";
import { BYTES_PER_BATCH, type ListContext, type ListFormat } from "./format.js";

/** A line for each cycle: its labels, or each of its input rows as `LINE:"text"`. */
export function textFormat({ labels, hasRows, origins }: ListContext): ListFormat {
  const writer = new ByteWriter();
  return {
    header: "",
    isMadeOnThreads: !origins,
    *encode(records) {
      for (const reader = new RecordReader(records, hasRows); reader.next(); ) {
        for (let i = 0; i < reader.length; i++) {
          const row = reader.words[reader.rows + i];
          const word = origins
            ? `${origins.lines[row]}:${jsonString(textAt(origins.texts, row))}`
            : textWord(textAt(labels, reader.words[reader.vertices + i]));
          writer.text(word + (i + 1 < reader.length ? " " : "\n"));
        }
        if (writer.length >= BYTES_PER_BATCH) yield writer.take();
      }
      yield writer.take();
    },
    footer: "",
  };
}
