import { type Direction, directionNamed } from "../build/direction.js";
import type { Head } from "../bytes/text-input.js";
import { isDelimiter } from "../check-options.js";
import { MAX_LINE_BYTES, MIB } from "../limits.js";
import type { ReadOptions } from "../options.js";
import type { Reporter } from "../reporter.js";
import { endOfLastLine } from "../rows/row.js";
import { chooseColumns, type TableColumns } from "./columns.js";
import { chooseDelimiter } from "./delimiter.js";
import { findHeading, type Heading } from "./header.js";
import { refuseLookalikes } from "./lookalikes.js";
import { SAMPLE_ROWS, takeSample } from "./sample.js";

/** How a table is laid out, as far as its first rows tell. */
export interface Layout extends Heading {
  delimiter: number;
  /** The number of cells that a row should have. */
  width: number;
  columns: TableColumns;
  /** Edges begin on this line or after it. */
  firstLine: number;
  /** What a comment such as SNAP's "# Undirected graph" says. */
  declared?: Direction;
  /** Nobody has said which columns hold the ends, or that this is a table at all. */
  guessed: boolean;
}

/** Undefined if more must be seen. */
export function findLayout(head: Head, last: boolean, options: ReadOptions, reporter: Reporter): Layout | undefined {
  const bytes = head.complete
    ? Buffer.concat([head.bytes, Buffer.from("\n")])
    : head.bytes.subarray(0, endOfLastLine(head.bytes, head.bytes.length));
  const text = bytes.toString("latin1");
  // Excel's way to name the delimiter.
  const stated = /^"?sep=(.)"?[,;\t ]*[\r\n]/i.exec(text)?.[1];
  const delimiter = options.delimiter ?? (stated && isDelimiter(stated) ? stated : undefined);
  const top = stated ? 2 : 1;
  const sample = delimiter
    ? takeSample(bytes, delimiter.charCodeAt(0), top)
    : chooseDelimiter(bytes, options, reporter);
  if (!last && sample.rows.length < SAMPLE_ROWS) return undefined;
  if (!head.complete && sample.rows.length === 0) {
    throw reporter.error(
      `no row ends within the first ${MAX_LINE_BYTES / MIB} MiB, the limit for a line or for opening comments`,
      0,
    );
  }

  const heading = findHeading(sample, options, reporter);
  const { header, titles, body, inComment } = heading;
  const guessed = options.format === undefined && options.source === undefined && options.target === undefined;
  if (guessed) refuseLookalikes(sample.rows, heading, reporter);
  const declaration = /^[#%][ \t]*((?:un)?directed) graph\b/im.exec(text)?.[1];
  return {
    ...heading,
    delimiter: sample.delimiter,
    width: header && !inComment ? header.cells.length : sample.width,
    columns: header || body.length > 0 ? chooseColumns(heading, options, reporter) : { source: 0, target: 1 },
    firstLine: Math.max(top, 1 + ((header ?? titles.at(-1))?.line ?? 0)),
    declared: declaration ? directionNamed(declaration) : undefined,
    guessed,
  };
}
