import type { TextInput } from "../bytes/text-input.js";
import { MAX_LINE_BYTES, MIB } from "../limits.js";
import { quote } from "../reporter.js";
import type { PlainRows } from "./plain-rows.js";
import { endOfLastLine, LF, Row, UNCLOSED, UNSPLIT } from "./row.js";

/** Makes edges of a table's rows. */
export interface RowSink {
  /** The rows above this line are titles or a header. */
  readonly firstLine: number;
  /** Takes most rows in place of `add`. */
  readonly plainRows?: PlainRows;
  add(row: Row): void;
  finish(): void;
}

/** Takes an input row by row, in constant memory, and keeps the reporter's line number. */
export class RowReader {
  /** Once set, it takes every row that it can, and the handler sees only the others. */
  plainRows?: PlainRows;
  private readonly row: Row;
  private nextLine = 1;

  constructor(
    private readonly input: TextInput,
    delimiter: number,
  ) {
    this.row = new Row(delimiter);
  }

  /** Hands over each row that is not blank. */
  async forEach(handle: (row: Row) => void): Promise<void> {
    let buffer: Buffer = Buffer.alloc(0);
    let size = 0;
    let retryAt = 0;
    for await (const chunk of this.input) {
      // One byte is spare for a line ending after the last line.
      if (size + chunk.length >= buffer.length) {
        const larger = Buffer.allocUnsafe(2 * (size + chunk.length) + 1);
        buffer.copy(larger, 0, 0, size);
        buffer = larger;
      }
      size += chunk.copy(buffer, size);
      if (size < retryAt) continue;
      const limit = endOfLastLine(buffer, size);
      const used = this.readRows(buffer, limit, handle);
      buffer.copyWithin(0, used, size);
      size -= used;
      if (size > MAX_LINE_BYTES) {
        const fault = used < limit ? "a quote is not closed within" : "the line is longer than";
        throw this.input.reporter.error(`${fault} the limit of ${MAX_LINE_BYTES / MIB} MiB`, this.nextLine);
      }
      // Waiting for an unfinished row to double keeps the time linear, however small the chunks.
      retryAt = Math.min(2 * size, MAX_LINE_BYTES + 1);
    }
    if (size > 0) {
      buffer[size++] = LF;
      if (this.readRows(buffer, size, handle) < size) {
        throw this.input.reporter.error("a quote is opened and never closed", this.nextLine);
      }
    }
    this.input.reporter.line = 0;
  }

  private readRows(bytes: Buffer, limit: number, handle: (row: Row) => void): number {
    const { row } = this;
    const { reporter } = this.input;
    let at = 0;
    while (at < limit) {
      reporter.line = this.nextLine;
      const { plainRows } = this;
      if (plainRows) {
        const taken = plainRows.take(bytes, at, limit);
        this.nextLine += taken;
        at = plainRows.position;
        if (taken > 0) continue;
      }
      const next = row.read(bytes, at, limit);
      if (next === UNCLOSED) break;
      if (row.broken) throw reporter.error(`text follows a closing quote in ${quote(row.wholeText())}`);
      if (row.filled > 0) handle(row);
      this.nextLine += row.lines;
      at = next;
    }
    return at;
  }
}

/** Hands over each line that is not blank, with its indentation. */
export function forEachLine(input: TextInput, handle: (line: string) => void): Promise<void> {
  return new RowReader(input, UNSPLIT).forEach((row) => {
    handle(row.wholeText());
  });
}
