// The input rows behind a result, and behind a refusal.
import { OptionError } from "../errors.js";
import type { EdgeTable } from "../graph/edge-table.js";
import { textAt } from "../graph/text-column.js";
import { jsonString } from "../text.js";

/** Refuses the first row whose weight is `unfit`, in a message that ends with `reason`. */
export function refuseWeights(table: EdgeTable, unfit: (weight: number) => boolean, reason: string): void {
  const { weights, labels, sources, targets, origins } = table;
  const row = weights?.findIndex(unfit) ?? -1;
  if (row < 0) return;
  const [from, to] = [sources, targets].map((ends) => jsonString(textAt(labels, ends[row])));
  const line = origins ? ` on line ${origins.lines[row]}` : "";
  throw new OptionError(`--weight is ${weights?.[row]} for the edge from ${from} to ${to}${line}, but ${reason}`);
}

/** The table's record of its input rows, if they are `wanted`. */
export function originsOf({ origins }: EdgeTable, wanted: boolean | undefined): EdgeTable["origins"] {
  if (wanted && !origins) throw new OptionError("edges needs a graph that was read with keepRows");
  return wanted ? origins : undefined;
}

export function describeRows(
  { lines, texts }: NonNullable<EdgeTable["origins"]>,
  rows: Iterable<number>,
): { line: number; row: string }[] {
  return Array.from(rows, (row) => ({ line: lines[row], row: textAt(texts, row) }));
}
