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
  writeSync,
} from "node:fs";
import { describeSystemError, OptionError, ResourceError, unlessAborted } from "../errors.js";

/** The reader has gone, as `head` does. That is no failure. */
export class ClosedPipe extends Error {}

const STANDARD_OUTPUT = 1;
const NEWLINE = 10;
/** A pipe takes a write of up to this size whole or not at all. */
const ATOMIC_BYTES = 4096;

export class Destination {
  /** In a file that was opened to keep some bytes, those count too. */
  bytesWritten: number;
  readonly isTerminal: boolean;
  private readonly descriptor: number;
  private readonly name: string;
  private readonly isPipe: boolean;
  private readonly signal: AbortSignal | undefined;

  /** A file is cut to `keptBytes`. `signal` ends a wait for a slow reader. */
  constructor(path: string | undefined, signal?: AbortSignal, keptBytes = 0) {
    this.descriptor = path === undefined ? STANDARD_OUTPUT : openForWriting(path, keptBytes > 0 ? "a" : "w");
    if (keptBytes > 0) ftruncateSync(this.descriptor, keptBytes);
    const kind = fstatSync(this.descriptor);
    this.isTerminal = path === undefined && kind.isCharacterDevice() && process.stdout.isTTY === true;
    this.isPipe = path === undefined && (kind.isFIFO() || kind.isSocket());
    this.name = path ?? "standard output";
    this.bytesWritten = keptBytes;
    this.signal = signal;
    // Making the stream also makes the pipe non-blocking, so a stalled reader cannot keep Ctrl-C or a timeout waiting.
    if (this.isPipe) process.stdout.on("error", () => {});
  }

  /** `content` is whole lines. */
  async write(content: Uint8Array | string): Promise<void> {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    try {
      if (this.isPipe) await this.writeToPipe(bytes);
      else if (this.isTerminal) await this.writeToStream(bytes);
      else this.writeToFile(bytes);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET") throw new ClosedPipe();
      throw code ? new ResourceError(`cannot write ${this.name}: ${describeSystemError(error)}`) : error;
    }
    this.bytesWritten += bytes.length;
  }

  close(): void {
    try {
      if (this.descriptor !== STANDARD_OUTPUT) closeSync(this.descriptor);
    } catch (error) {
      throw new ResourceError(`cannot write ${this.name}: ${describeSystemError(error)}`);
    }
  }

  private writeToFile(bytes: Uint8Array): void {
    let done = 0;
    try {
      while (done < bytes.length) done += writeSync(this.descriptor, bytes, done);
    } catch (error) {
      const torn = done - (bytes.subarray(0, done).lastIndexOf(NEWLINE) + 1);
      const file = fstatSync(this.descriptor);
      if (torn > 0 && file.isFile()) ftruncateSync(this.descriptor, file.size - torn);
      throw error;
    }
  }

  private async writeToPipe(bytes: Uint8Array): Promise<void> {
    for (let done = 0; done < bytes.length; ) {
      let end = Math.min(bytes.length, done + ATOMIC_BYTES);
      while (end > done && bytes[end - 1] !== NEWLINE) end--;
      if (end === done) end = bytes.indexOf(NEWLINE, done) + 1 || bytes.length;
      const taken = this.offer(bytes, done, end);
      // A line that has been begun is finished, even after a signal.
      if (taken === 0 && end - done <= ATOMIC_BYTES) {
        await unlessAborted(this.writeToStream(bytes.subarray(done, end)), this.signal);
      } else if (done + taken < end) await this.writeToStream(bytes.subarray(done + taken, end));
      done = end;
    }
  }

  /** Returns how many of the bytes the pipe had room for. */
  private offer(bytes: Uint8Array, from: number, to: number): number {
    const { stackTraceLimit } = Error;
    // A full pipe is common, and most of what it costs is the error's trace.
    Error.stackTraceLimit = 0;
    try {
      return writeSync(this.descriptor, bytes, from, to - from);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EAGAIN") return 0;
      throw error;
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
    }
  }

  private writeToStream(bytes: Uint8Array): Promise<void> {
    return new Promise((resolve, reject) =>
      process.stdout.write(bytes, (error) => (error ? reject(error) : resolve())),
    );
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
  try {
    await destination.write(make(destination.isTerminal));
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
  destination.close();
}

function openForWriting(path: string, mode: "a" | "w", flag = "--output"): number {
  try {
    return openSync(path, mode);
  } catch (error) {
    throw new OptionError(`${flag} cannot write ${path}: ${describeSystemError(error)}`);
  }
}
