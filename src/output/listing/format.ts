import type { Amounts } from "../../graph/amounts.js";
import type { EdgeTable } from "../../graph/edge-table.js";
import type { TextColumn } from "../../graph/text-column.js";

export const LIST_FORMATS = ["text", "csv", "jsonl", "dot"] as const;

export type ListFormatName = (typeof LIST_FORMATS)[number];

/** What there is to say about the cycles of a listing. */
export interface ListContext {
  labels: TextColumn;
  directed: boolean;
  /** Whether the records hold rows. */
  hasRows: boolean;
  weights?: Amounts;
  /** Present if each cycle's input rows are to be shown. */
  origins?: EdgeTable["origins"];
  atTerminal: boolean;
}

/** Cycles are numbered `first`, `first + step` and so on, so that shards never share a number. */
export interface Numbering {
  first: number;
  step: number;
}

export interface ListFormat {
  header: string;
  /** Turns records into whole lines, valid until the next call. */
  encode(records: Uint8Array, numbering: Numbering): Iterable<Uint8Array>;
  /** Whether the threads can write the lines themselves, in place of records. */
  isMadeOnThreads?: boolean;
  /** Written only after a listing that was not cut short. */
  footer: string;
}

/** A format hands its lines on at this size: a record is small, but its labels and rows need not be. */
export const BYTES_PER_BATCH = 1 << 20;
