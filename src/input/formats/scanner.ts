import type { Reporter } from "../reporter.js";
import { quote } from "../reporter.js";

/** Steps through a document by sticky patterns, and keeps the reporter's line. */
export class Scanner {
  position = 0;

  /** `ignored` matches one stretch of white space or one comment. */
  constructor(
    readonly text: string,
    private readonly ignored: RegExp,
    readonly reporter: Reporter,
    firstLine = 1,
  ) {
    reporter.line = firstLine;
    this.moveTo(0);
  }

  /** The next character, or "" at the end. */
  get next(): string {
    return this.text.charAt(this.position);
  }

  /** Passes and returns what the pattern matches here. */
  take(pattern: RegExp): string | undefined {
    const start = this.position;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    const end = pattern.lastIndex;
    this.moveTo(end);
    return this.text.slice(start, end);
  }

  skip(symbol: string): boolean {
    const isHere = this.text.startsWith(symbol, this.position);
    if (isHere) this.moveTo(this.position + symbol.length);
    return isHere;
  }

  /** Goes to `end`, and on past what is ignored. */
  moveTo(end: number): void {
    const { text, ignored } = this;
    let position = end;
    for (ignored.lastIndex = end; ignored.test(text); ) position = ignored.lastIndex;
    for (let at = this.position; at < position; at++) {
      const code = text.charCodeAt(at);
      if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) this.reporter.line++;
    }
    this.position = position;
  }

  fail(expected: string): never {
    const rest = this.text.slice(this.position, this.position + 50).split(/[\r\n]/)[0];
    throw this.reporter.error(`expected ${expected}, but ${rest === "" ? "the file ends" : `found ${quote(rest)}`}`);
  }
}
