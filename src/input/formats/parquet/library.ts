// The parts of hyparquet that are used. Its pages are taken one by one, since its rows hold an object for every cell.
import zlib, { brotliDecompressSync, gunzipSync } from "node:zlib";
import type { CompressionCodec, Compressors } from "hyparquet";
import { importPackage } from "../../../installation.js";

export type Library = typeof import("hyparquet/src/metadata.js") &
  typeof import("hyparquet/src/column.js") &
  typeof import("hyparquet/src/datapage.js") &
  typeof import("hyparquet/src/encoding.js") &
  typeof import("hyparquet/src/convert.js") & { codecs: Compressors };

export async function loadLibrary(): Promise<Library> {
  const names = ["metadata", "column", "datapage", "encoding", "convert"];
  const parts = await Promise.all(names.map((name) => importPackage<object>(`hyparquet/src/${name}.js`)));
  // Node's own are faster, and stop at the length that a page declares.
  const codecs: Compressors = {
    GZIP: (bytes, length) => gunzipSync(bytes, { maxOutputLength: length + 1 }),
    BROTLI: (bytes, length) => brotliDecompressSync(bytes, { maxOutputLength: length + 1 }),
  };
  // From Node 22.15.
  const { zstdDecompressSync: unzstd } = zlib as { zstdDecompressSync?: typeof gunzipSync };
  if (unzstd) codecs.ZSTD = (bytes, length) => unzstd(bytes, { maxOutputLength: length + 1 });
  return Object.assign({ codecs }, ...parts);
}

/** The rarer compressions are loaded only for a file that has them. */
export async function loadCodecs(library: Library, used: CompressionCodec[]): Promise<void> {
  if (!used.some((codec) => (codec === "ZSTD" && !library.codecs.ZSTD) || codec.startsWith("LZ4"))) return;
  const more = await importPackage<typeof import("hyparquet-compressors")>("hyparquet-compressors");
  library.codecs = {
    ...more.compressors,
    ZSTD: (bytes, length) => more.decompressZstd(bytes, new Uint8Array(length)),
    ...library.codecs,
  };
}
