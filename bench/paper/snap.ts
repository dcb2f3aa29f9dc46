// Finds a SNAP graph in a folder, or downloads it into a cache.
import { createReadStream, createWriteStream, existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { Skip } from "../harness.js";

export const SNAP_URL = "https://snap.stanford.edu/data/";

/** With a `data` folder, nothing is downloaded. */
export type GraphSource = { data: string } | { baseUrl: string; cache: string };

/** The path of the gzipped `file`, or of its unpacked copy. Throws `Skip` if it cannot be had. */
export async function obtainGraph(file: string, source: GraphSource): Promise<string> {
  if ("data" in source) {
    const found = [file, file.replace(/\.gz$/, "")].map((name) => join(source.data, name)).find(existsSync);
    if (!found) throw new Skip(`no ${file} in the data folder`);
    return found;
  }
  const path = join(source.cache, file);
  if (existsSync(path)) return path;
  mkdirSync(source.cache, { recursive: true });
  await download(`${source.baseUrl.replace(/\/$/, "")}/${file}`, path);
  return path;
}

/** Only a whole gzip file gets its final name, so a failed download is never taken for the graph. */
async function download(url: string, path: string): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  try {
    const response = await fetch(url);
    if (!response.ok || !response.body) {
      await response.body?.cancel();
      throw new Error(`status ${response.status}`);
    }
    await pipeline(response.body, createWriteStream(partial));
    await pipeline(createReadStream(partial), createGunzip(), new Writable({ write: (_chunk, _, done) => done() }));
    renameSync(partial, path);
  } catch (error) {
    const { message, cause } = error as Error;
    throw new Skip(`cannot download ${url}: ${cause instanceof Error ? cause.message : message}`);
  } finally {
    rmSync(partial, { force: true });
  }
}
