// An adjacency list: a vertex and then its successors, either in cells of their own or together in one.
import type { TableBuilder } from "../build/table-builder.js";
import { splitList } from "../detect/labels.js";
import { doubtListedNames } from "../detect/shapes.js";
import { refuseValues } from "../formats/numbered.js";
import { admitRow, EMPTY_END } from "../rows/edge-columns.js";
import { BLANKS, type Row } from "../rows/row.js";
import type { RowSink } from "../rows/row-reader.js";
import { chooseColumns, type TableColumns } from "./columns.js";
import { endsByUsualNames } from "./end-names.js";
import { cellsBeforeRemark, columnOf, type Sample } from "./sample.js";

const NAMES_A_LIST = /^(targets|neighbou?rs|successors|children|deps|dependencies|depends.?on|imports)$/i;

export class AdjacencyRows implements RowSink {
  readonly firstLine: number;
  private readonly columns: TableColumns = { source: 0, target: 1 };
  /** The successors are in one column, among others. */
  private readonly isOneColumn: boolean;
  private readonly split: (cell: string) => string[];

  constructor(
    { rows, delimiter }: Sample,
    private readonly builder: TableBuilder,
  ) {
    const { options } = builder;
    const top = rows[0]?.cells ?? [];
    const isNamed = [options.source, options.target].some((column) => typeof column === "string");
    const isHeaded = options.header ?? (isNamed || Boolean(endsByUsualNames(top)) || NAMES_A_LIST.test(top[1] ?? ""));
    const header = isHeaded ? rows[0] : undefined;
    const body = rows.slice(header ? 1 : 0);
    this.firstLine = (header?.line ?? 0) + 1;
    this.isOneColumn = (header?.filled ?? 0) > 2 || options.target !== undefined;
    if (!this.isOneColumn) refuseValues(builder, "an adjacency list");
    if (body.length > 0) this.columns = chooseColumns({ titles: [], header, inComment: false, body }, builder);
    builder.reading.format = "an adjacency list";
    if (!this.isOneColumn) builder.reading.ends = undefined;
    builder.listsBothWays = true;

    const doubt = delimiter === BLANKS && options.delimiter === undefined && doubtListedNames(body);
    if (doubt) builder.reporter.doubt(doubt);

    // A mark separates successors only if no vertex that heads a row has it.
    const [heads, lists] = [this.columns.source, this.columns.target].map((column) => columnOf(body, column).join(""));
    const isPacked = (this.isOneColumn || body.every(({ filled }) => filled <= 2)) && !/[,;|]/.test(heads);
    const atSpaces = !heads.includes(" ") && !/[,;|]/.test(lists);
    this.split = (cell) => (isPacked ? splitList(cell, atSpaces) : cell === "" ? [] : [cell]);
  }

  add(row: Row): void {
    const { builder, columns } = this;
    const { labels, reporter, options } = builder;
    if (row.marked) return;
    const cells = row.texts().slice(0, cellsBeforeRemark(row));
    const head = cells[columns.source] ?? "";
    if (head === "") reporter.tally(EMPTY_END);
    if (head === "" || builder.sieve?.skipsMissing(head)) return;
    const source = labels.idOfText(head);
    const lists = this.isOneColumn ? [cells[columns.target] ?? ""] : cells.filter((_, cell) => cell !== columns.source);
    for (const target of lists.flatMap(this.split)) {
      if (options.missing?.includes(target) || !admitRow(row, columns, builder)) continue;
      builder.addEdge(source, labels.idOfText(target));
    }
  }

  finish(): void {}
}
