// The flags that say how a file is read, and the options that they become.
import {
  type Column,
  INPUT_FORMATS,
  type InputFormat,
  type ReadOptions,
  secondsIn,
  TIME_UNITS,
  type TimeUnit,
} from "../api/graph.js";
import { type Declaration, EXACT, READING, TIMING, WEIGHING } from "./declaration.js";
import { duration, refuse, repeated } from "./values.js";

/** Seconds if it was written with a unit, and otherwise whatever the column counts. */
interface Window {
  amount: number;
  hasUnit: boolean;
}

export interface InputFlags {
  weight?: Column;
  time?: Column;
  window?: Window;
  timeUnit?: TimeUnit;
  where?: string[];
  group?: string;
  missing?: string[];
  sheet?: string | number;
  directed?: boolean;
  undirected?: boolean;
  inputFormat?: InputFormat;
  source?: Column;
  target?: Column;
  delimiter?: string;
  header?: boolean;
  encoding?: string;
  decimal?: "point" | "comma";
  dateOrder?: "dmy" | "mdy";
}

export const WEIGHT_FLAG: Declaration = [WEIGHING, "--weight <COL>", "the column of edge weights", column];

export const TIME_FLAGS: Declaration[] = [
  [TIMING, "--time <COL>", "the column of edge times; each row is its own edge", column],
  [EXACT, "--window <DURATION>", "times at most this far apart: 100, 90m, 1h, 2d", window],
];

export const INPUT_FLAGS: Declaration[] = [
  [READING, "--directed", "edges run from source to target"],
  [READING, "--undirected", "edges run both ways"],
  [READING, "--input-format <NAME>", "the file's format", INPUT_FORMATS],
  [READING, "--source <COL>", "a column's name, or its position from 1", column],
  [READING, "--target <COL>", "likewise", column],
  [READING, "--delimiter <CHAR>", "between cells; also tab or space", delimiter],
  [READING, "--header", "the first row names the columns"],
  [READING, "--no-header", "the first row is an edge"],
  [READING, "--encoding <NAME>", "such as utf-8, utf-16le or windows-1252"],
  [READING, "--sheet <NAME>", "of a workbook; or its position from 1", column],
  [READING, "--missing <TEXT>", "skip rows with this for a value: NA; repeatable", repeated],
  [READING, "--where <COND>", "keep edges with kind!=test, amount>=100 or path~REGEX; repeatable", repeated],
  [READING, "--group <REGEX>", "merge labels into their first capture or match"],
  [TIMING, "--time-unit <UNIT>", "what numeric times count", TIME_UNITS],
  [READING, "--decimal <MARK>", "how to read 1,200", ["point", "comma"]],
  [READING, "--date-order <ORDER>", "how to read 01/02/2026", ["dmy", "mdy"]],
];

/** A flag, and the flags of which it needs one. */
export const INPUT_NEEDS: [string, string[]][] = [
  ["--decimal", ["--weight", "--time", "--where"]],
  ["--date-order", ["--time", "--where"]],
  ["--time-unit", ["--time"]],
];

export function readOptionsOf(flags: InputFlags): ReadOptions {
  const { source, target, delimiter, header, encoding, weight, time, decimal, dateOrder } = flags;
  const { timeUnit, missing, sheet, where, group, window } = flags;
  return {
    ...{ source, target, delimiter, header, encoding, weight, time, decimal, dateOrder },
    ...{ timeUnit, missing, sheet, where, group },
    directed: flags.undirected ? false : flags.directed,
    format: flags.inputFormat,
    windowSeconds: window?.hasUnit ? window.amount : undefined,
  };
}

/** The library's `window`, which is in seconds once the times have a unit. */
export function windowOf({ window, timeUnit }: InputFlags): number | undefined {
  return window && timeUnit && !window.hasUnit ? secondsIn(window.amount, timeUnit) : window?.amount;
}

function window(text: string): Window {
  return { amount: duration(text), hasUnit: /[a-z]$/i.test(text) };
}

function column(text: string): Column {
  if (text === "" || /^0+$/.test(text)) refuse("a column's name, or its position from 1");
  return /^\d+$/.test(text) ? Number(text) : text;
}

function delimiter(text: string): string {
  return text === "tab" || text === "\\t" ? "\t" : text === "space" ? " " : text;
}
