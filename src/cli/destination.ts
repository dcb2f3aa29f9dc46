// Standard output or a file. However a run ends, what has been written ends in a whole line.
import {
  closeSync,
  existsSync,
  fstatSync,
  ftruncateSync,
  openSync,
  realpathSync,
  rmSync,
  statSync,
  truncateSync,
  writeSync,
} from "node:fs";
import { describeSystemError, OptionError, ResourceError } from "../errors.js";
import { Pipe, writeToStream } from "./pipe.js";

const STANDARD_OUTPUT = 1;
const NEWLINE = 10;
/** How a write fails once its reader has gone: Windows may say EOF, and macOS ENOTCONN. */
const READER_GONE = ["EPIPE", "ECONNRESET", "EOF", "ENOTCONN"];

export class Destination {
  readonly isTerminal: boolean;
  private descriptor: number | undefined;
  private readonly pipe: Pipe | undefined;

  /** A file is left alone until there is something to put in it, and then cut to `keptBytes`. */
  constructor(
    private readonly path: string | undefined,
    signal?: AbortSignal,
    private readonly keptBytes = 0,
  ) {
    const kind = path === undefined ? fstatSync(STANDARD_OUTPUT) : undefined;
    this.isTerminal = kind?.isCharacterDevice() === true && process.stdout.isTTY === true;
    this.pipe = kind?.isFIFO() || kind?.isSocket() ? new Pipe(signal) : undefined;
  }

  /** Each piece is whole lines. Returns false if the reader went away first, as `head` does, which is no failure. */
  async writeAll(pieces: Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>): Promise<boolean> {
    try {
      for await (const piece of pieces) if (!(await this.write(piece))) return false;
      // An empty result replaces an old one too.
      this.open();
      return true;
    } finally {
      this.close();
    }
  }

  private async write(content: Uint8Array | string): Promise<boolean> {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    try {
      if (this.pipe) await this.pipe.write(bytes);
      else if (this.isTerminal) await writeToStream(bytes);
      else if (bytes.length > 0) this.writeToFile(this.open(), bytes);
      return true;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code && READER_GONE.includes(code)) return false;
      throw code ? this.failure(error) : error;
    }
  }

  private open(): number {
    const { path, keptBytes } = this;
    if (path === undefined) return STANDARD_OUTPUT;
    if (this.descriptor === undefined) {
      this.descriptor = openForWriting(path, keptBytes > 0 ? "a" : "w");
      if (keptBytes > 0) this.truncate(keptBytes);
    }
    return this.descriptor;
  }

  /** By name where there is one: Windows cannot truncate a file through a descriptor that appends. */
  private truncate(size: number): void {
    try {
      if (this.path === undefined) ftruncateSync(STANDARD_OUTPUT, size);
      else truncateSync(this.path, size);
    } catch (error) {
      throw this.failure(error);
    }
  }

  private close(): void {
    try {
      if (this.descriptor !== undefined) closeSync(this.descriptor);
    } catch (error) {
      throw this.failure(error);
    }
  }

  private failure(error: unknown): ResourceError {
    return new ResourceError(`cannot write ${this.path ?? "standard output"}: ${describeSystemError(error)}`);
  }

  private writeToFile(descriptor: number, bytes: Uint8Array): void {
    let done = 0;
    try {
      while (done < bytes.length) done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const torn = done - (bytes.subarray(0, done).lastIndexOf(NEWLINE) + 1);
      const file = fstatSync(descriptor);
      if (torn > 0 && file.isFile()) this.truncate(file.size - torn);
      throw error;
    }
  }
}

/** Finds out before a long run that its result could not be written, and leaves things as they were. */
export function checkWritable(flag: string, path: string | undefined): void {
  if (path === undefined) return;
  const existed = existsSync(path);
  // Opening and closing a named pipe would send its reader away.
  if (existed && statSync(path).isFIFO()) return;
  closeSync(openForWriting(path, "a", flag));
  if (!existed) rmSync(realpathSync(path));
}

/** Writes a whole result, which `make` may shape for a terminal. */
export async function deliver(path: string | undefined, make: (atTerminal: boolean) => string): Promise<void> {
  const destination = new Destination(path);
  await destination.writeAll([make(destination.isTerminal)]);
}

function openForWriting(path: string, mode: "a" | "w", flag = "--output"): number {
  try {
    return openSync(path, mode);
  } catch (error) {
    throw new OptionError(`${flag} cannot write ${path}: ${describeSystemError(error)}`);
  }
}
