import { textAt } from "../../graph/text-column.js";
import { ByteWriter } from "../byte-writer.js";
import { csvCellFor } from "../escape.js";
import { RecordReader } from "../records.js";
import { spellLabels } from "../spell.js";
import { BYTES_PER_BATCH, type ListContext, type ListFormat } from "./format.js";

const COMMA = 44;
const NEWLINE = 10;

/** A row for each cycle and position, both numbered from 1. */
export function csvFormat({ labels, hasRows, weights, origins, atTerminal }: ListContext): ListFormat {
  const cell = csvCellFor(atTerminal);
  const cells = spellLabels(labels, cell, "");
  const writer = new ByteWriter();
  return {
    header: `cycle,position,vertex${weights ? ",weight" : ""}${origins ? ",line,row" : ""}${origins?.times ? ",time" : ""}\n`,
    *encode(records, { first, step }) {
      const reader = new RecordReader(records, hasRows);
      const { words } = reader;
      for (let number = first; reader.next(); number += step) {
        const weight = weights && `,${reader.weight(weights)}`;
        const numberStart = writer.length;
        writer.wholeNumber(number);
        writer.byte(COMMA);
        const numberEnd = writer.length;
        for (let i = 0; i < reader.length; i++) {
          if (i > 0) writer.repeat(numberStart, numberEnd);
          writer.wholeNumber(i + 1);
          writer.byte(COMMA);
          writer.entry(cells, words[reader.vertices + i]);
          if (weight) writer.text(weight);
          if (origins) {
            const row = words[reader.rows + i];
            writer.text(`,${origins.lines[row]},${cell(textAt(origins.texts, row))}`);
            if (origins.times) writer.text(`,${cell(textAt(origins.times, row))}`);
          }
          writer.byte(NEWLINE);
        }
        if (writer.length >= BYTES_PER_BATCH) yield writer.take();
      }
      yield writer.take();
    },
    footer: "",
  };
}
