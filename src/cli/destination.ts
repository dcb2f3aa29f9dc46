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
import { describeSystemError, OptionError, ResourceError } from "../errors.js";
import { Pipe, writeToStream } from "./pipe.js";

/** The reader has gone, as `head` does. That is no failure. */
export class ClosedPipe extends Error {}

const STANDARD_OUTPUT = 1;
const NEWLINE = 10;

export class Destination {
  /** In a file that was opened to keep some bytes, those count too. */
  bytesWritten: number;
  readonly isTerminal: boolean;
  private readonly descriptor: number;
  private readonly name: string;
  private readonly pipe: Pipe | undefined;

  /** A file is cut to `keptBytes`. `signal` ends a wait for a slow reader. */
  constructor(path: string | undefined, signal?: AbortSignal, keptBytes = 0) {
    this.descriptor = path === undefined ? STANDARD_OUTPUT : openForWriting(path, keptBytes > 0 ? "a" : "w");
    if (keptBytes > 0) ftruncateSync(this.descriptor, keptBytes);
    const kind = fstatSync(this.descriptor);
    this.isTerminal = path === undefined && kind.isCharacterDevice() && process.stdout.isTTY === true;
    this.pipe = path === undefined && (kind.isFIFO() || kind.isSocket()) ? new Pipe(signal) : undefined;
    this.name = path ?? "standard output";
    this.bytesWritten = keptBytes;
  }

  /** `content` is whole lines. */
  async write(content: Uint8Array | string): Promise<void> {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    try {
      if (this.pipe) await this.pipe.write(bytes);
      else if (this.isTerminal) await writeToStream(bytes);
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
