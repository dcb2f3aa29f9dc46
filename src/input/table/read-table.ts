// Edge lists and CSV, which differ only in their delimiter.
import { directionNamed } from "../build/direction.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { counted, quote, quoteAll } from "../reporter.js";
import { addValues, describeShortRow, vertexIn } from "../rows/edge-columns.js";
import { PlainRows } from "../rows/plain-rows.js";
import { BLANKS, Row, TAB } from "../rows/row.js";
import { RowReader } from "../rows/row-reader.js";
import { findLayout, type Layout } from "./layout.js";

export async function readTable(input: TextInput, builder: TableBuilder): Promise<void> {
  const { options, reporter } = builder;
  const layout = await input.examineHead((head, isLast) => findLayout(head, isLast, options, reporter));
  const { delimiter, width, columns, firstLine, directionColumn, direction } = layout;
  if (direction) builder.declare(direction);
  const rows = new TableRows(layout, builder);
  const reader = new RowReader(input, delimiter);
  await reader.forEach((row) => {
    if (reporter.line < firstLine || !rows.add(row) || reader.plainRows || directionColumn !== undefined) return;
    if (row.count === width) reader.plainRows = PlainRows.create(builder, delimiter, width, columns);
  });
  rows.warn();
}

/** Rows that have something to be said about them: how many, and the first. */
interface Oddity {
  count: number;
  line: number;
}

/** Takes the rows that are not plain. */
class TableRows {
  private readonly oddities = new Map<"emptyEnd" | "commented" | "ragged", Oddity>();
  private readonly byBlanks = new Row(BLANKS);

  constructor(
    private readonly layout: Layout,
    private readonly builder: TableBuilder,
  ) {}

  /** Returns whether the row was an edge. */
  add(written: Row): boolean {
    const { builder, layout } = this;
    const { reporter, options } = builder;
    const { columns, names, directionColumn } = layout;
    const { source, target } = columns;
    if (written.marked && this.isComment(written)) return false;
    const row = this.resplit(written);
    const hasHeader = names !== undefined && layout.line !== undefined;
    const last = Math.max(source, target);
    if (last >= row.count && !(hasHeader && layout.delimiter !== BLANKS && row.count > 1)) {
      const advice = last < 2 ? "check --delimiter, or start the line with #" : "check --source and --target";
      throw reporter.error(`${describeShortRow(row)}, but an edge needs ${last + 1}; ${advice}`);
    }
    if (last >= row.count || row.isEmpty(source) || row.isEmpty(target)) return this.note("emptyEnd");
    if (
      hasHeader &&
      row.filled > names.length &&
      (typeof options.source !== "number" || typeof options.target !== "number")
    ) {
      throw reporter.error(
        `${describeShortRow(row)}, but the header has ${names.length}; ` +
          "quote any cell that holds the delimiter, or give --source and --target as positions",
      );
    }
    // networkx writes its attributes as a dictionary, with spaces in it.
    if (!hasHeader && row.count !== layout.width && !(row.count > 2 && row.text(2).startsWith("{"))) {
      if (row.filled > layout.width || layout.delimiter === BLANKS) this.note("ragged");
    }

    if (directionColumn !== undefined) {
      const word = directionColumn < row.count ? row.text(directionColumn) : "";
      const direction = word === "" ? "directed" : directionNamed(word);
      if (!direction) throw reporter.error(`the type ${quote(word)} is none of Directed, Undirected and Mutual`);
      builder.declare(direction);
    }
    addValues(row, columns, builder);
    builder.addEdge(vertexIn(row, source, builder), vertexIn(row, target, builder), row);
    return true;
  }

  warn(): void {
    const { reporter, labels } = this.builder;
    const { names, line, isGuess, titles, columns } = this.layout;
    const sentences = {
      emptyEnd: (rows: string) => `skipped ${rows} with an empty end`,
      commented: (rows: string) => `took ${rows} starting with # or % for comments; quote a label that starts so`,
      ragged: (rows: string) =>
        `read ${rows} of an unusual number of cells as one edge each; quote a label that holds the delimiter`,
    };
    for (const [kind, { count, line }] of this.oddities) {
      reporter.warn(`${sentences[kind](counted(count, "row"))} (the first is line ${line})`);
    }

    const doubtful = titles.filter(
      ({ filled }) => line === undefined || filled >= (names?.filter(Boolean).length ?? 0),
    );
    if (doubtful.length > 0) {
      const advice = line === undefined ? "" : `; if line ${line} is no header, give --no-header`;
      reporter.warn(`took ${counted(doubtful.length, "row")} from line ${doubtful[0].line} for a title${advice}`);
    }
    const ends = [columns.source, columns.target].map((column) => names?.[column] ?? "");
    if (line !== undefined && this.builder.options.header === undefined && ends.every((name) => labels.has(name))) {
      const advice = isGuess
        ? "if it is an edge, give --no-header"
        : "if it is not, give --no-header, or else --header";
      reporter.warn(`took line ${line} for a header, but ${quoteAll(ends)} are vertices too; ${advice}`);
    }
  }

  /** Under a header, a full row such as `#1001,ann,bob` is data. Elsewhere it is a comment, but a doubtful one. */
  private isComment(row: Row): boolean {
    const { width, delimiter, line } = this.layout;
    if (row.count !== width || !/^[#%][\p{L}\p{N}_]/u.test(row.text(0))) return true;
    if (line !== undefined && delimiter !== BLANKS) return false;
    if (/^.\p{L}/u.test(row.text(0)) && this.builder.rows > 0) this.note("commented");
    return true;
  }

  /** A list of numbers that began with tabs may go on with spaces. */
  private resplit(row: Row): Row {
    const isMixed =
      row.delimiter === TAB && this.builder.options.delimiter === undefined && this.layout.line === undefined;
    if (!isMixed || !this.builder.labels.allIntegers || !/^\d+( +[-+.\de]+)+$/.test(row.text(0))) return row;
    this.byBlanks.read(row.bytes, row.start, row.end + 1);
    return this.byBlanks;
  }

  private note(kind: "emptyEnd" | "commented" | "ragged"): false {
    const oddity = this.oddities.get(kind) ?? { count: 0, line: this.builder.reporter.line };
    oddity.count++;
    this.oddities.set(kind, oddity);
    return false;
  }
}
