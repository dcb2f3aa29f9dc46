import { textCount } from "../../graph/text-column.js";
import { dotName } from "../escape.js";
import { spellLabels } from "../spell.js";
import type { ListFormat } from "./format.js";

/** The union of the cycles as a Graphviz graph. Each edge is written when a cycle first uses it. */
export const dot: ListFormat = {
  header: ({ directed }) => `${directed ? "digraph" : "graph"} cycles {\n`,
  footer: "}\n",
  spell: ({ labels }, chosen) => spellLabels(labels, dotName, "", chosen),

  open({ directed }, names, writer) {
    const drawnFrom = new Array<Set<number> | undefined>(textCount(names));
    return ({ words, vertices, rows }) => {
      for (let i = vertices; i < rows; i++) {
        const next = words[i + 1 < rows ? i + 1 : vertices];
        const from = directed ? words[i] : Math.min(words[i], next);
        const to = directed ? next : Math.max(words[i], next);
        drawnFrom[from] ??= new Set();
        if (drawnFrom[from].has(to)) continue;
        drawnFrom[from].add(to);
        writer.ascii("  ");
        writer.entry(names, from);
        writer.ascii(directed ? " -> " : " -- ");
        writer.entry(names, to);
        writer.ascii(";\n");
      }
    };
  },
};
