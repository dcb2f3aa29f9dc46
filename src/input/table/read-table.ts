// Reads rows of cells: from delimited text, or from anything else that can be split into them.
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { isLabelledMatrix } from "../detect/shapes.js";
import { quote } from "../reporter.js";
import { BLANKS, Row, TAB, UNSPLIT } from "../rows/row.js";
import { RowReader, type RowSink } from "../rows/row-reader.js";
import { AdjacencyRows } from "./adjacency-rows.js";
import { EdgeRows } from "./edge-rows.js";
import { findLayout, isGuessed, sampleHead } from "./layout.js";
import { MatrixRows } from "./matrix-rows.js";
import { commonestWidth, SAMPLE_ROWS, type Sample, type SampleRow } from "./sample.js";

/** Reads an edge list, a CSV table, a matrix or an adjacency list. */
export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  const { sample, top, declared } = await input.examineHead((head, last) => sampleHead(head, last, builder));
  const { delimiter } = sample;
  const mark = delimiter === BLANKS ? "blanks" : delimiter === TAB ? "tabs" : quote(String.fromCharCode(delimiter));
  builder.reading.format = `a table with ${mark} between its cells`;
  if (declared) builder.declare(declared);
  const sink = sinkFor(sample, builder);
  const firstLine = Math.max(top, sink.firstLine);
  const reader = new RowReader(input, delimiter);
  await reader.forEach((row) => {
    if (builder.reporter.line < firstLine) return;
    reader.plainRows = sink.plainRows;
    sink.add(row);
  });
  sink.finish();
}

function sinkFor(sample: Sample, builder: TableBuilder): RowSink {
  const { options } = builder;
  if (options.format === "adjacency") return new AdjacencyRows(sample, builder);
  const isMatrix = isGuessed(options) && options.header !== false && isLabelledMatrix(sample.rows);
  if (isMatrix || options.format === "matrix") return new MatrixRows(sample, builder);
  return new EdgeRows(findLayout(sample, builder), builder);
}

/** A table whose rows another reader splits. Its layout is found as that of delimited text is. */
export class CellTable {
  /** The first row is known to be a header. */
  isHeaded = false;
  count = 0;
  private readonly first: SampleRow[] = [];
  private readonly row = new Row(UNSPLIT);
  private sink?: RowSink;
  private followsBlankRow = false;

  constructor(private readonly builder: TableBuilder) {}

  /** Adds the row at the reporter's line. */
  add(cells: string[], text: string): void {
    const filled = cells.filter(Boolean).length;
    const { followsBlankRow, first } = this;
    this.followsBlankRow = filled === 0;
    if (filled === 0) return;
    this.count++;
    if (this.sink) this.pour(this.sink, cells, text);
    else first.push({ line: this.builder.reporter.line, text, cells, filled, followsBlankRow, broken: false });
    if (this.count === SAMPLE_ROWS) this.open();
  }

  finish(): void {
    const sink = this.sink ?? this.open();
    this.builder.reporter.line = 0;
    sink.finish();
  }

  private open(): RowSink {
    const { builder, first: rows, isHeaded } = this;
    const sample: Sample = { delimiter: UNSPLIT, rows, comments: new Map(), width: commonestWidth(rows), isHeaded };
    const sink = sinkFor(sample, builder);
    for (const { line, cells, text } of rows) {
      if (line >= sink.firstLine) builder.reporter.atLine(line, () => this.pour(sink, cells, text));
    }
    this.sink = sink;
    return sink;
  }

  private pour(sink: RowSink, cells: string[], text: string): void {
    this.row.load(cells, text);
    sink.add(this.row);
  }
}
