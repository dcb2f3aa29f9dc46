import { statSync } from "node:fs";
import { throwIfAborted } from "../../errors.js";
import { MAX_DOCUMENT_BYTES, MAX_LINE_BYTES, MIB } from "../limits.js";
import type { ReadOptions } from "../options.js";
import type { Reporter } from "../reporter.js";
import { binaryFormatOf, isMostlyControls, refuseKnownBinary } from "./binary.js";
import { chooseTranscoder } from "./encoding.js";
import { Peekable } from "./peekable.js";

const SIGNATURE_BYTES = 1024;
const FIRST_HEAD_BYTES = 1 << 14;
const TURN_EVERY_MS = 40;

/** The beginning of an input. */
export interface Head {
  bytes: Buffer;
  /** It is the whole input. */
  complete: boolean;
}

/** What bears on how a large input is read. */
export interface Origin {
  path: string | undefined;
  countThreads(): Promise<number>;
}

/** An input as chunks of valid UTF-8, whatever its compression and encoding. */
export class TextInput implements AsyncIterable<Buffer> {
  private readonly text: Peekable;
  private readonly decoding: AsyncGenerator<Buffer>;
  private unpacked?: Promise<Peekable>;
  private inflating?: AsyncGenerator<Buffer>;
  private lastTurn = Date.now();

  constructor(
    private readonly bytes: AsyncGenerator<Buffer>,
    readonly options: ReadOptions,
    readonly reporter: Reporter,
    readonly origin: Origin,
  ) {
    this.decoding = this.decode();
    this.text = new Peekable(this.decoding);
  }

  /** What the input is, if it is not text but can be read. */
  async binaryFormat(): Promise<"xlsx" | "parquet" | undefined> {
    return binaryFormatOf(await (await this.unpack()).peek(SIGNATURE_BYTES));
  }

  get isGzipped(): boolean {
    return this.inflating !== undefined;
  }

  /** About how long the text is, or 0 if that cannot be told. */
  fileBytes(): number {
    const { path } = this.origin;
    return path === undefined || this.isGzipped ? 0 : (statSync(path, { throwIfNoEntry: false })?.size ?? 0);
  }

  /** Offers ever longer beginnings to `examine`, until it has an answer. It must give one when `last` is true. */
  async examineHead<T>(examine: (head: Head, last: boolean) => T | undefined): Promise<T> {
    for (let size = FIRST_HEAD_BYTES; ; size *= 4) {
      const bytes = await this.text.peek(size);
      const complete = bytes.length < size;
      const answer = examine({ bytes, complete }, complete || size >= MAX_LINE_BYTES);
      if (answer !== undefined) return answer;
    }
  }

  [Symbol.asyncIterator](): AsyncIterator<Buffer> {
    return this.text[Symbol.asyncIterator]();
  }

  /** The whole input, for a format that is not read as a stream. */
  async whole(): Promise<string> {
    return (await this.gather(this, (chunk) => chunk.toString())).join("");
  }

  /** The whole of an input that is not text. */
  async wholeBytes(): Promise<Buffer> {
    return Buffer.concat(await this.gather(await this.unpack(), (chunk) => Buffer.from(chunk)));
  }

  /** Lets timers and signal handlers run, if they have waited long, and stops if the caller has cancelled. */
  async pause(): Promise<void> {
    if (Date.now() - this.lastTurn >= TURN_EVERY_MS) {
      await new Promise((resume) => setImmediate(resume));
      this.lastTurn = Date.now();
    }
    throwIfAborted(this.options.signal);
  }

  /** Lets go of the file or stream, read to its end or not. */
  async close(): Promise<void> {
    await this.decoding.return(undefined);
    await this.inflating?.return(undefined);
    // The inflater may have asked a stalled stream for more, and then this would not return.
    const closing = this.bytes.return(undefined);
    if (!this.inflating) await closing;
  }

  private async gather<Part>(chunks: AsyncIterable<Buffer>, copy: (chunk: Buffer) => Part): Promise<Part[]> {
    const parts: Part[] = [];
    let size = 0;
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > MAX_DOCUMENT_BYTES) {
        throw this.reporter.error(`the limit for this format is ${MAX_DOCUMENT_BYTES / MIB} MiB; use an edge list`, 0);
      }
      parts.push(copy(chunk));
    }
    return parts;
  }

  /** The bytes, inflated if they are gzipped. */
  private unpack(): Promise<Peekable> {
    this.unpacked ??= (async () => {
      const chunks = new Peekable(this.bytes);
      const head = await chunks.peek(SIGNATURE_BYTES);
      if (head[0] !== 0x1f || head[1] !== 0x8b) return chunks;
      this.inflating = (await import("./gzip.js")).gunzip(chunks, this.reporter);
      return new Peekable(this.inflating);
    })();
    return this.unpacked;
  }

  private async *decode(): AsyncGenerator<Buffer> {
    const { reporter } = this;
    const chunks = await this.unpack();
    const head = await chunks.peek(SIGNATURE_BYTES);
    refuseKnownBinary(head, reporter);
    const transcode = chooseTranscoder(head, this.options.encoding, reporter);
    let first = true;
    for await (const chunk of chunks) {
      await this.pause();
      const text = transcode(chunk);
      if (text.includes(0) || (first && isMostlyControls(text.subarray(0, 256)))) {
        throw reporter.error("this is binary data, not text (it holds NUL or other control bytes)", 0);
      }
      first = false;
      yield text;
    }
    yield transcode();
  }
}
