// An adjacency matrix, with labels along its top, down its side, in both places or in neither. Each entry that is not
// zero, false or empty is an edge from its row to its column, and its value is the edge's weight.
import { counted } from "../../text.js";
import { admitAttributes, refusePositions } from "../build/attributes.js";
import type { TableBuilder } from "../build/table-builder.js";
import { frameOfMatrix } from "../detect/evidence.js";
import { matrixHeaderAt } from "../detect/shapes.js";
import { quote, shellWord } from "../reporter.js";
import { describeShortRow } from "../rows/edge-columns.js";
import type { Row } from "../rows/row.js";
import type { RowSink } from "../rows/row-reader.js";
import { squash } from "./end-names.js";
import { columnOf, FOOTER, isCounting, isEntry, isValue, NO_ENTRY, SAMPLE_ROWS, type Sample } from "./sample.js";

interface Frame {
  firstLine: number;
  /** The labels of the columns. */
  names?: string[];
  /** 1 if each row starts with its label. */
  side: 0 | 1;
  /** The number of columns of entries. */
  size: number;
}

export class MatrixRows implements RowSink {
  readonly firstLine: number;
  private readonly frame: Frame;
  /** The vertex of each column. */
  private readonly vertices: number[];
  private rows = 0;
  private strayRows = 0;

  constructor(
    sample: Sample,
    private readonly builder: TableBuilder,
  ) {
    const { labels, options, reporter } = builder;
    refusePositions(builder);
    if (options.source !== undefined || options.target !== undefined) {
      throw reporter.optionError("--source and --target do not go with --input-format matrix");
    }
    builder.reading.format = "a matrix, from each row to its columns";
    builder.listsBothWays = true;
    this.frame = findFrame(sample, options.header);
    const { firstLine, names, size } = this.frame;
    this.firstLine = firstLine;
    this.vertices = Array.from({ length: size }, (_, column) => labels.idOfText(names?.[column] ?? String(column + 1)));
    const repeated = this.vertices.findIndex((vertex, column) => vertex !== column);
    if (repeated >= 0) throw reporter.error(`two columns are named ${quote(names?.[repeated] ?? "")}`, firstLine - 1);
  }

  add(row: Row): void {
    const { builder, vertices } = this;
    const { reporter } = builder;
    const { side, size } = this.frame;
    if (row.count !== side + size && (row.marked || FOOTER.test(row.wholeText()))) return;
    if (row.count < side + size || row.filled > side + size) {
      throw reporter.error(`${describeShortRow(row)}, but a row of this matrix has ${side + size}`);
    }
    const source = this.vertexOfRow(row);
    for (let column = 0; column < size; column++) {
      const cell = side + column;
      if (row.ends[cell] - row.starts[cell] === 1 && row.bytes[row.starts[cell]] === 48) continue;
      const entry = row.text(cell);
      if (NO_ENTRY.test(entry) || builder.options.missing?.includes(entry)) continue;
      if (!isEntry(entry)) throw reporter.error(`the entry ${quote(entry)} is not a number, true or false`);
      const weight = isValue(entry) ? entry : 1;
      if (builder.wantsValues && !admitAttributes(builder, new Map(Object.entries({ weight, value: weight }))))
        continue;
      builder.addEdge(source, vertices[column]);
    }
  }

  finish(): void {
    const { rows, strayRows } = this;
    const { names, side, size } = this.frame;
    const { reporter } = this.builder;
    const total = names?.at(-1) ?? "";
    if (/^(all|sum|(grand )?total)$/i.test(total) && !this.builder.options.missing?.includes(total)) {
      reporter.doubt(
        `${quote(total)} was read as a vertex; if it adds up the others, give --missing ${shellWord(total)}`,
      );
    }
    if (rows === size && strayRows === 0) return;
    const shape = `the matrix has ${counted(rows, "row")} and ${counted(size, "column")}`;
    if (!names || side === 0) throw reporter.error(`${shape}; is it cut short?`);
    reporter.doubt(`${shape}, of which only ${rows - strayRows} have the same labels; is it whole, and of one graph?`);
  }

  private vertexOfRow(row: Row): number {
    const { builder } = this;
    const { names, side, size } = this.frame;
    const index = this.rows++;
    if (names && side === 1) {
      const vertex = builder.labels.idOfText(row.text(0));
      if (vertex >= size) this.strayRows++;
      return vertex;
    }
    if (index >= size) throw builder.reporter.error(`the matrix has more rows than its ${counted(size, "column")}`);
    if (side === 1) builder.nameVertex(index, row.text(0));
    return index;
  }
}

function findFrame({ rows: all, width }: Sample, header: boolean | undefined): Frame {
  const labelledAt = header === false ? -1 : matrixHeaderAt(all);
  // A line with only the size is a title.
  const rows = all.slice(labelledAt >= 0 ? labelledAt : all.findIndex(({ cells }) => cells.length > 1));
  if (rows.length === 0) return { firstLine: 1, side: 0, size: 0 };
  const isWhole = all.length < SAMPLE_ROWS;
  const top = rows[0].cells;
  const across = Math.max(1, rows[1]?.cells.length ?? width);
  const hasCorner = top.length < across || (top[0] === "" && isCounting(top.slice(1)));
  const labelled = frameOfMatrix(rows, isWhole ? rows.length : undefined);
  const isNumbered = labelled === "top" || (isCounting(top) && (!isWhole || rows.length > across));
  const hasTop = header ?? (labelledAt >= 0 || hasCorner || isNumbered || !top.slice(1).every(isEntry));

  const body = rows.slice(hasTop ? 1 : 0);
  const first = columnOf(body, 0);
  const hasRoom = !isWhole || body.length < across;
  const side =
    labelledAt >= 0 || !first.every(isEntry) || (hasRoom && (hasCorner || labelled === "side" || isCounting(first)))
      ? 1
      : 0;
  const firstLine = hasTop ? rows[0].line + 1 : rows[0].line;
  if (!hasTop) {
    // Some programs end every row with a delimiter.
    const hasTail = body.every(({ cells }) => cells.at(-1) === "") && (!isWhole || body.length < across - side);
    return { firstLine, side, size: across - side - (hasTail ? 1 : 0) };
  }
  const names = top.slice(top.length < across ? 0 : side, top.findLastIndex(Boolean) + 1);
  // R makes column names of row names by putting X before a digit, and a dot for other marks; or it has V1, V2.
  const isMangled = (label: string, column: number): boolean =>
    [squash(label), `x${squash(label)}`, `v${column + 1}`].includes(squash(names[column] ?? ""));
  const areCopies = side === 1 && first.every(isMangled) && first.some((label, column) => label !== names[column]);
  return { firstLine, names: areCopies ? undefined : names, side, size: names.length };
}
