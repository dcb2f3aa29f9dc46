// Writes to a pipe on standard output without ever blocking, so that a stalled reader cannot hold up Ctrl-C or a
// timeout, and without leaving the reader half a line.
import { writeSync } from "node:fs";
import { AbortError, unlessAborted } from "../errors.js";

const STANDARD_OUTPUT = 1;
const NEWLINE = 10;
/** A pipe takes a write of up to this size whole or not at all. POSIX promises 512, and macOS gives no more. */
const ATOMIC_BYTES = process.platform === "linux" ? 4096 : 512;
/** The end of a line is handed over as an argument, and Windows limits a command line to 32 K. */
const MOST_BYTES_HANDED_OVER = 16_384;

export class Pipe {
  private readonly signal: AbortSignal | undefined;
  private bytesOffered = 0;

  constructor(signal: AbortSignal | undefined) {
    this.signal = signal;
  }

  /** `bytes` is whole lines. When the pipe is full, only the rest of one line waits in the stream. */
  async write(bytes: Uint8Array): Promise<void> {
    // Making the stream is what makes the pipe non-blocking. A short result fits in any pipe, and is spared the time.
    this.bytesOffered += bytes.length;
    if (this.bytesOffered > ATOMIC_BYTES) standardOutput();
    for (let done = offer(bytes, 0); done < bytes.length; done += offer(bytes, done)) {
      const rest = bytes.subarray(done, bytes.indexOf(NEWLINE, done) + 1 || bytes.length);
      if (rest.length > MOST_BYTES_HANDED_OVER) await writeToStream(rest);
      else await this.finishLine(rest);
      done += rest.length;
    }
  }

  /** Writes in atomic steps, so that it is always known how much of the line the reader has. */
  private async finishLine(rest: Uint8Array): Promise<void> {
    let done = 0;
    try {
      while (done < rest.length) {
        const step = rest.subarray(done, done + ATOMIC_BYTES);
        const written = writeToStream(step).then(() => {
          done += step.length;
        });
        await unlessAborted(written, this.signal);
      }
    } catch (error) {
      if (!(error instanceof AbortError)) throw error;
      const line = Buffer.from(rest);
      // If the reader is still stalled when this process ends, another stays behind to give it the end of its line.
      const { spawn } = await import("node:child_process");
      process.on("exit", () => {
        if (done === line.length) return;
        const script = `process.stdout.write(Buffer.from("${line.toString("base64", done)}", "base64"))`;
        const env = { ...process.env, NODE_OPTIONS: "" };
        spawn(process.execPath, ["-e", script], { detached: true, env, stdio: ["ignore", "inherit", "ignore"] });
      });
      throw error;
    }
  }
}

/** Returns how many of the bytes the pipe had room for. */
function offer(bytes: Uint8Array, from: number): number {
  try {
    return from < bytes.length ? writeSync(STANDARD_OUTPUT, bytes, from) : 0;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EAGAIN") return 0;
    throw error;
  }
}

export function standardOutput(): NodeJS.WriteStream {
  // Its errors reach the callbacks of the writes.
  return process.stdout.listenerCount("error") > 0 ? process.stdout : process.stdout.on("error", () => {});
}

export function writeToStream(bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) =>
    standardOutput().write(bytes, (error) => (error ? reject(error) : resolve())),
  );
}
