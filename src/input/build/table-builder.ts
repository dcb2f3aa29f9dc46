import { ResourceError } from "../../errors.js";
import type { EdgeTable } from "../../graph/edge-table.js";
import { textAt } from "../../graph/text-column.js";
import { counted } from "../../text.js";
import { doubtLabels } from "../detect/labels.js";
import { MAX_EDGES } from "../limits.js";
import type { ReadOptions } from "../options.js";
import type { Reporter } from "../reporter.js";
import type { Sieve } from "../select/sieve.js";
import type { Clock } from "../values/clock.js";
import type { ValueColumn } from "../values/value-column.js";
import { type Direction, Directions } from "./direction.js";
import { grown } from "./grow.js";
import { Labels } from "./labels.js";
import { markMirrors, pickRows, picksOf } from "./pick-rows.js";
import { TextList } from "./text-list.js";

/** How an input was read, in words for its user. */
export interface Reading {
  /** Such as "CSV" or "a list of arrows". */
  format: string;
  /** In a table, the columns of the source and the target: a name in quotes, or a position from 1. */
  ends?: readonly [string, string];
  /** Neither the input nor an option gave the direction. */
  isDirectionAssumed?: boolean;
  /** A warning has said that the input can be read in another way. */
  isInDoubt?: boolean;
}

export interface ReadTable extends EdgeTable {
  reading?: Reading;
  /** How `times` stand to what was written. */
  clock?: Clock;
}

/** Gathers what a reader finds. For each edge, the reader also adds one value to `weights` and `times` if they exist. */
export class TableBuilder {
  readonly labels: Labels;
  weights?: ValueColumn;
  times?: ValueColumn;
  /** There is one if rows are to be left out or labels grouped. */
  sieve?: Sieve;
  readonly reading: Reading = { format: "a graph" };
  /** The input has an undirected edge under both its ends, as a matrix or an adjacency list does. */
  listsBothWays = false;
  /** Labels are the cells of a table, where a missing value or a list may pass for one. */
  labelsAreCells = false;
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

  /** Whether anything is asked of an edge but its ends. */
  get wantsValues(): boolean {
    return Boolean(this.weights || this.times || this.sieve?.columns.length);
  }

  /** The edges that the input has had so far, kept or not. */
  get rowsMet(): number {
    return this.rows + (this.sieve?.dropped ?? 0);
  }

  /** The format's own numbers have a decimal point, so that 1.200 is not in doubt. */
  standardisePoint(): void {
    for (const values of [this.weights, this.times]) if (values) values.pointIsStandard = true;
    this.sieve?.standardisePoint();
  }

  /** What was last declared. */
  get direction(): Direction | undefined {
    return this.directions.latest;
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

  /** Whether some vertex is both a source and a target, as each vertex of a directed cycle is. */
  endsOverlap(): boolean {
    const isSource = new Uint8Array(this.labels.count);
    for (let row = 0; row < this.rows; row++) isSource[this.sources[row]] = 1;
    return this.targets.subarray(0, this.rows).some((target) => isSource[target] === 1);
  }

  finish(): ReadTable {
    const { rows, options, reporter, sieve, reading } = this;
    reporter.line = 0;
    const { directed, bothWays } = this.directions.settle(rows, options.directed);
    let table: ReadTable = {
      directed,
      labels: (this.distinctNames() ?? this.labels).texts.column(),
      sources: this.sources.subarray(0, rows),
      targets: this.targets.subarray(0, rows),
    };
    if (this.weights) table.weights = this.weights.finish();
    if (this.times) {
      table.times = this.times.finish();
      table.clock = this.times.clock;
    }
    if (options.keepRows) {
      for (let row = this.rowTexts.count; row < rows; row++) this.renderRow(table, row, !directed || !!bothWays?.[row]);
      table.origins = { lines: this.lines.subarray(0, rows), texts: this.rowTexts.column() };
      if (this.times?.written) table.origins.times = this.times.written.column();
    }
    if (options.onWarning) {
      doubtLabels(this, this.sources.subarray(0, rows), this.targets.subarray(0, rows));
      if (this.rowsMet === 0) reporter.doubt("there are no edges in it; did the program that wrote it finish?");
    }

    let unwanted = sieve?.settle(rows);
    if (this.listsBothWays && !directed) unwanted = markMirrors(table, unwanted ?? new Uint8Array(rows));
    if (unwanted || bothWays) table = pickRows(table, picksOf(table, unwanted, bothWays), reporter);
    if (sieve) table = sieve.finish(table);
    reading.isDirectionAssumed = options.directed === undefined && !this.direction;
    reading.isInDoubt = reporter.isInDoubt;
    return { ...table, reading };
  }

  /** Makes room for `count` more edges. */
  reserve(count: number): void {
    const needed = this.rows + count;
    if (needed <= this.sources.length) return;
    if (needed > MAX_EDGES)
      throw this.reporter.error(`the graph has more than the limit of ${counted(MAX_EDGES, "edge")}`);
    this.sources = grown(this.sources, needed, MAX_EDGES);
    this.targets = grown(this.targets, needed, MAX_EDGES);
  }

  /** Makes room for a guess at the number of edges, if it can be had. Room that is never used takes no memory. */
  expect(rows: number): void {
    const length = Math.min(Math.ceil(rows), MAX_EDGES);
    if (length <= this.sources.length) return;
    try {
      [this.sources, this.targets] = [grown(this.sources, length, length), grown(this.targets, length, length)];
    } catch (error) {
      if (!(error instanceof ResourceError)) throw error;
    }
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
    const link = undirected ? "--" : "->";
    this.rowTexts.addText(`${textAt(labels, sources[row])} ${link} ${textAt(labels, targets[row])}`);
  }
}

function unzip(ends: Int32Array, count: number, sources: Int32Array, targets: Int32Array, firstRow: number): void {
  for (let i = 0; i < count; i++) {
    sources[firstRow + i] = ends[2 * i];
    targets[firstRow + i] = ends[2 * i + 1];
  }
}
