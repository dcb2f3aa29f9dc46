// The parts of hyparquet that are used. Its pages are taken one by one, since its rows hold an object for every cell.
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import type { Compressors } from "hyparquet";
import { importPackage } from "../../../installation.js";

export type Library = Awaited<ReturnType<typeof loadLibrary>>;

export async function loadLibrary() {
  const [metadata, column, page, encoding, convert, { compressors }] = await Promise.all([
    importPackage<typeof import("hyparquet/src/metadata.js")>("hyparquet/src/metadata.js"),
    importPackage<typeof import("hyparquet/src/column.js")>("hyparquet/src/column.js"),
    importPackage<typeof import("hyparquet/src/datapage.js")>("hyparquet/src/datapage.js"),
    importPackage<typeof import("hyparquet/src/encoding.js")>("hyparquet/src/encoding.js"),
    importPackage<typeof import("hyparquet/src/convert.js")>("hyparquet/src/convert.js"),
    importPackage<typeof import("hyparquet-compressors")>("hyparquet-compressors"),
  ]);
  // Node's own are faster, and stop at the length that a page declares.
  const codecs: Compressors = {
    ...compressors,
    GZIP: (bytes, length) => gunzipSync(bytes, { maxOutputLength: length + 1 }),
    BROTLI: (bytes, length) => brotliDecompressSync(bytes, { maxOutputLength: length + 1 }),
  };
  return { ...metadata, ...column, ...page, ...encoding, parseFloat16: convert.parseFloat16, codecs };
}
