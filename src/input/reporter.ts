import { InputError, OptionError } from "../errors.js";
import { counted, escapeControls } from "../text.js";

const LONGEST_QUOTE = 40;
const LONGEST_LIST = 20;

/** What may be odd about a row, worded for "3 rows". */
export type Oddity = (rows: string) => string;

/** Words the errors and warnings of one input, and knows how far the reading has got. */
export class Reporter {
  /** From 1; 0 when no one line is being read. */
  line = 0;
  /** What `line` counts: an input without lines numbers its edges instead. */
  unit: "line" | "row" | "edge" = "line";
  /** Held until the reading has succeeded, so that a refusal is one sentence. */
  private readonly notes: string[] = [];
  private readonly oddities = new Map<Oddity, { count: number; firstLine: number }>();
  /** A warning has said that the input can be read in another way. */
  isInDoubt = false;

  constructor(readonly name: string) {}

  /** The input is at fault. */
  error(problem: string, line: number = this.line): InputError {
    if (line === 0) return new InputError(this.name, undefined, problem);
    if (this.unit === "line") return new InputError(this.name, line, problem);
    return new InputError(this.name, undefined, `at ${this.unit} ${line}, ${problem}`);
  }

  /** An option does not fit the input. */
  optionError(problem: string): OptionError {
    return new OptionError(`${this.name}: ${problem}`);
  }

  /** Does something on behalf of an earlier line. */
  atLine(line: number, action: () => void): void {
    const reached = this.line;
    this.line = line;
    action();
    this.line = reached;
  }

  warn(note: string): void {
    this.notes.push(note);
  }

  /** Warns that the graph may not be the one that was meant. */
  doubt(note: string): void {
    this.isInDoubt = true;
    this.warn(note);
  }

  /** Counts the present row. Each oddity gets one warning, however many rows it applies to. */
  tally(oddity: Oddity): void {
    const tally = this.oddities.get(oddity);
    if (tally) tally.count++;
    else this.oddities.set(oddity, { count: 1, firstLine: this.line });
  }

  tallied(oddity: Oddity): number {
    return this.oddities.get(oddity)?.count ?? 0;
  }

  /** Withdraws an oddity that a better warning explains. */
  forget(oddity: Oddity): void {
    this.oddities.delete(oddity);
  }

  warnings(): string[] {
    const where = `${this.unit === "edge" ? "at" : "on"} ${this.unit}`;
    const tallies = Array.from(
      this.oddities,
      ([oddity, { count, firstLine }]) =>
        `${oddity(counted(count, "row"))}, ${count > 1 ? "the first " : ""}${where} ${firstLine}`,
    );
    return [...this.notes, ...tallies].map((note) => `${this.name}: ${note}`);
  }
}

/** Text from the input, made safe and short for a one-line message. */
export function quote(text: string): string {
  return `"${escapeControls(text.slice(0, LONGEST_QUOTE))}${text.length > LONGEST_QUOTE ? "…" : ""}"`;
}

export function quoteAll(texts: readonly string[]): string {
  const shown = texts.slice(0, LONGEST_LIST).map(quote).join(", ");
  return texts.length > LONGEST_LIST ? `${shown} and ${texts.length - LONGEST_LIST} more` : shown;
}

/** A flag's value, as it must be typed. */
export function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text}'`;
}
