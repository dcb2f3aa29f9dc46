import type { TextColumn } from "../graph/text-column.js";

/** A growing buffer for output that is put together from many small pieces. */
export class ByteWriter {
  length = 0;
  private buffer = Buffer.allocUnsafeSlow(1 << 12);

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.length += this.buffer.write(text, this.length);
  }

  /** Quicker than `text` for a few characters. */
  ascii(text: string): void {
    this.reserve(text.length);
    const { buffer, length } = this;
    for (let i = 0; i < text.length; i++) buffer[length + i] = text.charCodeAt(i);
    this.length += text.length;
  }

  /** For a few bytes a loop is faster than a call to copy them. */
  bytes(source: Uint8Array, from = 0, to = source.length): void {
    this.reserve(to - from);
    const { buffer } = this;
    let { length } = this;
    for (let i = from; i < to; i++) buffer[length++] = source[i];
    this.length = length;
  }

  entry({ bytes, offsets }: TextColumn, index: number): void {
    this.bytes(bytes, offsets[index], offsets[index + 1]);
  }

  /** Writes again what was written between two positions. */
  repeat(from: number, to: number): void {
    this.bytes(this.buffer, from, to);
  }

  wholeNumber(value: number): void {
    if (value > 0x7fffffff) {
      this.text(String(value));
      return;
    }
    this.reserve(10);
    for (let bound = 10; bound <= value; bound *= 10) this.length++;
    let at = ++this.length;
    let rest = value | 0;
    do {
      this.buffer[--at] = 48 + (rest % 10);
      rest = (rest / 10) | 0;
    } while (rest > 0);
  }

  /** What has been written. It is valid until the next write, which starts afresh. */
  take(): Uint8Array {
    const bytes = this.buffer.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = Buffer.allocUnsafeSlow(2 * (this.length + count));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }
}
