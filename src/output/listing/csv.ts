import { textAt } from "../../graph/text-column.js";
import { csvCellFor } from "../escape.js";
import { spellLabels } from "../spell.js";
import type { ListFormat } from "./format.js";

const COMMA = 44;
const NEWLINE = 10;
const QUOTE = 34;
const ONE = 49;

/** A row for each cycle and position, both numbered from 1. */
export const csv: ListFormat = {
  header: ({ weights, origins }) =>
    `cycle,position,vertex${weights ? ",weight" : ""}${origins ? ",line,row" : ""}${origins?.times ? ",time" : ""}\n`,
  footer: "",
  isNumbered: true,
  spell: ({ labels, atTerminal }, chosen) => spellLabels(labels, csvCellFor(atTerminal), "\n", chosen),

  open({ weights, origins, atTerminal }, words, writer) {
    const cell = csvCellFor(atTerminal);
    return (cycle, number) => {
      const weight = weights && `,${cycle.weight(weights)}`;
      const numberStart = writer.length;
      writer.wholeNumber(number);
      writer.byte(COMMA);
      const numberEnd = writer.length;
      for (let i = 0; i < cycle.length; i++) {
        if (i > 0) writer.repeat(numberStart, numberEnd);
        writer.wholeNumber(i + 1);
        writer.byte(COMMA);
        writer.entry(words, cycle.words[cycle.vertices + i]);
        writer.length--; // The word's newline.
        if (weight) writer.ascii(weight);
        if (origins) {
          const row = cycle.words[cycle.rows + i];
          writer.text(`,${origins.lines[row]},${cell(textAt(origins.texts, row))}`);
          if (origins.times) writer.text(`,${cell(textAt(origins.times, row))}`);
        }
        writer.byte(NEWLINE);
      }
    };
  },

  /** A cycle begins at a row whose position is 1. A newline within quotes ends no row. */
  sizeOf(lines, count) {
    let isQuoted = false;
    for (let at = 0, left = count; at < lines.length; at++) {
      if (lines[at] === QUOTE) isQuoted = !isQuoted;
      if (lines[at] !== NEWLINE || isQuoted) continue;
      const comma = lines.indexOf(COMMA, at);
      if (lines[comma + 1] === ONE && lines[comma + 2] === COMMA && --left === 0) return at + 1;
    }
    return lines.length;
  },
};
