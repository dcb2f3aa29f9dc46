import { InputError, OptionError } from "../errors.js";
import { escapeControls } from "../text.js";

const LONGEST_QUOTE = 40;
const LONGEST_LIST = 20;

/** Words the errors and warnings of one input, and knows how far the reading has got. */
export class Reporter {
  /** From 1; 0 when no one line is being read. */
  line = 0;
  /** What `line` counts: an input without lines numbers its edges instead. */
  unit: "line" | "edge" = "line";
  /** Held until the reading has succeeded, so that a refusal is one sentence. */
  readonly warnings: string[] = [];

  constructor(readonly name: string) {}

  /** The input is at fault. */
  error(problem: string, line: number = this.line): InputError {
    if (line === 0) return new InputError(this.name, undefined, problem);
    if (this.unit === "line") return new InputError(this.name, line, problem);
    return new InputError(this.name, undefined, `at edge ${line}, ${problem}`);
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
    this.warnings.push(`${this.name}: ${note}`);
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
