// Tables for people, at a terminal.

const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
const BAR_WIDTH = 30;

export function terminalColumns(): number {
  return process.stdout.columns || Infinity;
}

/** Lines of columns, two spaces apart. `alignments` has an "l" or an "r" for each column. */
export function alignColumns(rows: readonly string[][], alignments: string): string {
  const widths = Array.from(alignments, (_, i) => rows.reduce((most, row) => Math.max(most, row[i]?.length ?? 0), 0));
  const pad = (cell: string, i: number): string =>
    alignments[i] === "l" ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return rows.map((row) => `${row.map(pad).join("  ").trimEnd()}\n`).join("");
}

/**
 * A table whose lines end in a word, or in a bar for the count that a number is the base-10 logarithm of. The bars
 * shrink to fit a terminal of so many `columns`.
 */
export function tableWithBars(
  rows: readonly string[][],
  ends: readonly (number | string)[],
  columns = terminalColumns(),
): string {
  const lines = alignColumns(rows, "r".repeat(rows[0].length)).split("\n", rows.length);
  const used = lines.reduce((most, line) => Math.max(most, line.length), 0) + 2;
  const width = Math.min(BAR_WIDTH, columns - used - 1);
  const largest = ends.reduce((most: number, end) => (typeof end === "number" ? Math.max(most, end) : most), -Infinity);
  const draw = (end: number | string = ""): string => {
    if (typeof end === "string") return end;
    if (!Number.isFinite(end) || width < 1) return "";
    const eighths = Math.max(1, Math.round(8 * width * 10 ** (end - largest)));
    return "█".repeat(eighths >> 3) + EIGHTHS[eighths & 7];
  };
  return lines.map((line, i) => `${(line.padEnd(used) + draw(ends[i])).trimEnd()}\n`).join("");
}
