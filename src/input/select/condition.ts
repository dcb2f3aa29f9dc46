// One condition of `--where`.
import { OptionError } from "../../errors.js";
import type { Column, ReadOptions } from "../options.js";
import { type Oddity, quote, type Reporter, shellWord } from "../reporter.js";
import { Convention, type Readings } from "../values/convention.js";
import { DATE_ORDER_CHOICE, parseDate } from "../values/dates.js";
import { DECIMAL_CHOICE, NO_VALUE, parseNumber } from "../values/numbers.js";
import { LONGEST_VALUE } from "../values/value-column.js";

const ORDERS: Record<string, (value: number | bigint, bound: number | bigint) => boolean> = {
  "<": (value, bound) => value < bound,
  "<=": (value, bound) => value <= bound,
  ">": (value, bound) => value > bound,
  ">=": (value, bound) => value >= bound,
};
const INTEGER = /^-?\d+$/;

export interface Condition {
  readonly text: string;
  readonly column: Column;
  /** `cell` is a text, a number, a list, or undefined if there is none. */
  holds(cell: unknown): boolean;
}

export function parseCondition(text: string, options: ReadOptions, reporter: Reporter): Condition {
  const [, name, operator, value] = /^\s*(.*?)\s*(!=|!~|<>|<=|>=|=~|==?|[<>~])\s*(.*?)\s*$/s.exec(text) ?? [];
  if (!name || /^0+$/.test(name) || ["!~", "<>", "=~"].includes(operator)) {
    throw new OptionError(
      `--where takes COL=V, COL!=V, COL<V, <=, >, >= or COL~REGEX, quoted for the shell, not ${quote(text)}`,
    );
  }
  const column = /^\d+$/.test(name) ? Number(name) : name;
  if (operator in ORDERS) return new OrderCondition(text, column, ORDERS[operator], value, options, reporter);
  // Quotes as in SQL are no part of the value.
  const wanted = plainForm(value.replace(/^(["'])(.*)\1$/s, "$2"));
  const pattern = operator === "~" ? compilePattern(value, "--where") : undefined;
  const matches = (cell: unknown): boolean => {
    if (Array.isArray(cell)) return cell.some(matches);
    const written = typeof cell === "object" ? "" : String(cell ?? "");
    return pattern ? pattern.test(written) : plainForm(written) === wanted;
  };
  return { text, column, holds: operator === "!=" ? (cell) => !matches(cell) : matches };
}

/** Programs differ on `5` and `5.0`, and on `true` and `TRUE`. */
function plainForm(text: string): string {
  return /^(true|false)$|^-?\d+\.0+$/i.test(text) ? text.toLowerCase().split(".")[0] : text;
}

export function compilePattern(pattern: string | RegExp, flag: string): RegExp {
  if (pattern instanceof RegExp) return new RegExp(pattern, pattern.flags.replace(/[gy]/g, ""));
  let problem = "it is not a string";
  // Unicode's rules are the better ones, but they forbid a needless escape such as \-.
  for (const flags of typeof pattern === "string" ? ["u", ""] : []) {
    try {
      return new RegExp(pattern, flags);
    } catch (error) {
      problem = (error as Error).message.replace(/.*: /s, "").toLowerCase();
    }
  }
  throw new OptionError(`${flag} takes a regular expression, not ${quote(String(pattern))} (${problem})`);
}

/**
 * Compares numbers or dates, which the whole column decides how to read. Until it has, a row whose verdict depends on
 * that is let through, and is judged at the end.
 */
export class OrderCondition implements Condition {
  /** The format's own numbers have a decimal point. */
  pointIsStandard = false;
  /** For each cell that is still to be judged: its verdict under the first convention, and its row if that was kept. */
  readonly undecided: { verdict: number; row?: number }[] = [];
  private readonly isDate: boolean;
  private readonly bound: number | bigint;
  private readonly convention: Convention;
  private readonly noValue: Oddity;

  constructor(
    readonly text: string,
    readonly column: Column,
    private readonly compare: (typeof ORDERS)[string],
    value: string,
    private readonly options: ReadOptions,
    private readonly reporter: Reporter,
  ) {
    const date = parseDate(value);
    const [choice, given] = date ? [DATE_ORDER_CHOICE, options.dateOrder] : [DECIMAL_CHOICE, options.decimal];
    const readings = date ?? parseNumber(value)?.readings ?? [];
    const sound = readings.filter((reading) => !Number.isNaN(reading));
    if (sound.length === 0) throw new OptionError(`--where ${quote(text)} must compare with a number or a date`);
    // As in every other flag, a point is decimal.
    if (sound.length > 1 && sound[0] !== sound[1] && !given && (date || value.includes(","))) {
      const advice = date ? "write it as 2026-03-01" : "write it without separators";
      throw new OptionError(
        `in --where ${quote(text)}, the value could have ${choice.meanings.join(" or ")}; ${advice}`,
      );
    }
    this.isDate = date !== undefined;
    this.bound = INTEGER.test(value) ? exactly(value) : (sound[choice.values.indexOf(given ?? "")] ?? sound[0]);
    this.convention = new Convention(choice, given, reporter);
    this.noValue = (rows) => `left out ${rows} with no value for --where ${quote(text)}`;
  }

  holds(cell: unknown): boolean {
    const { reporter, convention, undecided } = this;
    if (typeof cell === "number" && !this.isDate && !this.options.missing) return this.compare(cell, this.bound);
    const text = typeof cell === "object" && cell !== null ? "a list" : String(cell ?? "").trim();
    if (text === "" || this.options.missing?.includes(text)) {
      reporter.tally(this.noValue);
      return false;
    }
    if (!this.isDate) {
      if (INTEGER.test(text)) return this.compare(exactly(text), this.bound);
      const hasPoint = typeof cell === "number" || (convention.chosen === 0 && /^-?\d+\.\d+$/.test(text));
      if (hasPoint) return this.compare(Number(text), this.bound);
    }
    const readings = this.readingsOf(text);
    if (!readings) {
      const advice = NO_VALUE.includes(text) ? `; to skip such rows, give --missing ${shellWord(text)}` : "";
      const kind = this.isDate ? "date" : "number";
      throw reporter.error(`--where ${quote(this.text)} compares with a ${kind}, but found ${quote(text)}${advice}`);
    }
    const [first, second] = readings.map((value) => (Number.isNaN(value) ? value : +this.compare(value, this.bound)));
    const verdict = convention.read([first, second], undecided.length, text);
    if (convention.chosen !== undefined || first === second) return verdict === 1;
    undecided.push({ verdict });
    return true;
  }

  /** The cell of a row that another condition has left out. */
  learnFrom(cell: unknown): void {
    if (typeof cell !== "string" || this.convention.chosen !== undefined || /^\d+$|^\d{4}-/.test(cell)) return;
    const readings = this.readingsOf(cell);
    if (readings) this.convention.learn(readings, cell);
  }

  /** The rows that were let through, and now fail. */
  failedRows(): number[] {
    const verdicts = Float64Array.from(this.undecided, ({ verdict }) => verdict);
    this.convention.settle(verdicts);
    return this.undecided.flatMap(({ row }, i) => (row !== undefined && verdicts[i] === 0 ? [row] : []));
  }

  private readingsOf(text: string): Readings | undefined {
    if (text.length > LONGEST_VALUE) return undefined;
    if (this.isDate) return parseDate(text);
    const number = parseNumber(text);
    const isStandard = this.pointIsStandard && this.convention.chosen === undefined && text.includes(".");
    return isStandard && number?.literals[0] ? [number.readings[0], Number.NaN] : number?.readings;
  }
}

function exactly(integer: string): number | bigint {
  return integer.length > 15 ? BigInt(integer) : Number(integer);
}
