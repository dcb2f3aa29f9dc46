// Tables for people, at a terminal.

const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
const BAR_WIDTH = 30;

/** Lines of columns, two spaces apart. `alignments` has an "l" or an "r" for each column. */
export function alignColumns(rows: readonly string[][], alignments: string): string {
  const widths = Array.from(alignments, (_, i) => rows.reduce((most, row) => Math.max(most, row[i]?.length ?? 0), 0));
  const pad = (cell: string, i: number): string =>
    alignments[i] === "l" ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return rows.map((row) => `${row.map(pad).join("  ").trimEnd()}\n`).join("");
}

/** Bars in proportion to the counts whose base-10 logarithms are given. */
export function bars(logarithms: readonly number[]): string[] {
  const largest = logarithms.reduce((most, value) => Math.max(most, value), Number.NEGATIVE_INFINITY);
  return logarithms.map((value) => {
    if (!Number.isFinite(value)) return "";
    const eighths = Math.max(1, Math.round(8 * BAR_WIDTH * 10 ** (value - largest)));
    return "█".repeat(eighths >> 3) + EIGHTHS[eighths & 7];
  });
}
