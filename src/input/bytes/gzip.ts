import { createGunzip, type Gunzip, type ZlibOptions } from "node:zlib";
import { CyclesError } from "../../errors.js";
import type { Reporter } from "../reporter.js";
import { CHUNK_BYTES } from "./source.js";

/** Inflates every member of a gzip stream. zlib works on the next chunk, on another thread, while this one is parsed. */
export async function* gunzip(chunks: AsyncIterable<Buffer>, reporter: Reporter): AsyncGenerator<Buffer> {
  const options: ZlibOptions & { readableHighWaterMark: number } = {
    chunkSize: CHUNK_BYTES,
    readableHighWaterMark: 4 * CHUNK_BYTES,
  };
  const inflater = createGunzip(options);
  const feeding = feed(inflater, chunks, reporter);
  feeding.catch((error) => inflater.destroy(error));
  try {
    yield* inflater;
    await feeding;
  } catch (error) {
    if (error instanceof CyclesError || !(error instanceof Error)) throw error;
    const truncated = "code" in error && error.code === "Z_BUF_ERROR";
    throw reporter.error(`the gzip data is ${truncated ? "cut short" : `damaged (${error.message})`}`, 0);
  }
}

async function feed(inflater: Gunzip, chunks: AsyncIterable<Buffer>, reporter: Reporter): Promise<void> {
  let fed = 0;
  for await (const chunk of chunks) {
    if (inflater.bytesWritten === fed) await new Promise((written) => inflater.write(chunk, written));
    if (inflater.errored) return;
    // zlib stops, without a word, at a zero byte after a member. That is harmless only if all the rest is padding.
    const unread = chunk.subarray(Math.max(0, inflater.bytesWritten - fed));
    if (unread.some((byte) => byte !== 0)) throw reporter.error("the gzip data is followed by something else", 0);
    fed += chunk.length;
  }
  inflater.end();
}
