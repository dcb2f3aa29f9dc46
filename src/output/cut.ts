import type { Cut } from "../repair/cut/result.js";
import { counted, escapeControls, jsonString, withCommas } from "../text.js";
import type { ReportStyle } from "./counts.js";
import { csvCellFor, textWord } from "./escape.js";

/** The columns that CSV has even when the cut is empty. */
export interface CutColumns {
  weight: boolean;
  rows: boolean;
}

export function formatCut(cut: Cut, { format, atTerminal }: ReportStyle, columns: CutColumns): string {
  if (format === "json") return `${escapeControls(JSON.stringify(cut))}\n`;
  if (format === "csv") {
    const cell = csvCellFor(atTerminal);
    const lines = cut.edges.flatMap(({ source, target, weight, rows }) => {
      const edge = `${cell(source)},${cell(target)}${columns.weight ? `,${weight}` : ""}`;
      return rows ? rows.map(({ line, row }) => `${edge},${line},${cell(row)}\n`) : `${edge}\n`;
    });
    return `source,target${columns.weight ? ",weight" : ""}${columns.rows ? ",line,row" : ""}\n${lines.join("")}`;
  }
  const lines = cut.edges.map(({ source, target, rows }) => {
    const origins = rows ? `\t${rows.map(({ line, row }) => `${line}:${jsonString(row)}`).join(" ")}` : "";
    return `${textWord(source)}\t${textWord(target)}${origins}\n`;
  });
  return lines.join("");
}

/** One sentence on the cut's size and on how good it is known to be. */
export function summarizeCut({ size, weight, lowerBound, optimal }: Cut, isWeighted: boolean): string {
  const shown = (value: number): string => (Number.isSafeInteger(value) ? withCommas(value) : String(value));
  const found = `${counted(size, "edge")} to cut${isWeighted ? `, weighing ${shown(weight)}` : ""}`;
  if (optimal) return `${found}; no cut is ${isWeighted ? "lighter" : "smaller"}`;
  return `${found}; not proved optimal, but every cut ${isWeighted ? "weighs" : "has"} at least ${shown(lowerBound)}`;
}
