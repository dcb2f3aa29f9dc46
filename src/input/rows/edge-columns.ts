import { counted } from "../../text.js";
import type { TableBuilder } from "../build/table-builder.js";
import { quote } from "../reporter.js";
import type { ValueColumn } from "../values/value-column.js";
import type { Row } from "./row.js";

/** Where a row holds its weight and its time, from 0, if they are wanted. */
export interface ValueColumns {
  weight?: number;
  time?: number;
}

export interface EdgeColumns extends ValueColumns {
  source: number;
  target: number;
}

export function vertexIn(row: Row, cell: number, { labels }: TableBuilder): number {
  return row.escaped[cell] ? labels.idOfText(row.text(cell)) : labels.idOf(row.bytes, row.starts[cell], row.ends[cell]);
}

/** Adds the row's weight and time. `fallback` stands for a cell that the format lets a row leave out. */
export function addValues(row: Row, columns: ValueColumns, builder: TableBuilder, fallback?: number): void {
  if (columns.weight !== undefined) addValue(row, columns.weight, builder.weights, builder, fallback);
  if (columns.time !== undefined) addValue(row, columns.time, builder.times, builder, fallback);
}

function addValue(row: Row, cell: number, values: ValueColumn | undefined, builder: TableBuilder, fallback?: number) {
  if (cell < row.count) values?.addCell(row.bytes, row.starts[cell], row.ends[cell]);
  else if (fallback !== undefined) values?.addNumber(fallback);
  else throw builder.reporter.error(`${describeShortRow(row)}, so nothing for --${values?.role} in column ${cell + 1}`);
}

export function describeShortRow(row: Row): string {
  return `the row ${quote(row.wholeText())} has ${counted(row.count, "cell")}`;
}
