export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const PERCENT = 37;
export const COMMA = 44;

/** As a delimiter: any run of spaces and tabs. */
export const BLANKS = SPACE;

/** As a delimiter: none, since a row is a whole line or its cells are given. No text holds this byte. */
export const UNSPLIT = 0;

const END_OF_FILE_MARK = 26;

/** `read` found a quote that is still open at the end of the bytes. */
export const UNCLOSED = -1;

/**
 * One row of a table, split into cells by the rules of RFC 4180 with the leniency of a spreadsheet. It is written here
 * because a CSV library makes a string of every cell, and a file that quotes all its cells is as large as any other.
 */
export class Row {
  bytes: Buffer = Buffer.alloc(0);
  /** The row's text, without its line ending, is `bytes[start..end)`. */
  start = 0;
  end = 0;
  /** How many lines it takes. */
  lines = 0;
  count = 0;
  /** It begins with `#` or `%`. It is split all the same, since it may be a header or a hashtag. */
  marked = false;
  /** A quoted cell goes on after its closing quote, so the cells mean nothing. */
  broken = false;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** The cell has doubled quotes or carriage returns, so that its text is not its bytes. */
  readonly escaped: boolean[] = [];

  constructor(readonly delimiter: number) {}

  /** Reads the row at `start` and returns where the next begins. A line must end at `limit`. */
  read(bytes: Buffer, start: number, limit: number): number {
    const { delimiter } = this;
    this.bytes = bytes;
    this.start = start;
    this.lines = 1;
    this.count = 0;
    this.broken = false;
    let at = this.skipPadding(start);
    this.marked = bytes[at] === HASH || bytes[at] === PERCENT;
    while (delimiter !== BLANKS || !isLineEnd(bytes[at])) {
      at = bytes[at] === QUOTE && delimiter !== UNSPLIT ? this.readQuoted(at, limit) : this.readBare(at);
      if (at === UNCLOSED) return UNCLOSED;
      if (isLineEnd(bytes[at])) break;
      at = this.skipPadding(at + 1);
    }
    this.end = at;
    return bytes[at] === CR && at + 1 < limit && bytes[at + 1] === LF ? at + 2 : at + 1;
  }

  /** Takes cells that were split in another way, and the text that they came from. */
  load(cells: readonly string[], text: string): void {
    const joined = text + cells.join("");
    this.bytes = Buffer.from(joined);
    const isAscii = this.bytes.length === joined.length;
    const lengthOf = (part: string): number => (isAscii ? part.length : Buffer.byteLength(part));
    this.start = this.count = 0;
    this.end = lengthOf(text);
    let at = this.end;
    for (const cell of cells) {
      const start = at;
      at += lengthOf(cell);
      this.addCell(start, at, false);
    }
  }

  text(cell: number): string {
    const text = this.bytes.toString("utf8", this.starts[cell], this.ends[cell]);
    return this.escaped[cell] ? text.replaceAll('""', '"').replace(/\r\n?/g, "\n") : text;
  }

  texts(): string[] {
    const texts: string[] = [];
    for (let cell = 0; cell < this.count; cell++) texts.push(this.text(cell));
    return texts;
  }

  wholeText(): string {
    return this.bytes.toString("utf8", this.start, this.end);
  }

  isEmpty(cell: number): boolean {
    return this.starts[cell] === this.ends[cell];
  }

  /** The number of cells, less the empty ones at the end. */
  get filled(): number {
    let count = this.count;
    while (count > 0 && this.isEmpty(count - 1)) count--;
    return count;
  }

  private readBare(start: number): number {
    const { bytes } = this;
    let at = start;
    while (!this.endsCell(bytes[at])) at++;
    this.addCell(start, this.endBeforePadding(start, at), false);
    return at;
  }

  private readQuoted(open: number, limit: number): number {
    const { bytes, delimiter } = this;
    // In comments and space-separated lists, a quote that does not close properly on its line is just a character.
    const lenient = this.marked || delimiter === BLANKS;
    let escaped = false;
    let holdsSeparator = false;
    let breaks = 0;
    let close = open + 1;
    for (; ; close++) {
      if (close >= limit) return UNCLOSED;
      const byte = bytes[close];
      if (byte === QUOTE) {
        if (bytes[close + 1] !== QUOTE) break;
        escaped = true;
        close++;
      } else if (isLineEnd(byte)) {
        if (lenient) return this.readBare(open);
        if (byte === CR) escaped = true;
        if (byte === LF || bytes[close + 1] !== LF) breaks++;
      } else if (byte === delimiter) holdsSeparator = true;
    }
    const after = delimiter === BLANKS ? close + 1 : this.skipPadding(close + 1);
    if (!this.endsCell(bytes[after])) {
      // `"Al" Smith` can only be one cell; `"Al, Bo" Smith` could be one or two.
      if (!lenient && (holdsSeparator || breaks > 0)) this.broken = true;
      return this.readBare(open);
    }
    this.lines += breaks;
    // A spreadsheet quotes a cell for its commas, not for the stray spaces round it.
    const start = delimiter === BLANKS ? open + 1 : this.skipPadding(open + 1);
    this.addCell(start, delimiter === BLANKS ? close : this.endBeforePadding(start, close), escaped);
    return after;
  }

  private endBeforePadding(start: number, paddedEnd: number): number {
    const { bytes } = this;
    for (let end = paddedEnd; ; ) {
      if (end > start && isPadding(bytes[end - 1])) end--;
      else if (end > start + 1 && bytes[end - 2] === 0xc2 && bytes[end - 1] === 0xa0) end -= 2;
      else return end;
    }
  }

  private addCell(start: number, end: number, escaped: boolean): void {
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.escaped[this.count++] = escaped;
  }

  private endsCell(byte: number): boolean {
    return byte === this.delimiter || isLineEnd(byte) || (byte === TAB && this.delimiter === BLANKS);
  }

  /** Passes blanks, no-break spaces, and the byte-order marks that are left where files were joined. */
  private skipPadding(start: number): number {
    const { bytes, delimiter } = this;
    for (let at = start; ; ) {
      const byte = bytes[at];
      if (isPadding(byte) && (byte !== delimiter || delimiter === BLANKS)) at++;
      else if (byte === 0xc2 && bytes[at + 1] === 0xa0) at += 2;
      else if (byte === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 3;
      else return at;
    }
  }
}

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

export function isPadding(byte: number): boolean {
  return byte === SPACE || byte === TAB || byte === END_OF_FILE_MARK;
}

/** Where the last line of `bytes[0..size)` that is surely complete ends. A final CR may yet be followed by LF. */
export function endOfLastLine(bytes: Buffer, size: number): number {
  let end = bytes[size - 1] === CR ? size - 1 : size;
  while (end > 0 && !isLineEnd(bytes[end - 1])) end--;
  return end;
}
