import { textAt } from "../../graph/text-column.js";
import { jsonString } from "../../text.js";
import { spellLabels } from "../spell.js";
import type { ListFormat } from "./format.js";

/** An object for each cycle, a line each. */
export const jsonl: ListFormat = {
  header: () => "",
  footer: "",
  spell: ({ labels }, chosen) => spellLabels(labels, jsonString, ",", chosen),

  open({ weights, origins }, words, writer) {
    return (cycle) => {
      writer.ascii('{"vertices":[');
      for (let i = cycle.vertices; i < cycle.rows; i++) writer.entry(words, cycle.words[i]);
      writer.length--; // The last comma.
      writer.ascii('],"length":');
      writer.wholeNumber(cycle.length);
      if (weights) {
        const weight = cycle.weight(weights);
        writer.ascii(',"weight":');
        writer.ascii(Number.isFinite(weight) ? String(weight) : "null");
      }
      if (origins) {
        const edges = Array.from(cycle.words.subarray(cycle.rows, cycle.end), (row) => {
          const time = origins.times ? `,"time":${jsonString(textAt(origins.times, row))}` : "";
          return `{"line":${origins.lines[row]},"row":${jsonString(textAt(origins.texts, row))}${time}}`;
        });
        writer.text(`,"edges":[${edges.join(",")}]`);
      }
      writer.ascii("}\n");
    };
  },
};
