import type { TextInput } from "../bytes/text-input.js";
import { MAX_LINE_BYTES, MIB } from "../limits.js";
import { quote } from "../reporter.js";
import type { PlainRows } from "./plain-rows.js";
import { endOfLastLine, LF, Row, UNCLOSED, UNSPLIT } from "./row.js";
import type { Slice } from "./slice.js";
import { LEAST_BYTES_FOR_SLICES, SAMPLE_BYTES } from "./slice-sizes.js";

/** Makes edges of a table's rows. */
export interface RowSink {
  /** The rows above this line are titles or a header. */
  readonly firstLine: number;
  /** Takes most rows in place of `add`. */
  readonly plainRows?: PlainRows;
  add(row: Row): void;
  finish(): void;
}

/** Room is made for this many times the edges that the sample promises. */
const SPARE_ROOM = 1.25;

type Handler = (row: Row) => void;

/** Takes an input row by row, in constant memory, and keeps the reporter's line number. */
export class RowReader {
  /** Once set, it takes every row that it can, and the handler sees only the others. It is set only once. */
  plainRows?: PlainRows;
  private readonly row: Row;
  private nextLine = 1;
  /** The first `size` bytes are those that have come but are not yet rows. */
  private buffer: Buffer = Buffer.alloc(0);
  private size = 0;
  private retryAt = 0;

  constructor(
    private readonly input: TextInput,
    delimiter: number,
  ) {
    this.row = new Row(delimiter);
  }

  /** Hands over each row that is not blank. */
  async forEach(handle: Handler): Promise<void> {
    const chunks = this.input[Symbol.asyncIterator]();
    let passed = 0;
    let slicesFrom: number | undefined;
    for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
      this.readChunk(next.value, false, handle);
      passed += next.value.length;
      if (!this.plainRows || passed < SAMPLE_BYTES) continue;
      slicesFrom ??= this.expectMore(this.plainRows, passed);
      if (passed < slicesFrom) continue;
      slicesFrom = Infinity;
      const { scanAhead } = await import("./scan-ahead.js");
      // Unzipping takes a core of its own.
      const threads = Math.max(1, (await this.input.origin.countThreads()) - Number(this.input.isGzipped));
      for await (const slice of scanAhead(chunks, this.plainRows.rules, threads)) this.readSlice(slice, handle);
    }
    this.readLastRow(handle);
    this.input.reporter.line = 0;
  }

  /** Makes room for the edges of a file at once, which saves copying them. Returns where slices are to begin. */
  private expectMore({ builder }: PlainRows, passed: number): number {
    const fileBytes = this.input.fileBytes();
    builder.expect((SPARE_ROOM * builder.rows * fileBytes) / passed);
    return fileBytes >= LEAST_BYTES_FOR_SLICES ? 0 : LEAST_BYTES_FOR_SLICES;
  }

  private readSlice(slice: Slice, handle: Handler): void {
    const { bytes, size, isWhole } = slice;
    // After a row that is not finished, the slice does not begin where it was taken to.
    const used = this.size === 0 && isWhole ? this.readRows(bytes, size, handle, slice) : 0;
    if (used < size) this.readChunk(bytes.subarray(used, size), isWhole, handle);
  }

  /** `isWhole` if a line is known to end where the chunk does. */
  private readChunk(chunk: Buffer, isWhole: boolean, handle: Handler): void {
    // One byte is spare for a line ending after the last line.
    if (this.size + chunk.length >= this.buffer.length) {
      const larger = Buffer.allocUnsafe(2 * (this.size + chunk.length) + 1);
      this.buffer.copy(larger, 0, 0, this.size);
      this.buffer = larger;
    }
    const { buffer } = this;
    this.size += chunk.copy(buffer, this.size);
    if (this.size < this.retryAt) return;
    const limit = isWhole ? this.size : endOfLastLine(buffer, this.size);
    const used = this.readRows(buffer, limit, handle);
    buffer.copyWithin(0, used, this.size);
    this.size -= used;
    if (this.size > MAX_LINE_BYTES) {
      const fault = used < limit ? "a quote is not closed within" : "the line is longer than";
      throw this.input.reporter.error(`${fault} the limit of ${MAX_LINE_BYTES / MIB} MiB`, this.nextLine);
    }
    // Waiting for an unfinished row to double keeps the time linear, however small the chunks.
    this.retryAt = Math.min(2 * this.size, MAX_LINE_BYTES + 1);
  }

  private readLastRow(handle: Handler): void {
    if (this.size === 0) return;
    this.buffer[this.size++] = LF;
    if (this.readRows(this.buffer, this.size, handle) < this.size) {
      throw this.input.reporter.error("a quote is opened and never closed", this.nextLine);
    }
  }

  private readRows(bytes: Buffer, limit: number, handle: Handler, scanned?: Slice): number {
    const { row } = this;
    const { reporter } = this.input;
    let at = 0;
    while (at < limit) {
      reporter.line = this.nextLine;
      const { plainRows } = this;
      const batch = scanned?.batchAt(at) ?? plainRows?.scan(bytes, at, limit);
      if (batch && batch.rows > 0) {
        plainRows?.add(bytes, batch);
        this.nextLine += batch.rows;
        at = batch.end;
        continue;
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
