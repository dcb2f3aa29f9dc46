import { type Direction, directionNamed } from "../build/direction.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { Head } from "../bytes/text-input.js";
import { isDelimiter } from "../check-options.js";
import { refuseLookalikes, refuseOmission, withRowNames } from "../detect/shapes.js";
import { MAX_LINE_BYTES, MIB } from "../limits.js";
import type { ReadOptions } from "../options.js";
import { endOfLastLine } from "../rows/row.js";
import { chooseColumns, type TableColumns } from "./columns.js";
import { chooseDelimiter, chooseListDelimiter } from "./delimiter.js";
import { findHeading, type Heading } from "./header.js";
import { SAMPLE_ROWS, type Sample, takeSample } from "./sample.js";

/** How a table of edges is laid out, as far as its first rows tell. */
export interface Layout extends Heading {
  delimiter: number;
  /** The number of cells that a row should have. */
  width: number;
  columns: TableColumns;
  /** Edges begin on this line or after it. */
  firstLine: number;
}

export interface Opening {
  sample: Sample;
  /** The first line that may be a row. */
  top: number;
  /** What a comment such as SNAP's "# Undirected graph" says. */
  declared?: Direction;
}

/** Splits the first rows of a text. Undefined if more must be seen. */
export function sampleHead(head: Head, last: boolean, { options, reporter }: TableBuilder): Opening | undefined {
  const bytes = head.complete
    ? Buffer.concat([head.bytes, Buffer.from("\n")])
    : head.bytes.subarray(0, endOfLastLine(head.bytes, head.bytes.length));
  const text = bytes.toString("latin1");
  // Excel's way to name the delimiter.
  const stated = /^"?sep=(.)"?[,;\t ]*[\r\n]/i.exec(text)?.[1];
  const delimiter = options.delimiter ?? (stated && isDelimiter(stated) ? stated : undefined);
  const top = stated ? 2 : 1;
  let sample: Sample;
  if (delimiter) sample = takeSample(bytes, delimiter.charCodeAt(0), top);
  else sample = options.format === "adjacency" ? chooseListDelimiter(bytes) : chooseDelimiter(bytes, options, reporter);
  if (!last && sample.rows.length < SAMPLE_ROWS) return undefined;
  if (!head.complete && sample.rows.length === 0) {
    throw reporter.error(
      `no row ends within the first ${MAX_LINE_BYTES / MIB} MiB, the limit for a line or for opening comments`,
      0,
    );
  }
  const declaration = /^[#%][ \t]*((?:un)?directed) graph\b/im.exec(text)?.[1];
  return { sample, top, declared: declaration ? directionNamed(declaration) : undefined };
}

/** Nobody has said which columns hold the ends, or that the rows are edges at all. */
export function isGuessed({ format, source, target }: ReadOptions): boolean {
  return format !== "edges" && format !== "csv" && source === undefined && target === undefined;
}

export function findLayout(found: Sample, builder: TableBuilder): Layout {
  const { options, reporter } = builder;
  refuseOmission(found, reporter);
  const sample = withRowNames(found, builder);
  const heading = findHeading(sample, options, reporter);
  const { header, titles, body, inComment } = heading;
  if (isGuessed(options)) refuseLookalikes(sample, heading, reporter);
  return {
    ...heading,
    delimiter: sample.delimiter,
    width: header && !inComment ? header.cells.length : sample.width,
    columns: header || body.length > 0 ? chooseColumns(heading, builder) : { source: 0, target: 1 },
    firstLine: 1 + ((header ?? titles.at(-1))?.line ?? 0),
  };
}
