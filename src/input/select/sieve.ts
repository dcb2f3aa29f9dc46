// What `--where`, `--missing` and `--group` leave of an input. A reader asks about each row as it meets it. What
// concerns the labels waits for the end, since a format may name a vertex after its edges.
import type { EdgeTable } from "../../graph/edge-table.js";
import { textAt, textCount } from "../../graph/text-column.js";
import { pickRows, picksOf } from "../build/pick-rows.js";
import type { Column, ReadOptions } from "../options.js";
import { type Oddity, quote, quoteAll, type Reporter } from "../reporter.js";
import type { ValueColumn } from "../values/value-column.js";
import { type Condition, compilePattern, OrderCondition, parseCondition } from "./condition.js";
import { grouped, withoutBareVertices } from "./relabel.js";

const MISSING_VALUE: Oddity = (rows) => `skipped ${rows} with a missing value`;
const MOST_ATTRIBUTES_NOTED = 1000;

/** What a sieve needs of the `TableBuilder` that holds it. */
interface Builder {
  options: ReadOptions;
  reporter: Reporter;
  rows: number;
  rowsMet: number;
  labelsAreCells: boolean;
  weights?: ValueColumn;
  times?: ValueColumn;
}

export class Sieve {
  /** The rows that have been left out so far. */
  dropped = 0;
  /** The columns whose cells `keeps` must be given. */
  columns: Column[] = [];
  /** Orders come last, so that they need not make sense of a row that is left out anyway. */
  private readonly conditions: Condition[];
  private onCells: Condition[] = [];
  private readonly missing: Set<unknown>;
  private readonly group?: RegExp;
  private readonly held = new Set<Condition>();
  private readonly tried = new Set<Condition>();
  private attributes?: Set<string>;

  constructor(private readonly builder: Builder) {
    const { options, reporter } = builder;
    const conditions = (options.where ?? []).map((text) => parseCondition(text, options, reporter));
    this.conditions = conditions.sort((a, b) => +(a instanceof OrderCondition) - +(b instanceof OrderCondition));
    this.missing = new Set(options.missing);
    if (options.group !== undefined) this.group = compilePattern(options.group, "--group");
    this.useEnds((name) => name === "source" || name === "target");
  }

  /** `source` and `target` mean the labels of the ends, unless a table says that it has columns of those names. */
  useEnds(isEnd: (name: string) => boolean): void {
    this.onCells = this.conditions.filter(({ column }) => !isEnd(String(column).toLowerCase()));
    this.columns = this.onCells.map(({ column }) => column);
  }

  /** Otherwise it needs only the finished table. */
  get looksAtRows(): boolean {
    return this.columns.length > 0 || this.missing.size > 0;
  }

  standardisePoint(): void {
    for (const condition of this.conditions) if (condition instanceof OrderCondition) condition.pointIsStandard = true;
  }

  /** An edge may lack an attribute, so a name is known to be wrong only at the end. */
  meetAttributes(names: Iterable<string>): void {
    this.attributes ??= new Set();
    for (const name of names) {
      if (this.attributes.size < MOST_ATTRIBUTES_NOTED || this.columns.includes(name)) this.attributes.add(name);
    }
  }

  /** Whether a cell stands for no value. If so, its row counts as skipped. */
  skipsMissing(cell: unknown): boolean {
    if (cell === undefined || this.missing.size === 0 || !this.missing.has(String(cell))) return false;
    this.builder.reporter.tally(MISSING_VALUE);
    this.dropped++;
    return true;
  }

  /** Judges what would be the builder's row `row`. `weight` and `time` are its cells, if they are wanted. */
  keeps(cells: readonly unknown[], weight: unknown, time: unknown, row = this.builder.rows): boolean {
    const { builder, onCells } = this;
    let isKept = true;
    for (let i = 0; i < onCells.length; i++) {
      const condition = onCells[i];
      if (!isKept && condition instanceof OrderCondition) condition.learnFrom(cells[i]);
      else if (!this.judge(condition, cells[i])) isKept = false;
    }
    if (!isKept) this.dropped++;
    else if (this.skipsMissing(weight) || this.skipsMissing(time)) isKept = false;

    if (!isKept && typeof weight === "string") builder.weights?.learnFrom(weight);
    if (!isKept && typeof time === "string") builder.times?.learnFrom(time);
    for (const condition of onCells) {
      const last = condition instanceof OrderCondition ? condition.undecided.at(-1) : undefined;
      if (last) last.row ??= isKept ? row : -1;
    }
    return isKept;
  }

  /** Marks the rows that were kept until their column had shown how to read it, and that fail. */
  settle(rows: number): Uint8Array | undefined {
    this.checkAttributes();
    const failed = this.onCells.flatMap((each) => (each instanceof OrderCondition ? each.failedRows() : []));
    if (failed.length === 0) return undefined;
    const marks = new Uint8Array(rows);
    for (const row of failed) if (row >= 0) marks[row] = 1;
    return marks;
  }

  finish<Table extends EdgeTable>(whole: Table): Table {
    const { reporter, rowsMet } = this.builder;
    const table = this.siftedByEnds(whole);
    if (table.sources.length === 0 && rowsMet > 0 && this.conditions.length > 0) {
      const atFault = this.conditions.filter((each) => this.tried.has(each) && !this.held.has(each));
      const texts = (atFault.length > 0 ? atFault : this.conditions).map(({ text }) => `--where ${quote(text)}`);
      reporter.doubt(`no edge is left by ${texts.join(" and ")}`);
    }
    return this.group ? grouped(table, this.group, reporter) : table;
  }

  private judge(condition: Condition, cell: unknown): boolean {
    const holds = condition.holds(cell);
    (holds ? this.held : this.tried).add(condition);
    return holds;
  }

  private checkAttributes(): void {
    const { reporter, rowsMet } = this.builder;
    if (!this.attributes || rowsMet === 0) return;
    const names = [...new Set(["source", "target", ...this.attributes])];
    const unknown = this.columns.find((wanted) => !names.some((name) => isSameName(name, String(wanted))));
    if (unknown === undefined) return;
    throw reporter.optionError(
      `no edge has an attribute ${quote(String(unknown))} for --where; the attributes are ${quoteAll(names)}`,
    );
  }

  private siftedByEnds<Table extends EdgeTable>(table: Table): Table {
    const { reporter } = this.builder;
    const { labels, sources, targets } = table;
    const onEnds = this.conditions.filter((condition) => !this.onCells.includes(condition));
    const skipsLabels = this.missing.size > 0 && !this.builder.labelsAreCells;
    if (onEnds.length === 0 && !skipsLabels) return table;

    // For each vertex, 1 if it cannot be a source, and 2 if it cannot be a target.
    const barred = new Uint8Array(textCount(labels));
    const roles = new Uint8Array(barred.length);
    for (let row = 0; row < sources.length; row++) {
      roles[sources[row]] |= 1;
      roles[targets[row]] |= 2;
    }
    for (let vertex = 0; vertex < barred.length; vertex++) {
      const label = textAt(labels, vertex);
      if (roles[vertex] !== 0 && this.missing.has(label)) {
        reporter.warn(`skipped the edges at ${quote(label)}, which is a missing value`);
        barred[vertex] = 3;
      }
      for (const condition of onEnds) {
        const role = isSameName(String(condition.column), "source") ? 1 : 2;
        if (roles[vertex] & role & ~barred[vertex] && !this.judge(condition, label)) barred[vertex] |= role;
      }
    }
    for (const condition of onEnds) {
      if (!(condition instanceof OrderCondition) || condition.undecided.length === 0) continue;
      throw reporter.optionError(`--where ${quote(condition.text)} needs --decimal or --date-order for these labels`);
    }
    const unwanted = Uint8Array.from(sources, (source, row) => (barred[source] & 1) | (barred[targets[row]] & 2));
    return withoutBareVertices(pickRows(table, picksOf(table, unwanted), reporter), roles, reporter);
  }
}

function isSameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}
