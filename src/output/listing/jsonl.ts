import { textAt } from "../../graph/text-column.js";
import { jsonString } from "../../text.js";
import { ByteWriter } from "../byte-writer.js";
import { RecordReader } from "../records.js";
import { spellLabels } from "../spell.js";
import { BYTES_PER_BATCH, type ListContext, type ListFormat } from "./format.js";

const OPENING = Buffer.from('{"vertices":[');
const LENGTH = Buffer.from('],"length":');
const CLOSING = Buffer.from("}\n");

/** An object for each cycle, a line each. */
export function jsonLinesFormat({ labels, hasRows, weights, origins }: ListContext): ListFormat {
  const strings = spellLabels(labels, jsonString, ",");
  const writer = new ByteWriter();
  return {
    header: "",
    *encode(records) {
      for (const reader = new RecordReader(records, hasRows); reader.next(); ) {
        const { words, length, rows } = reader;
        writer.bytes(OPENING);
        for (let i = reader.vertices; i < rows; i++) writer.entry(strings, words[i]);
        writer.length--; // The last comma.
        writer.bytes(LENGTH);
        writer.wholeNumber(length);
        if (weights) writer.text(`,"weight":${JSON.stringify(reader.weight(weights))}`);
        if (origins) {
          const edges = Array.from(words.subarray(rows, rows + length), (row) => {
            const time = origins.times ? `,"time":${jsonString(textAt(origins.times, row))}` : "";
            return `{"line":${origins.lines[row]},"row":${jsonString(textAt(origins.texts, row))}${time}}`;
          });
          writer.text(`,"edges":[${edges.join(",")}]`);
        }
        writer.bytes(CLOSING);
        if (writer.length >= BYTES_PER_BATCH) yield writer.take();
      }
      yield writer.take();
    },
    footer: "",
  };
}
