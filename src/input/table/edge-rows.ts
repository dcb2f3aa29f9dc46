// A table with one edge in each row.
import { counted } from "../../text.js";
import { directionNamed } from "../build/direction.js";
import type { TableBuilder } from "../build/table-builder.js";
import { doubtShape } from "../detect/shapes.js";
import { type Oddity, quote } from "../reporter.js";
import { admitRow, describeShortRow, EMPTY_END, vertexIn } from "../rows/edge-columns.js";
import { PlainRows } from "../rows/plain-rows.js";
import { BLANKS, type Row, UNSPLIT } from "../rows/row.js";
import type { RowSink } from "../rows/row-reader.js";
import { isGuessed, type Layout } from "./layout.js";
import { cellsBeforeRemark, columnOf, FOOTER } from "./sample.js";

const REPEATED_HEADER: Oddity = (rows) => `skipped ${rows} repeating the header`;
const MARKED_COMMENT: Oddity = (rows) => `skipped ${rows} starting with # or % (quote a label that starts so)`;
const MARKED_EDGE: Oddity = (rows) =>
  `read ${rows} starting with # or % as data (a comment needs a space after the mark)`;
const RAGGED: Oddity = (rows) => `read one edge each from ${rows} with an unusual number of cells`;

export class EdgeRows implements RowSink {
  readonly firstLine: number;
  readonly plainRows?: PlainRows;
  /** The header's cells, if there is a header that the rows must fit. */
  private readonly names?: string[];
  /** What a comment has said of the direction. */
  private readonly isUndirected: boolean;

  constructor(
    private readonly layout: Layout,
    private readonly builder: TableBuilder,
  ) {
    const { delimiter, width, columns } = layout;
    this.firstLine = layout.firstLine;
    this.isUndirected = builder.direction === "undirected";
    if (!layout.inComment) this.names = layout.header?.cells;
    if (columns.direction !== undefined || delimiter === UNSPLIT) return;
    this.plainRows = PlainRows.create(builder, delimiter, width, columns);
    if (this.names) this.plainRows?.stopAtSource(this.names[columns.source]);
  }

  add(row: Row): void {
    const { builder, names } = this;
    const { reporter, sieve, options } = builder;
    const { columns, width } = this.layout;
    const { source, target, direction } = columns;
    if (row.marked && !this.isEdgeThoughMarked(row)) return;
    const count = cellsBeforeRemark(row);
    if (count !== width && FOOTER.test(row.wholeText())) return;
    const isLong = Math.min(count, row.filled) > width;
    this.checkLength(row, count, isLong);
    if (row.isEmpty(source) || row.isEmpty(target)) reporter.tally(EMPTY_END);
    else if (this.isHeader(row, count)) reporter.tally(REPEATED_HEADER);
    else if (!options.missing || !(sieve?.skipsMissing(row.text(source)) || sieve?.skipsMissing(row.text(target)))) {
      if (isLong || (!names && count < width)) reporter.tally(RAGGED);
      if (!admitRow(row, columns, builder)) return;
      if (direction !== undefined) this.declare(direction < count ? row.text(direction) : "");
      builder.addEdge(vertexIn(row, source, builder), vertexIn(row, target, builder), row);
    }
  }

  /** Holds what the first rows suggested against the whole table. */
  finish(): void {
    const { builder, layout } = this;
    const { reporter, labels, options, rowsMet } = builder;
    const { header, titles, columns } = layout;
    const emptyRows = reporter.tallied(EMPTY_END);
    const doubt = isGuessed(options) ? doubtShape(layout, emptyRows, builder) : undefined;
    if (rowsMet === 0 && emptyRows > 0) {
      throw reporter.error(
        doubt ?? "every row has an empty source or target; choose the columns with --source and --target",
      );
    }
    if (doubt) {
      reporter.doubt(doubt);
      reporter.forget(RAGGED);
    }
    if (options.header !== undefined) return;
    // A row that was wrongly passed over can lie on a cycle only if both its ends are vertices.
    const namesAreCertain = !this.names || this.names[0] === "" || typeof options.source === "string";
    for (const { cells, line } of header && !namesAreCertain ? [...titles, header] : titles) {
      if (![columns.source, columns.target].every((column) => cells[column] && labels.has(cells[column]))) continue;
      throw reporter.error(
        `${quote(cells.join(" "))} could be a heading or an edge; give --header or --no-header`,
        line,
      );
    }
    if (header || titles.length === 0) return;
    reporter.warn(`skipped ${counted(titles.length, "title row")}, from line ${titles[0].line}`);
  }

  private isHeader(row: Row, count: number): boolean {
    const { names } = this;
    // Most rows differ in their first byte, and then need no string.
    const first = names?.[0].charCodeAt(0) ?? 0;
    if (!names || (first < 0x80 && row.bytes[row.starts[0]] !== first)) return false;
    return names.every((name, cell) => cell < count && name === row.text(cell));
  }

  private checkLength(row: Row, count: number, isLong: boolean): void {
    const { names } = this;
    const { reporter, options } = this.builder;
    const { columns, width, delimiter } = this.layout;
    const { source, target } = columns;
    // Among blanks an empty cell leaves no trace, so after one the ends would be taken from the wrong columns.
    const needed = names && delimiter === BLANKS && source + target > 1 ? width : 1 + Math.max(source, target);
    if (count < needed) {
      const advice = count === 1 && !names ? `; ${this.adviceOnLoneCell()}` : "";
      throw reporter.error(`${describeShortRow(row)} where ${needed} are needed${advice}`);
    }
    if (names && isLong && (typeof options.source !== "number" || typeof options.target !== "number")) {
      const mark = delimiter === BLANKS ? "a space" : "the delimiter";
      throw reporter.error(
        `${describeShortRow(row)} but the header has ${width}; quote a cell that holds ${mark}, or give --source and --target as positions`,
      );
    }
  }

  private adviceOnLoneCell(): string {
    const { body, width } = this.layout;
    const sizes = body.findIndex(({ cells }) => cells.length > 1 || !/^\d+$/.test(cells[0]));
    if (this.builder.rowsMet === 0 && sizes > 0 && body.slice(sizes).every(({ filled }) => filled === width)) {
      return "if it gives the size of the graph, add --header";
    }
    return width > 1 && new Set(columnOf(body, 0)).size === body.length
      ? "if each row is a vertex and then its successors, give --input-format adjacency"
      : "if another character separates them, give --delimiter";
  }

  /** `#tag,#other` is an edge in a table with a header, and a comment in a bare list. Either way it is reported. */
  private isEdgeThoughMarked(row: Row): boolean {
    const { width, delimiter } = this.layout;
    if ((width > 0 && row.count !== width) || !/^[#%][^\s#%]/.test(row.text(0))) return false;
    const isEdge = this.names !== undefined && delimiter !== BLANKS;
    this.builder.reporter.tally(isEdge ? MARKED_EDGE : MARKED_COMMENT);
    return isEdge;
  }

  private declare(type: string): void {
    const direction = type === "" ? (this.isUndirected ? "undirected" : "directed") : directionNamed(type);
    if (!direction) throw this.builder.reporter.error(`the type ${quote(type)} is neither Directed nor Undirected`);
    this.builder.declare(direction);
  }
}
