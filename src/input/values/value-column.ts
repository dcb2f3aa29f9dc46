import type { CellBatch } from "../build/cell-keys.js";
import { grown } from "../build/grow.js";
import { TextList } from "../build/text-list.js";
import { MAX_EDGES } from "../limits.js";
import type { ReadOptions } from "../options.js";
import { quote, type Reporter, shellWord } from "../reporter.js";
import { type Clock, dateText, doubtOfUnit, toSeconds } from "./clock.js";
import { Convention } from "./convention.js";
import { DATE_ORDER_CHOICE, parseDate } from "./dates.js";
import { DECIMAL_CHOICE, NO_VALUE, parseNumber, type WrittenNumber } from "./numbers.js";
import { parsePlainNumber, parsePlainNumbers } from "./plain-numbers.js";

/** No number or date is longer, and the patterns that read them need not be linear. */
export const LONGEST_VALUE = 400;
const POINT = 46;
const COMMA = 44;

/** The weights or the times of a table, read as people write them. */
export class ValueColumn {
  /** The format's own numbers have a decimal point, so that 1.200 is not in doubt. */
  pointIsStandard = false;
  /** Each time as it was written, if rows are kept. */
  readonly written?: TextList;
  private values = new Float64Array(256);
  private count = 0;
  private dates = 0;
  private currency?: string;
  /** Subtracted from every time, once one is an integer too large for a double. */
  private origin?: bigint;
  private remainders?: Float64Array;
  private rounded = false;
  private readonly decimal: Convention;
  private readonly dateOrder: Convention;

  constructor(
    readonly role: "weight" | "time",
    private readonly options: ReadOptions,
    private readonly reporter: Reporter,
  ) {
    this.decimal = new Convention(DECIMAL_CHOICE, options.decimal, reporter);
    this.dateOrder = new Convention(DATE_ORDER_CHOICE, options.dateOrder, reporter);
    if (role === "time" && options.keepRows) this.written = new TextList("times", reporter);
  }

  get clock(): Clock | undefined {
    const { origin, remainders } = this;
    return origin === undefined ? undefined : { origin, unit: this.options.timeUnit ?? "s", remainders };
  }

  /** Adds every other cell of a batch, from `place`: one for each of `rows` lines, from the reporter's. */
  addCells(bytes: Buffer, { starts, ends }: CellBatch, place: number, rows: number): void {
    const { reporter } = this;
    const firstLine = reporter.line;
    this.reserve(rows);
    for (let row = 0; row < rows; row++) {
      if (this.origin === undefined) {
        const from = place + 2 * row;
        const added = parsePlainNumbers(bytes, starts, ends, from, rows - row, this.mark(), this.values, this.count);
        this.count += added;
        row += added;
        if (row === rows) break;
      }
      reporter.line = firstLine + row;
      this.parse(bytes.toString("utf8", starts[place + 2 * row], ends[place + 2 * row]));
    }
    reporter.line = firstLine;
    this.refuseMixture();
  }

  addCell(bytes: Buffer, start: number, end: number): void {
    const value = parsePlainNumber(bytes, start, end, this.mark());
    this.written?.add(bytes, start, end);
    if (Number.isNaN(value)) this.parse(bytes.toString("utf8", start, end));
    else this.pushNumber(value);
  }

  addNumber(value: number): void {
    if (!Number.isFinite(value)) throw this.reporter.error(`the ${this.role} ${value} is not a finite number`);
    this.written?.addText(String(value));
    this.pushNumber(value);
  }

  /** `isRounded` if the date had more digits than its seconds can hold. */
  addDate(seconds: number, isRounded = false): void {
    this.rounded ||= isRounded;
    this.written?.addText(dateText(seconds));
    this.pushDate(seconds);
  }

  addText(written: string): void {
    this.written?.addText(written);
    this.parse(written);
  }

  /** The cell of a row that is left out may still show where the day is, or which mark is decimal. */
  learnFrom(text: string): void {
    if (text.length > LONGEST_VALUE || (this.decimal.chosen ?? this.dateOrder.chosen) !== undefined) return;
    if (/^\d+$|^\d{4}-/.test(text)) return;
    const date = this.role === "time" ? parseDate(text) : undefined;
    const number = date ? undefined : parseNumber(text);
    if (date) this.dateOrder.learn(date, text);
    else if (number) this.decimal.learn(number.readings, text);
  }

  finish(): Float64Array {
    const { reporter } = this;
    const { timeUnit, windowSeconds } = this.options;
    const values = this.values.subarray(0, this.count);
    this.decimal.settle(values);
    this.dateOrder.settle(values);
    if (this.role === "weight" || values.length === 0) return values;
    if (this.dates > 0) {
      if (timeUnit) throw reporter.optionError("--time-unit is for numbers, but --time names a column of dates");
    } else if (values.every(looksLikeCompactDate)) {
      reporter.doubt(`times such as ${values[0]} were read as plain numbers; write dates as 2026-03-01`);
    } else if (!timeUnit && windowSeconds !== undefined) {
      const doubt = doubtOfUnit(values, this.origin, windowSeconds);
      if (doubt) reporter.doubt(doubt);
    }
    if (timeUnit) toSeconds(values, timeUnit, (row, lost) => this.noteRounding(row, lost));
    if (this.rounded) reporter.warn("times were rounded to 16 digits, so that very close ones may count as equal");
    return values;
  }

  private parse(written: string): void {
    const text = written.trim();
    if (text === "") throw this.reporter.error(`the ${this.role} is empty; to skip such rows, give --missing ''`);
    if (text.length <= LONGEST_VALUE) {
      const date = this.role === "time" ? parseDate(text) : undefined;
      if (date) {
        this.rounded ||= /:\d\d[.,]\d{6}0*[1-9]/.test(text);
        this.pushDate(this.dateOrder.read(date, this.count, text));
        return;
      }
      const number = parseNumber(text);
      if (number) {
        this.addWrittenNumber(number, text);
        return;
      }
    }
    const expected = this.role === "time" ? "a number or a date such as 2026-03-01 14:30:00+01:00" : "a number";
    const advice = NO_VALUE.includes(text)
      ? `to skip such rows, give --missing ${shellWord(text)}`
      : `check the column given to --${this.role}`;
    throw this.reporter.error(`the ${this.role} ${quote(text)} is not ${expected}; ${advice}`);
  }

  private addWrittenNumber({ readings, literals, currency }: WrittenNumber, text: string): void {
    this.currency ??= currency;
    if (currency !== undefined && currency !== this.currency) {
      throw this.reporter.error(`${quote(text)} is not in ${this.currency} like the ${this.role}s before it`);
    }
    const standard = this.pointIsStandard && this.decimal.chosen === undefined && text.includes(".");
    const value = this.decimal.read(standard && literals[0] ? [readings[0], Number.NaN] : readings, this.count, text);
    if (!Number.isFinite(value)) throw this.reporter.error(`the ${this.role} ${quote(text)} is too large`);
    const literal = literals[this.decimal.chosen ?? 0] ?? "";
    if (this.role === "time" && Math.abs(value) > Number.MAX_SAFE_INTEGER && /^-?\d+(\.0+)?$/.test(literal)) {
      this.addHugeTime(BigInt(literal.split(".")[0]));
      return;
    }
    // A double is printed with at most 17 digits; more than that are real.
    this.rounded ||= this.role === "time" && literal.replace(/e.*/i, "").replace(/^[-0.]+|\.|0+$/g, "").length > 17;
    this.pushNumber(value);
  }

  private addHugeTime(time: bigint): void {
    if (this.origin === undefined) {
      this.origin = time;
      this.decimal.settle(this.values);
      for (let row = 0; row < this.count; row++) this.values[row] = this.sinceOrigin(this.values[row], time, row);
    }
    this.push(this.sinceOrigin(time, this.origin));
  }

  private sinceOrigin(time: number | bigint, origin: bigint, row = this.count): number {
    if (typeof time === "bigint" || Number.isInteger(time)) {
      const difference = BigInt(time) - origin;
      const nearest = Number(difference);
      if (Number.isFinite(nearest) && BigInt(nearest) === difference) return nearest;
      // In a known unit, only a few nanoseconds are at stake.
      if (Number.isFinite(nearest) && this.options.timeUnit === "ns") {
        this.noteRounding(row, Number(difference - BigInt(nearest)));
        return nearest;
      }
    }
    throw this.reporter.error(
      `the times ${quote(`${origin}`)} and ${quote(`${time}`)} are too far apart to subtract exactly; use a coarser unit, or give --time-unit ns if they are nanoseconds`,
    );
  }

  private noteRounding(row: number, lost: number): void {
    this.rounded = true;
    this.remainders ??= new Float64Array(0);
    if (row >= this.remainders.length) this.remainders = grown(this.remainders, row + 1, MAX_EDGES);
    this.remainders[row] += lost;
  }

  private pushNumber(value: number): void {
    this.push(this.origin === undefined ? value : this.sinceOrigin(value, this.origin));
  }

  private pushDate(seconds: number): void {
    this.dates++;
    this.push(seconds);
  }

  private push(value: number): void {
    this.reserve(1);
    this.values[this.count++] = value;
    this.refuseMixture();
  }

  private refuseMixture(): void {
    if (this.dates > 0 && this.dates < this.count) throw this.reporter.error("the times mix dates and plain numbers");
  }

  private reserve(more: number): void {
    if (this.count + more > this.values.length) this.values = grown(this.values, this.count + more, MAX_EDGES);
  }

  /** The decimal mark, or 0 while it is not known. */
  private mark(): number {
    return this.decimal.chosen === undefined ? 0 : this.decimal.chosen === 0 ? POINT : COMMA;
  }
}

function looksLikeCompactDate(value: number): boolean {
  return /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{6})?$/.test(String(value));
}
