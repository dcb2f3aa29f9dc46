import { textAt, textCount } from "../../graph/text-column.js";
import { dotName } from "../escape.js";
import { RecordReader } from "../records.js";
import type { ListContext, ListFormat } from "./format.js";

/** The union of the cycles as a Graphviz graph. Each edge is written when a cycle first uses it. */
export function dotFormat({ labels, directed, hasRows }: ListContext): ListFormat {
  const drawnFrom = new Array<Set<number> | undefined>(textCount(labels));
  const link = directed ? "->" : "--";
  return {
    header: `${directed ? "digraph" : "graph"} cycles {\n`,
    *encode(records) {
      const lines: string[] = [];
      for (const reader = new RecordReader(records, hasRows); reader.next(); ) {
        const { words, vertices, rows } = reader;
        for (let i = vertices; i < rows; i++) {
          const next = words[i + 1 < rows ? i + 1 : vertices];
          const from = directed ? words[i] : Math.min(words[i], next);
          const to = directed ? next : Math.max(words[i], next);
          drawnFrom[from] ??= new Set();
          if (drawnFrom[from].has(to)) continue;
          drawnFrom[from].add(to);
          lines.push(`  ${dotName(textAt(labels, from))} ${link} ${dotName(textAt(labels, to))};\n`);
        }
      }
      yield Buffer.from(lines.join(""));
    },
    footer: "}\n",
  };
}
