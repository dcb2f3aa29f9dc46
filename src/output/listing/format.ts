import type { Amounts } from "../../graph/amounts.js";
import type { EdgeTable } from "../../graph/edge-table.js";
import type { TextColumn } from "../../graph/text-column.js";
import type { ByteWriter } from "../byte-writer.js";
import type { RecordReader } from "../records.js";

/** The formats in which a cycle's lines do not depend on other cycles, so that any thread can make them. */
export const LINE_FORMATS = ["text", "csv", "jsonl"] as const;
export const LIST_FORMATS = [...LINE_FORMATS, "dot"] as const;

export type LineFormatName = (typeof LINE_FORMATS)[number];
export type ListFormatName = (typeof LIST_FORMATS)[number];

/** What there is to say about the cycles of a listing, beside their labels. */
export interface Details {
  directed: boolean;
  /** Whether the records hold rows. */
  hasRows: boolean;
  weights?: Amounts;
  /** Present if each cycle's input rows are to be shown. */
  origins?: EdgeTable["origins"];
  atTerminal: boolean;
}

export interface ListContext extends Details {
  labels: TextColumn;
}

/** Cycles are numbered `first`, `first + step` and so on, so that shards never share a number. */
export interface Numbering {
  first: number;
  step: number;
}

export interface ListFormat {
  header(details: Details): string;
  /** Written only after a listing that was not cut short. */
  footer: string;
  /** Whether it shows the numbers of cycles. */
  isNumbered?: boolean;
  /** Each label, or each `chosen` one, as the format writes it. */
  spell(context: ListContext, chosen?: Int32Array): TextColumn;
  /** Gives what writes the whole lines of a reader's current cycle, whose vertices index `words`. */
  open(details: Details, words: TextColumn, writer: ByteWriter): (cycle: RecordReader, number: number) => void;
  /** The size of the first `count` cycles in `lines`, where that is not a line each. */
  sizeOf?(lines: Uint8Array, count: number): number;
}

/** Turns records into batches of whole lines, each valid until the next. */
export type Encoder = (records: Uint8Array, numbering?: Numbering) => Iterable<{ lines: Uint8Array; cycles: number }>;

/** A batch is handed on at this size: a record is small, but its labels and rows need not be. */
export const BYTES_PER_BATCH = 1 << 18;
