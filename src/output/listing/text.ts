import { textAt } from "../../graph/text-column.js";
import { jsonString } from "../../text.js";
import { ByteWriter } from "../byte-writer.js";
import { RecordReader } from "../records.js";
import { BYTES_PER_BATCH, type ListContext, type ListFormat } from "./format.js";

/** A line for each cycle: its labels, or each of its input rows as `LINE:"text"`. */
export function textFormat({ origins }: ListContext): ListFormat {
  if (!origins) return { header: "", footer: "" };
  const writer = new ByteWriter();
  return {
    header: "",
    *encode(records) {
      for (const reader = new RecordReader(records, true); reader.next(); ) {
        for (let i = 0; i < reader.length; i++) {
          const row = reader.words[reader.rows + i];
          const end = i + 1 < reader.length ? " " : "\n";
          writer.text(`${origins.lines[row]}:${jsonString(textAt(origins.texts, row))}${end}`);
        }
        if (writer.length >= BYTES_PER_BATCH) yield writer.take();
      }
      yield writer.take();
    },
    footer: "",
  };
}
