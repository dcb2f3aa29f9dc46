/** Chunks whose beginning can be looked at before they are read. */
export class Peekable implements AsyncIterable<Buffer> {
  private held: Buffer = Buffer.alloc(0);
  /** The last `peek` reached the end of the input. */
  ended = false;

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  /** The first `size` bytes, or all if there are fewer. */
  async peek(size: number): Promise<Buffer> {
    const parts = [this.held];
    let total = this.held.length;
    while (total <= size && !this.ended) {
      const { done, value } = await this.chunks.next();
      if (done) this.ended = true;
      else {
        parts.push(Buffer.from(value));
        total += value.length;
      }
    }
    if (parts.length > 1) this.held = Buffer.concat(parts);
    return this.held.subarray(0, size);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    if (this.held.length > 0) yield this.held;
    while (!this.ended) {
      const { done, value } = await this.chunks.next();
      if (done) return;
      yield value;
    }
  }
}
