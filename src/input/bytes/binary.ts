import type { Reporter } from "../reporter.js";

const UNPACK = "unpack it first";
const EXPORT = "export the edges as CSV";

/** How a file starts, read as Latin-1; what that makes it; and what to do. The first match counts. */
const SIGNATURES: readonly [start: string, kind: string, advice: string][] = [
  ["\xd0\xcf\x11\xe0", "an old or encrypted Office document", "save the sheet as .xlsx or CSV, with no password"],
  ["PK\x03\x04", "a zip archive", UNPACK],
  ["PK\x05\x06", "a zip archive", UNPACK],
  ["\xfd7zXZ", "an xz archive", UNPACK],
  ["\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK],
  ["7z\xbc\xaf", "a 7-Zip archive", UNPACK],
  ["Rar!\x1a", "a RAR archive", UNPACK],
  ["\x1f\x8b", "gzipped twice", UNPACK],
  ["PARE\x15", "an encrypted Parquet file", EXPORT],
  ["ARROW1\0", "an Arrow file", EXPORT],
  ["SQLite format 3\0", "an SQLite database", EXPORT],
  ["\x93NUMPY", "a NumPy array", EXPORT],
  ["\x89HDF", "an HDF5 file", EXPORT],
  ["MATLAB 5.0 MAT", "a MATLAB file", EXPORT],
  ["%PDF-", "a PDF document", EXPORT],
  ["\x89PNG", "a PNG image", EXPORT],
  ["\xff\xd8\xff", "a JPEG image", EXPORT],
  ["\xff\xfe\0\0", "UTF-32 text", "save it as UTF-8"],
  ["\0\0\xfe\xff", "UTF-32 text", "save it as UTF-8"],
];

/** The binary formats that are read. Only the end of a zip archive shows for certain that it is a workbook. */
export function binaryFormatOf(head: Buffer): "xlsx" | "parquet" | undefined {
  const text = head.toString("latin1");
  if (text.startsWith("PAR1") && (text[4] < " " || text.includes("\0")) && text[4] !== "\t") return "parquet";
  return text.startsWith("PK\x03\x04") && !text.includes("opendocument") ? "xlsx" : undefined;
}

/** Refuses, by name, the binary files that are most often mistaken for a graph. */
export function refuseKnownBinary(head: Buffer, reporter: Reporter): void {
  const text = head.toString("latin1");
  const refuse = (kind: string, advice: string): never => {
    throw reporter.error(`this is ${kind}, which cannot be read as a graph; ${advice}`, 0);
  };
  if (text.startsWith("PK\x03\x04") && text.includes("opendocument.spreadsheet")) {
    refuse("an OpenDocument workbook", "save the sheet as .xlsx or CSV");
  }
  if (text.startsWith("BZh") && text.startsWith("1AY&SY", 4)) refuse("a bzip2 archive", UNPACK);
  if (text.startsWith("ustar", 257) && text.includes("\0")) refuse("a tar archive", UNPACK);
  for (const [start, kind, advice] of SIGNATURES) if (text.startsWith(start)) refuse(kind, advice);
}

/** Whether more than a tenth of the bytes are control characters that no text has. */
export function isMostlyControls(head: Buffer): boolean {
  let controls = 0;
  for (let i = 0; i < head.length; i++) if (head[i] < 9 || (head[i] > 13 && head[i] < 26)) controls++;
  return controls * 10 > head.length;
}
