/** A column's name, or its position from 1. In a graph format, the name of an edge attribute. */
export type Column = string | number;

export const INPUT_FORMATS = [
  "edges",
  "csv",
  "mtx",
  "konect",
  "dimacs",
  "pajek",
  "gml",
  "dot",
  "graphml",
  "gexf",
  "graphology",
  "json",
  "adjacency",
  "matrix",
  "sif",
  "alist",
  "metis",
  "xlsx",
  "parquet",
] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];

export const TIME_UNITS = ["ns", "us", "ms", "s", "d"] as const;

export type TimeUnit = (typeof TIME_UNITS)[number];

/** Each option overrides what would be detected. */
export interface ReadOptions {
  format?: InputFormat;
  directed?: boolean;
  source?: Column;
  target?: Column;
  delimiter?: string;
  header?: boolean;
  encoding?: string;
  /** The column of edge weights. */
  weight?: Column;
  /** The column of edge times; each row is then its own edge. */
  time?: Column;
  /** Settles numbers such as 1,200. */
  decimal?: "point" | "comma";
  /** Settles dates such as 01/02/2026. */
  dateOrder?: "dmy" | "mdy";
  /** What a column of numeric times counts. The times then become seconds, as dates do. */
  timeUnit?: TimeUnit;
  /** Cells that stand for no value. A row with one as an end, a weight or a time is skipped. */
  missing?: readonly string[];
  /** A workbook's sheet, by its name or its position from 1. */
  sheet?: string | number;
  /** Conditions that every edge must meet: `COL=V`, `COL!=V`, `COL<V`, `<=`, `>`, `>=` or `COL~REGEX`. */
  where?: readonly string[];
  /** A label that matches becomes its first capture, or the whole match. Edges within a group are left out. */
  group?: string | RegExp;
  /** @internal A window that was written with a unit, against which numeric times will be taken for seconds. */
  windowSeconds?: number;
  /** Keeps each row's line number and text, for the `edges` option of a listing. */
  keepRows?: boolean;
  /** For a large table; by default, one for each core, within a container's CPU quota. */
  threads?: number;
  signal?: AbortSignal;
  /** Hears of what was skipped or assumed, a sentence at a time. */
  onWarning?: (message: string) => void;
}
