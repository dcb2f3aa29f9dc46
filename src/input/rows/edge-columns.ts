import { counted } from "../../text.js";
import type { TableBuilder } from "../build/table-builder.js";
import { type Oddity, quote } from "../reporter.js";
import type { ValueColumn } from "../values/value-column.js";
import type { Row } from "./row.js";

/** Where a row holds its weight and its time, from 0, if they are wanted. */
export interface ValueColumns {
  weight?: number;
  time?: number;
  /** The column of each of the sieve's conditions. */
  where?: number[];
}

export interface EdgeColumns extends ValueColumns {
  source: number;
  target: number;
}

export const EMPTY_END: Oddity = (rows) => `skipped ${rows} with an empty source or target`;

type Optional = number | "any";

export function vertexIn(row: Row, cell: number, { labels }: TableBuilder): number {
  return row.escaped[cell] ? labels.idOfText(row.text(cell)) : labels.idOf(row.bytes, row.starts[cell], row.ends[cell]);
}

/**
 * Whether the row is wanted; if so, its weight and time have been added, and its edge must follow. The format lets a
 * row leave out the column `optional`, or any, which then holds 1.
 */
export function admitRow(row: Row, columns: ValueColumns, builder: TableBuilder, optional?: Optional): boolean {
  const { sieve, weights, times } = builder;
  if (sieve) {
    const textIn = (cell: number | undefined): string | undefined => {
      if (cell === undefined) return undefined;
      return cell < row.count ? row.text(cell) : cell === optional || optional === "any" ? "1" : "";
    };
    if (!sieve.keeps(columns.where?.map(textIn) ?? [], textIn(columns.weight), textIn(columns.time))) return false;
  }
  if (columns.weight !== undefined) addValue(row, columns.weight, weights, builder, optional);
  if (columns.time !== undefined) addValue(row, columns.time, times, builder, optional);
  return true;
}

function addValue(row: Row, cell: number, values: ValueColumn | undefined, builder: TableBuilder, optional?: Optional) {
  if (cell < row.count) values?.addCell(row.bytes, row.starts[cell], row.ends[cell]);
  else if (cell === optional || optional === "any") values?.addNumber(1);
  else throw builder.reporter.error(`${describeShortRow(row)}, so nothing for --${values?.role} in column ${cell + 1}`);
}

export function describeShortRow(row: Row): string {
  return `the row ${quote(row.wholeText())} has ${counted(row.count, "cell")}`;
}
