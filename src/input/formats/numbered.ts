// What the line formats share: vertices that are numbers from 1, and values in fixed columns.

import { counted } from "../../text.js";
import { keyOf, TEXT_KEY } from "../build/cell-keys.js";
import type { TableBuilder } from "../build/table-builder.js";
import type { Head } from "../bytes/text-input.js";
import type { Column } from "../options.js";
import { quote, quoteAll } from "../reporter.js";
import { describeShortRow, type ValueColumns } from "../rows/edge-columns.js";
import { BLANKS, COMMA, type Row } from "../rows/row.js";

/** The whole number in a cell. `what` names it in a message. */
export function wholeIn(row: Row, cell: number, what: string, { reporter }: TableBuilder): number {
  if (cell >= row.count) throw reporter.error(`${describeShortRow(row)}, and lacks ${what}`);
  const key = keyOf(row.bytes, row.starts[cell], row.ends[cell]);
  if (key !== TEXT_KEY) return key;
  if (/^\d{1,15}$/.test(row.text(cell))) return Number(row.text(cell));
  throw reporter.error(`expected ${what}, but found ${quote(row.text(cell))}`);
}

/** The vertex whose number, from 1 to `last`, is in a cell. */
export function numberedVertex(row: Row, cell: number, last: number, builder: TableBuilder): number {
  const number = wholeIn(row, cell, "a vertex number", builder);
  if (number < 1 || number > last)
    throw builder.reporter.error(`vertex ${number} is not among those declared, 1 to ${last}`);
  const { bytes, starts, ends } = row;
  return bytes[starts[cell]] === 48
    ? builder.labels.idOfText(String(number))
    : builder.labels.idOf(bytes, starts[cell], ends[cell]);
}

/** Finds the wanted columns, which are given by position or by the format's `named` cells. The ends are before `first`. */
export function valueColumns(
  { options, reporter, sieve }: TableBuilder,
  first: number,
  named: Record<string, number>,
): ValueColumns {
  const resolve = (role: string, column: Column): number => {
    const cell = typeof column === "number" ? column - 1 : new Map(Object.entries(named)).get(column.toLowerCase());
    if (cell !== undefined && cell >= first) return cell;
    throw reporter.optionError(
      `--${role} takes a position from ${first + 1} here, or one of ${quoteAll(Object.keys(named))}`,
    );
  };
  const [weight, time] = (["weight", "time"] as const).map((role) => {
    const column = options[role];
    return column === undefined ? undefined : resolve(role, column);
  });
  return { weight, time, where: sieve?.columns.map((column) => resolve("where", column)) };
}

/** For a format whose edges have nothing but their ends. */
export function refuseValues({ wantsValues, reporter }: TableBuilder, format: string): void {
  if (wantsValues)
    throw reporter.optionError(`${format} has no column for --weight, --time or --where but source and target`);
}

/** Some collections have commas where the format has blanks. Undefined asks for a longer head. */
export function delimiterOfNumbers({ bytes }: Head, isLast: boolean): number | undefined {
  const rows = bytes.toString("latin1").match(/^[ \t]*\d+[ \t]*[,\s]/gm);
  if (!isLast && (rows?.length ?? 0) < 2) return undefined;
  return rows?.at(-1)?.endsWith(",") ? COMMA : BLANKS;
}

/** A file that was cut short would otherwise give a wrong count without a word. */
export function checkEdgeCount({ rowsMet: rows, reporter }: TableBuilder, declared: number): void {
  if (rows === declared) return;
  const cause = rows < declared ? "; is it cut short?" : "";
  throw reporter.error(`the header declares ${counted(declared, "edge")}, but the file has ${rows}${cause}`, 0);
}
