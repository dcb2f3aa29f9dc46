import { log10Of } from "../count/logarithms.js";
import type { Ranking } from "../count/ranking.js";
import type { CountResult, CycleCounts, LengthCount } from "../count/summary.js";
import { jsonString, withCommas } from "../text.js";
import { csvCellFor, textWord } from "./escape.js";
import type { Distribution } from "./plot.js";
import { scoreLines } from "./score-lines.js";
import { alignColumns, tableWithBars } from "./table.js";

export const REPORT_FORMATS = ["text", "csv", "json"] as const;

/** How a count, an estimate or statistics are printed. */
export interface ReportStyle {
  format: (typeof REPORT_FORMATS)[number];
  atTerminal: boolean;
  /** Leave the lengths out. */
  totalOnly?: boolean;
}

function formatCounts({ total, entropy, counts }: CycleCounts, style: ReportStyle, complete: boolean): string {
  if (style.format === "json") {
    return `{"total":${total},"entropy":${entropy.toFixed(3)},"complete":${complete},"counts":${jsonCounts(counts)}}\n`;
  }
  if (style.totalOnly) return `${total}\n`;
  if (style.format === "csv") return `length,count\n${counts.map((row) => `${row.length},${row.count}\n`).join("")}`;
  if (!style.atTerminal) return counts.map(({ length, count }) => `${length}\t${count}\n`).join("");
  if (counts.length === 0) return "no cycles\n";
  const rows = [
    ["length", "cycles"],
    ...counts.map(({ length, count }) => [String(length), withCommas(count)]),
    ["total", withCommas(total)],
    ["entropy", entropy.toFixed(3)],
  ];
  return tableWithBars(rows, ["", ...counts.map(({ count }) => log10Of(count))]);
}

/** A vertex or an edge, with its labels under the names of their columns. */
type Scored<Column extends string> = Record<Column, string> & Pick<CycleCounts, "total" | "counts">;

/** Only JSON can say that a count is not `complete`. */
export function formatCountResult(result: CountResult, style: ReportStyle, complete = true): string {
  if (result.per === "length") return formatCounts(result.found, style, complete);
  if (result.per === "vertex") return formatScores(result, "vertices", ["vertex"], style, complete);
  return formatScores(result, "edges", ["source", "target"], style, complete);
}

function formatScores<Column extends string>(
  result: { ranking: Ranking; found: readonly Scored<Column>[] },
  plural: string,
  columns: Column[],
  style: ReportStyle,
  complete: boolean,
): string {
  if (style.format === "json") {
    const objects = result.found.map((scored) => {
      const labels = columns.map((column) => `"${column}":${jsonString(scored[column])}`);
      return `{${labels.join(",")},"total":${scored.total},"counts":${jsonCounts(scored.counts)}}`;
    });
    return `{"complete":${complete},"${plural}":[${objects.join(",")}]}\n`;
  }
  const spell = style.format === "csv" ? csvCellFor(style.atTerminal) : textWord;
  const header = [...columns, ...(style.totalOnly ? ["count"] : ["length", "count"])];
  if (style.format === "text" && style.atTerminal) {
    const rows = result.found.flatMap((scored) => {
      const labels = columns.map((column) => spell(scored[column]));
      if (style.totalOnly) return [[...labels, withCommas(scored.total)]];
      return scored.counts.map(({ length, count }) => [...labels, String(length), withCommas(count)]);
    });
    return rows.length > 0 ? alignColumns([header, ...rows], `${"l".repeat(columns.length)}rr`) : "no cycles\n";
  }
  const gap = style.format === "csv" ? "," : "\t";
  return (
    (style.format === "csv" ? `${header.join(",")}\n` : "") + scoreLines(result.ranking, spell, gap, style.totalOnly)
  );
}

function jsonCounts(counts: readonly LengthCount[]): string {
  return `[${counts.map(({ length, count }) => `{"length":${length},"count":${count}}`).join(",")}]`;
}

export function plotDataOf({ counts }: CycleCounts): Omit<Distribution, "title"> {
  return {
    lengths: counts.map(({ length, count }) => ({ length, log10: log10Of(count), reliable: true })),
    exact: true,
  };
}
