// A table as psql, MySQL, sqlite, DuckDB, Spark or Markdown show it. Its rules, borders and footers are no rows.
import type { TableBuilder } from "../build/table-builder.js";
import type { TextInput } from "../bytes/text-input.js";
import { BAR, isComment, PROMPT, ruleRuns } from "../detect/layouts.js";
import type { Oddity } from "../reporter.js";
import { forEachLine } from "../rows/row-reader.js";
import { CellTable } from "../table/read-table.js";
import { FOOTER } from "../table/sample.js";

const OUTSIDE: Oddity = (rows) => `skipped ${rows} of text outside the table`;
const CUT_SHORT: Oddity = (rows) => `read ${rows} with a cell that "…" has cut short (save the table as CSV)`;

const BORDER = /^[-=+|:\s\u2500-\u257f]*[-=─═━]{2}[-=+|:\s\u2500-\u257f]*$/;
/** DuckDB's footer, which is inside its box. */
const SIZE_IN_BOX = /^[|│]\s*\d+ rows?\b[^|│]*[|│]\s*$/;
/** What DuckDB and polars put under a column's name. */
const TYPE =
  /^(---|varchar|str|cat|bool(ean)?|[iuf](8|16|32|64)|u?int(8|16|32|64|128)|float|double|uuid|date|(decimal|timestamp|datetime)\b.*)$/;
const OMISSION = /^([·…⋮]|\.\.\.?)$/;
/** sqlite breaks a cell at this width, and then puts a rule or a blank line between all rows. */
const WRAP_WIDTH = 60;

export async function read(input: TextInput, builder: TableBuilder): Promise<void> {
  builder.reading.format = "a printed table";
  const reader = new PrintedTable(builder);
  await forEachLine(input, (text) => reader.take(text));
  reader.table.finish();
}

class PrintedTable {
  readonly table: CellTable;
  private split?: (text: string) => string[] | undefined;
  /** The line before the first rule, which is the header unless that rule is a border. */
  private held?: { text: string; line: number };
  private header?: string[];
  private last = { cells: [] as string[], line: 0, isRule: false };
  /** The rows since a blank line, other text, or the borders of two boxes. */
  private rowsInBlock = 0;
  /** The rule under each of the first rows, by its number from 1. */
  private readonly firstRules: (string | undefined)[] = [];
  private hasWrapped = false;

  constructor(private readonly builder: TableBuilder) {
    this.table = new CellTable(builder);
  }

  take(text: string): void {
    const { reporter } = this.builder;
    if (this.split) this.takeInTable(text, this.split);
    else if (ruleRuns(text)) this.open(text);
    else if (!isComment(text) && !PROMPT.test(text)) {
      this.skipHeld();
      this.held = { text, line: reporter.line };
    }
  }

  private skipHeld(): void {
    const { reporter } = this.builder;
    if (this.held) reporter.atLine(this.held.line, () => reporter.tally(OUTSIDE));
  }

  private open(rule: string): void {
    const { reporter } = this.builder;
    const split = /[^-=─═━:\s]/.test(rule) ? splitterAtBars(rule) : splitterUnder(rule);
    this.split = split;
    const { held } = this;
    if (held && split(held.text)) reporter.atLine(held.line, () => this.takeInTable(held.text, split));
    else this.skipHeld();
    this.takeInTable(rule, split);
  }

  private takeInTable(text: string, split: (text: string) => string[] | undefined): void {
    const { table, last } = this;
    const { reporter } = this.builder;
    const isRule = BORDER.test(text) || ruleRuns(text) !== undefined;
    const isAdjacent = reporter.line === last.line + 1;
    if (!isAdjacent || (isRule && last.isRule)) this.rowsInBlock = 0;
    if (isRule && this.rowsInBlock === 1) {
      if (table.count > 1 && String(last.cells) !== String(this.header)) {
        throw reporter.error("a second table begins here; save each in a file of its own", last.line);
      }
    }
    if (isRule) this.noteRule(text);
    this.last = { cells: isRule ? last.cells : [], line: reporter.line, isRule };
    if (isRule) return;
    if (/^only showing top \d+ rows?\s*$/.test(text)) this.refuseOmission();
    const isFurniture = FOOTER.test(text) || SIZE_IN_BOX.test(text) || (PROMPT.test(text) && !isAdjacent);
    const cells = isFurniture ? undefined : split(text);
    if (!cells) {
      if (!isFurniture && !isComment(text)) reporter.tally(OUTSIDE);
      this.rowsInBlock = 0;
      return;
    }
    if (table.count === 1 && this.rowsInBlock === 1 && cells.every((cell) => TYPE.test(cell))) return;
    if (cells.every((cell) => OMISSION.test(cell))) this.refuseOmission();
    if (!last.isRule && isAdjacent && last.cells.some((cell) => cell.length === WRAP_WIDTH)) this.doubtWrap(cells);
    if (cells.some((cell) => /.…$/.test(cell))) reporter.tally(CUT_SHORT);
    this.last.cells = cells;
    this.header ??= cells;
    this.rowsInBlock++;
    table.add(cells, text);
  }

  /** A rule under the first row makes it a header, unless the same rule is under every row. */
  private noteRule(rule: string): void {
    const { table, firstRules } = this;
    if (table.count > 3) return;
    firstRules[table.count] ??= rule;
    const [, first, second, third] = firstRules;
    table.isHeaded = first !== undefined && (first !== second || third === undefined);
  }

  private refuseOmission(): never {
    throw this.builder.reporter.error("the table shows only some of its rows; save it as CSV instead");
  }

  private doubtWrap(cells: string[]): void {
    if (this.hasWrapped || cells.some((cell) => cell.length > WRAP_WIDTH)) return;
    const { reporter } = this.builder;
    this.hasWrapped = true;
    reporter.doubt(`line ${reporter.line} may go on with a long cell of the line above; if so, save the table as CSV`);
  }
}

/** Cells between bars, or between the commas that a rule such as `---,---` has. Undefined for a line with none. */
function splitterAtBars(rule: string): (text: string) => string[] | undefined {
  const comma = /[,;]/.exec(rule)?.[0];
  const bar = comma ? new RegExp(comma) : new RegExp(`(?<!\\\\)${BAR.source}`);
  const runs = ruleRuns(rule) ?? [];
  const junctions = runs.slice(1).map(({ index = 0 }) => index - 1);
  const hasSides = !/^\s*[-=─═━:]/.test(rule);
  return (text) => {
    if (!bar.test(text)) return undefined;
    let cells = text.split(bar);
    // Markdown leaves it to each row whether it has bars at its sides.
    if (hasSides || cells.length > runs.length) {
      if (cells[0].trim() === "" && cells.length > 2) cells.shift();
      if (cells.length > runs.length && cells.at(-1)?.trim() === "") cells.pop();
    }
    if (cells.length > runs.length && junctions.every((at) => bar.test(text[at] ?? ""))) {
      // A cell holds a bar, and only the rule shows which bars divide.
      const edges = [
        hasSides ? text.search(bar) : -1,
        ...junctions,
        hasSides ? text.trimEnd().length - 1 : text.length,
      ];
      cells = runs.map((_, column) => text.slice(edges[column] + 1, edges[column + 1]));
    }
    return cells.map((cell) =>
      cell
        .trim()
        .replaceAll("\\|", "|")
        .replace(/^(`|\*\*)(.+)\1$/, "$2"),
    );
  };
}

/** Cells that stand under the stretches of a rule such as `------  ------`. */
function splitterUnder(rule: string): (text: string) => string[] {
  const starts = (ruleRuns(rule) ?? []).map(({ index = 0 }, column) => (column === 0 ? 0 : index));
  return (text) => {
    const apart = text.trim().split(/\t\s*|\s{2,}/);
    // Programs differ on whether a wide character takes one place or two.
    for (const places of [[...text], [...text.replace(WIDE, "$&\0")]]) {
      if (places.length < starts[starts.length - 1] || starts.some((at) => at > 0 && places[at - 1] !== " ")) continue;
      const cells = starts.map((at, column) =>
        places
          .slice(at, starts[column + 1])
          .join("")
          .replaceAll("\0", "")
          .trim(),
      );
      if (apart.length !== starts.length || !cells.includes("")) return cells;
    }
    const words = text.trim().split(/\s+/);
    return apart.length === 1 && words.length === starts.length ? words : apart;
  };
}

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{1faff}]/gu;
