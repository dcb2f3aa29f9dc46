import { log10Of } from "../count/logarithms.js";
import type { CycleCounts, LengthCount, VertexCounts } from "../count/summary.js";
import { jsonString, withCommas } from "../text.js";
import { csvCellFor, textWord } from "./escape.js";
import { alignColumns, bars } from "./table.js";

export const REPORT_FORMATS = ["text", "csv", "json"] as const;

/** How a count, an estimate or statistics are printed. */
export interface ReportStyle {
  format: (typeof REPORT_FORMATS)[number];
  atTerminal: boolean;
  /** Leave the lengths out. */
  totalOnly?: boolean;
}

/** Only JSON can say that a count is not `complete`. */
export function formatCounts({ total, entropy, counts }: CycleCounts, style: ReportStyle, complete = true): string {
  if (style.format === "json") {
    return `{"total":${total},"entropy":${entropy.toFixed(3)},"complete":${complete},"counts":${jsonCounts(counts)}}\n`;
  }
  if (style.totalOnly) return `${total}\n`;
  if (style.format === "csv") return `length,count\n${counts.map((row) => `${row.length},${row.count}\n`).join("")}`;
  if (!style.atTerminal) return counts.map(({ length, count }) => `${length}\t${count}\n`).join("");
  if (counts.length === 0) return "no cycles\n";
  const drawn = bars(counts.map(({ count }) => log10Of(count)));
  const rows = counts.map(({ length, count }, i) => [String(length), withCommas(count), drawn[i]]);
  const ends = [
    ["total", withCommas(total)],
    ["entropy", entropy.toFixed(3)],
  ];
  return alignColumns([["length", "cycles"], ...rows, ...ends], "rrl");
}

export function formatVertexCounts(ranking: readonly VertexCounts[], style: ReportStyle, complete = true): string {
  if (style.format === "json") {
    const objects = ranking.map(
      ({ vertex, total, counts }) => `{"vertex":${jsonString(vertex)},"total":${total},"counts":${jsonCounts(counts)}}`,
    );
    return `{"complete":${complete},"vertices":[${objects.join(",")}]}\n`;
  }
  const spell = style.format === "csv" ? csvCellFor(style.atTerminal) : textWord;
  const isTable = style.format === "text" && style.atTerminal;
  const digits = isTable ? withCommas : String;
  const rows = ranking.flatMap(({ vertex, total, counts }) =>
    style.totalOnly
      ? [[spell(vertex), digits(total)]]
      : counts.map(({ length, count }) => [spell(vertex), String(length), digits(count)]),
  );
  const header = style.totalOnly ? ["vertex", "count"] : ["vertex", "length", "count"];
  if (isTable) return rows.length > 0 ? alignColumns([header, ...rows], "lrr") : "no cycles\n";
  if (style.format === "csv") return [header, ...rows].map((row) => `${row.join(",")}\n`).join("");
  return rows.map((row) => `${row.join("\t")}\n`).join("");
}

function jsonCounts(counts: readonly LengthCount[]): string {
  return `[${counts.map(({ length, count }) => `{"length":${length},"count":${count}}`).join(",")}]`;
}
