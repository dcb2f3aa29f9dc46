import { textAt } from "../../graph/text-column.js";
import { jsonString } from "../../text.js";
import { textWord } from "../escape.js";
import { spellLabels } from "../spell.js";
import type { ListFormat } from "./format.js";

const NEWLINE = 10;

/** A line for each cycle: its labels, or each of its input rows as `LINE:"text"`. */
export const text: ListFormat = {
  header: () => "",
  footer: "",
  spell: ({ labels }, chosen) => spellLabels(labels, textWord, " ", chosen),

  open({ origins }, words, writer) {
    return (cycle) => {
      for (let i = 0; i < cycle.length; i++) {
        if (origins) {
          const row = cycle.words[cycle.rows + i];
          writer.text(`${origins.lines[row]}:${jsonString(textAt(origins.texts, row))} `);
        } else writer.entry(words, cycle.words[cycle.vertices + i]);
      }
      writer.length--; // The last space.
      writer.byte(NEWLINE);
    };
  },
};
