import type { EdgeTable } from "../../graph/edge-table.js";
import { textAt } from "../../graph/text-column.js";
import { counted } from "../../text.js";
import { MAX_EDGES } from "../limits.js";
import type { ReadOptions } from "../options.js";
import type { Reporter } from "../reporter.js";
import type { ValueColumn } from "../values/value-column.js";
import { withReversedRows } from "./both-ways.js";
import { type Direction, Directions, looksUndirected } from "./direction.js";
import { grown } from "./grow.js";
import { Labels } from "./labels.js";
import { TextList } from "./text-list.js";
import { warnOfTwins } from "./twins.js";

export interface ReadTable extends EdgeTable {
  /** Direction was neither declared nor given, and the rows look like an undirected list with each edge once. */
  looksUndirected?: boolean;
}

/** Gathers what a reader finds. For each edge, the reader also adds one value to `weights` and `times` if they exist. */
export class TableBuilder {
  readonly labels: Labels;
  weights?: ValueColumn;
  times?: ValueColumn;
  rows = 0;
  private sources = new Int32Array(256);
  private targets = new Int32Array(256);
  private directions = new Directions();
  private lines = new Float64Array(0);
  private readonly rowTexts: TextList;
  private readonly names: string[] = [];

  constructor(
    readonly options: ReadOptions,
    readonly reporter: Reporter,
  ) {
    this.labels = new Labels(reporter);
    this.rowTexts = new TextList("rows", reporter);
  }

  /** Applies to the edges that are added from now on. */
  declare(direction: Direction): void {
    this.directions.declare(direction, this.rows);
  }

  /** Applies to every edge, whatever was declared before. */
  redeclareAll(direction: Direction): void {
    this.directions = new Directions();
    this.directions.declare(direction, 0);
  }

  /** Offers a name to show instead of a vertex's id. Names are used if every vertex has one, and all differ. */
  nameVertex(vertex: number, name: string): void {
    if (name !== "") this.names[vertex] = name;
  }

  /** Adds an edge found on the reporter's line. A format gives every edge its `row`, or none. */
  addEdge(source: number, target: number, row?: { bytes: Buffer; start: number; end: number }): void {
    this.reserve(1);
    this.sources[this.rows] = source;
    this.targets[this.rows] = target;
    if (this.options.keepRows) {
      if (this.rows === this.lines.length) this.lines = grown(this.lines, this.rows + 1, MAX_EDGES);
      this.lines[this.rows] = this.reporter.line;
      if (row) this.rowTexts.add(row.bytes, row.start, row.end);
    }
    this.rows++;
  }

  /** Adds `count` edges, whose sources and targets alternate in `ends`. Not for use with `keepRows`. */
  addEdges(ends: Int32Array, count: number): void {
    this.reserve(count);
    unzip(ends, count, this.sources, this.targets, this.rows);
    this.rows += count;
  }

  finish(): ReadTable {
    const { rows, options, reporter } = this;
    reporter.line = 0;
    if (options.onWarning) warnOfTwins(this.labels, reporter);
    const { directed, bothWays } = this.directions.settle(rows, options.directed);
    const table: ReadTable = {
      directed,
      labels: (this.distinctNames() ?? this.labels).texts.column(),
      sources: this.sources.subarray(0, rows),
      targets: this.targets.subarray(0, rows),
    };
    if (this.weights) table.weights = this.weights.finish();
    if (this.times) table.times = this.times.finish();
    if (options.keepRows) {
      for (let row = this.rowTexts.count; row < rows; row++) this.renderRow(table, row, !directed || !!bothWays?.[row]);
      table.origins = { lines: this.lines.subarray(0, rows), texts: this.rowTexts.column() };
    }
    if (options.directed === undefined && !this.directions.declared && looksUndirected(table)) {
      table.looksUndirected = true;
    }
    return bothWays ? withReversedRows(table, bothWays, reporter) : table;
  }

  private reserve(count: number): void {
    const needed = this.rows + count;
    if (needed <= this.sources.length) return;
    if (needed > MAX_EDGES)
      throw this.reporter.error(`the graph has more than the limit of ${counted(MAX_EDGES, "edge")}`);
    this.sources = grown(this.sources, needed, MAX_EDGES);
    this.targets = grown(this.targets, needed, MAX_EDGES);
  }

  private distinctNames(): Labels | undefined {
    if (this.names.length === 0) return undefined;
    const named = new Labels(this.reporter);
    for (let vertex = 0; vertex < this.labels.count; vertex++) {
      const name: string | undefined = this.names[vertex];
      if (name === undefined || named.idOfText(name) !== vertex) return undefined;
    }
    return named;
  }

  private renderRow({ labels, sources, targets }: EdgeTable, row: number, undirected: boolean): void {
    const text = Buffer.from(
      `${textAt(labels, sources[row])} ${undirected ? "--" : "->"} ${textAt(labels, targets[row])}`,
    );
    this.rowTexts.add(text, 0, text.length);
  }
}

function unzip(ends: Int32Array, count: number, sources: Int32Array, targets: Int32Array, firstRow: number): void {
  for (let i = 0; i < count; i++) {
    sources[firstRow + i] = ends[2 * i];
    targets[firstRow + i] = ends[2 * i + 1];
  }
}
