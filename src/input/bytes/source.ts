import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { CyclesError, describeSystemError, throwIfAborted, unlessAborted } from "../../errors.js";
import type { Reporter } from "../reporter.js";

/** Small enough to stay in the processor's cache from being read to being parsed. */
export const CHUNK_BYTES = 1 << 18;

/** The bytes of a file or a stream. Here and in every later stage, a chunk is valid only until the next is asked for. */
export async function* readBytes(
  source: string | AsyncIterable<Uint8Array>,
  reporter: Reporter,
  signal: AbortSignal | undefined,
): AsyncGenerator<Buffer> {
  try {
    if (typeof source !== "string") yield* readStream(source, signal);
    else if (statSync(source).isFile()) yield* readFile(source);
    // A pipe or a device may block, which only an asynchronous read survives.
    else yield* readStream((await import("node:fs")).createReadStream(source), signal);
  } catch (error) {
    if (error instanceof CyclesError || !(error instanceof Error)) throw error;
    throw reporter.error("code" in error ? describeSystemError(error) : `it cannot be read (${error.message})`, 0);
  }
}

function* readFile(path: string): Generator<Buffer> {
  const file = openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafe(Math.min(fstatSync(file).size || CHUNK_BYTES, CHUNK_BYTES));
    for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer)) yield buffer.subarray(0, size);
  } finally {
    closeSync(file);
  }
}

async function* readStream(stream: AsyncIterable<Uint8Array>, signal: AbortSignal | undefined): AsyncGenerator<Buffer> {
  const iterator = stream[Symbol.asyncIterator]();
  try {
    for (;;) {
      throwIfAborted(signal);
      const { done, value } = await unlessAborted(iterator.next(), signal);
      if (done) return;
      // A Node stream with an encoding set gives strings.
      const bytes =
        typeof value === "string" ? Buffer.from(value) : Buffer.from(value.buffer, value.byteOffset, value.byteLength);
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    }
  } finally {
    // Not awaited: a stalled stream would never answer.
    iterator.return?.().catch(() => {});
  }
}
