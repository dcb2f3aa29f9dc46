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
] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];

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
  /** Keeps each row's line number and text, for the `edges` option of a listing. */
  keepRows?: boolean;
  signal?: AbortSignal;
  /** Hears of what was skipped or assumed, a sentence at a time. */
  onWarning?: (message: string) => void;
}
