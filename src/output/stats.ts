import type { GraphStats } from "../graph/stats.js";
import { withCommas } from "../text.js";
import type { ReportStyle } from "./counts.js";
import { alignColumns } from "./table.js";

export function formatStats(stats: GraphStats, { format, atTerminal }: ReportStyle): string {
  if (format === "json") return `${JSON.stringify(stats)}\n`;
  if (format === "csv") return `${Object.keys(stats).join(",")}\n${Object.values(stats).join(",")}\n`;
  const rows = Object.entries(stats).map(([key, value]: [string, number | boolean]) => {
    const name = atTerminal ? key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`) : key;
    if (typeof value === "boolean") return [name, String(value)];
    return [name, Number.isInteger(value) ? (atTerminal ? withCommas : String)(value) : value.toFixed(2)];
  });
  return atTerminal ? alignColumns(rows, "lr") : rows.map((row) => `${row.join("\t")}\n`).join("");
}
