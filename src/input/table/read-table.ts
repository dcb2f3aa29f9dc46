import { counted } from "../../text.js";
import { directionNamed } from "../build/direction.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { quote } from "../reporter.js";
import { addValues, describeShortRow, vertexIn } from "../rows/edge-columns.js";
import { PlainRows } from "../rows/plain-rows.js";
import { BLANKS, type Row } from "../rows/row.js";
import { RowReader } from "../rows/row-reader.js";
import { endsByUsualNames } from "./end-names.js";
import { findLayout, type Layout } from "./layout.js";
import { refuseSquareMatrix } from "./lookalikes.js";
import { cellsBeforeRemark } from "./sample.js";

/** What may be odd about a row. Each gets one warning, however many rows it applies to. */
const ODDITIES = {
  emptyEnd: (rows: string) => `skipped ${rows} with an empty source or target`,
  repeatedHeader: (rows: string) => `skipped ${rows} repeating the header`,
  markedComment: (rows: string) => `skipped ${rows} starting with # or % (quote a label that starts so)`,
  markedEdge: (rows: string) => `read ${rows} starting with # or % as data (a comment needs a space after the mark)`,
  ragged: (rows: string) => `read one edge each from ${rows} with an unusual number of cells`,
};

/** Reads an edge list or a CSV table. */
export async function readTable(input: TextInput, builder: TableBuilder): Promise<void> {
  const layout = await input.examineHead((head, last) => findLayout(head, last, input.options, input.reporter));
  await new TableReader(layout, builder).read(input);
}

class TableReader {
  /** The header's cells, if there is a header that the rows must fit. */
  private readonly names?: string[];
  private readonly oddities = new Map<keyof typeof ODDITIES, { count: number; firstLine: number }>();

  constructor(
    private readonly layout: Layout,
    private readonly builder: TableBuilder,
  ) {
    if (!layout.inComment) this.names = layout.header?.cells;
  }

  async read(input: TextInput): Promise<void> {
    const { builder } = this;
    const { delimiter, width, columns, firstLine, declared } = this.layout;
    if (declared) builder.declare(declared);
    const plainRows =
      columns.direction === undefined ? PlainRows.create(builder, delimiter, width, columns) : undefined;
    if (this.names) plainRows?.stopAtSource(this.names[columns.source]);
    const reader = new RowReader(input, delimiter);
    await reader.forEach((row) => {
      if (builder.reporter.line < firstLine) return;
      reader.plainRows = plainRows;
      if (!row.marked || this.isEdgeThoughMarked(row)) this.addRow(row);
    });
    this.checkGuesses();
    for (const [oddity, { count, firstLine }] of this.oddities) {
      builder.reporter.warn(
        `${ODDITIES[oddity](counted(count, "row"))}, ${count > 1 ? "the first " : ""}on line ${firstLine}`,
      );
    }
  }

  private addRow(row: Row): void {
    const { builder, names } = this;
    const { reporter, options } = builder;
    const { columns, width, delimiter } = this.layout;
    const { source, target, direction } = columns;
    const count = cellsBeforeRemark(row);
    // Among blanks an empty cell leaves no trace, so after one the ends would be taken from the wrong columns.
    const needed = names && delimiter === BLANKS && source + target > 1 ? width : 1 + Math.max(source, target);
    if (count < needed) {
      const advice = count === 1 ? "; if another character separates them, give --delimiter" : "";
      throw reporter.error(`${describeShortRow(row)} where ${needed} are needed${advice}`);
    }
    const isLong = Math.min(count, row.filled) > width;
    if (names && isLong && (typeof options.source !== "number" || typeof options.target !== "number")) {
      throw reporter.error(
        `${describeShortRow(row)} but the header has ${width}; quote a cell that holds the delimiter, or give --source and --target as positions`,
      );
    }
    if (row.isEmpty(source) || row.isEmpty(target)) this.note("emptyEnd");
    else if (names?.every((name, cell) => cell < count && name === row.text(cell))) this.note("repeatedHeader");
    else {
      if (isLong || (!names && count < width)) this.note("ragged");
      if (direction !== undefined) this.declare(direction < count ? row.text(direction) : "");
      builder.addEdge(vertexIn(row, source, builder), vertexIn(row, target, builder), row);
      addValues(row, columns, builder);
    }
  }

  /** `#tag,#other` is an edge in a table with a header, and a comment in a bare list. Either way it is reported. */
  private isEdgeThoughMarked(row: Row): boolean {
    const { width, delimiter } = this.layout;
    if ((width > 0 && row.count !== width) || !/^[#%][^\s#%]/.test(row.text(0))) return false;
    const isEdge = this.names !== undefined && delimiter !== BLANKS;
    this.note(isEdge ? "markedEdge" : "markedComment");
    return isEdge;
  }

  private declare(type: string): void {
    const direction = type === "" ? (this.layout.declared ?? "directed") : directionNamed(type);
    if (!direction) throw this.builder.reporter.error(`the type ${quote(type)} is neither Directed nor Undirected`);
    this.builder.declare(direction);
  }

  private note(oddity: keyof typeof ODDITIES): void {
    const tally = this.oddities.get(oddity);
    if (tally) tally.count++;
    else this.oddities.set(oddity, { count: 1, firstLine: this.builder.reporter.line });
  }

  /** Holds what the first rows suggested against the whole table. */
  private checkGuesses(): void {
    const { reporter, labels, options, rows } = this.builder;
    const { header, titles, body, columns, guessed } = this.layout;
    if (rows === 0 && this.oddities.has("emptyEnd")) {
      throw reporter.error("every row has an empty source or target; choose the columns with --source and --target");
    }
    if (guessed && !(header && endsByUsualNames(header.cells))) refuseSquareMatrix(body, rows, reporter);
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
    if (header) return;
    if (titles.length > 0) reporter.warn(`skipped ${counted(titles.length, "title row")}, from line ${titles[0].line}`);
    if (!guessed || rows <= 4) return;

    const [vertices, ...others] = body[0]?.cells.map(Number) ?? [];
    if (others.at(-1) === rows - 1 && others.length <= 2 && Math.abs(vertices - labels.count) <= 1) {
      reporter.warn(`line ${body[0].line} was read as an edge; if it gives the size of the graph, add --header`);
    }
  }
}
