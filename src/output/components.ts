// Tangles as text, CSV and JSON.
import { type TextColumn, textAt } from "../graph/text-column.js";
import type { Tangle } from "../repair/tangles/index.js";
import { jsonString, withCommas } from "../text.js";
import type { ReportStyle } from "./counts.js";
import { csvCellFor, textWord } from "./escape.js";
import { alignColumns } from "./table.js";

export function formatComponents(tangles: Tangle[], labels: TextColumn, { format, atTerminal }: ReportStyle): string {
  const spell = (vertices: number[], how: (label: string) => string): string[] =>
    vertices.map((v) => how(textAt(labels, v)));
  if (format === "json") {
    const objects = tangles.map(({ vertices, edgeCount, cycle }) => {
      const [members, ring] = [vertices, cycle].map((list) => spell(list, jsonString));
      return `{"vertexCount":${vertices.length},"edgeCount":${edgeCount},"cycle":[${ring}],"vertices":[${members}]}`;
    });
    return `{"components":[${objects}]}\n`;
  }
  if (format === "csv") {
    const groups = tangles.map(({ vertices, cycle }, i) => {
      const onCycle = new Set(cycle);
      const cells = spell(cycle.concat(vertices.filter((v) => !onCycle.has(v))), csvCellFor(atTerminal));
      return cells.map((cell, at) => `${i + 1},${cell},${at < cycle.length ? at + 1 : ""}\n`).join("");
    });
    return `component,vertex,position\n${groups.join("")}`;
  }
  const number = atTerminal ? withCommas : String;
  const rows = tangles.map(({ vertices, edgeCount, cycle }) => [
    number(vertices.length),
    number(edgeCount),
    spell(cycle, textWord).join(" "),
  ]);
  if (!atTerminal || rows.length === 0) return rows.map((row) => `${row.join("\t")}\n`).join("");
  // The cycles are left out of the alignment, which would pad them all to the longest.
  rows.unshift(["vertices", "edges", "shortest cycle"]);
  const sizes = alignColumns(
    rows.map((row) => row.slice(0, 2)),
    "rr",
  ).split("\n");
  return rows.map((row, i) => `${sizes[i]}  ${row[2]}\n`).join("");
}
