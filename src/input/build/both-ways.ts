import type { EdgeTable } from "../../graph/edge-table.js";
import type { Reporter } from "../reporter.js";
import { TextList } from "./text-list.js";

/** The table with each marked row followed by its reverse. A loop is its own reverse, and stays one row. */
export function withReversedRows(table: EdgeTable, marks: Uint8Array, reporter: Reporter): EdgeTable {
  const { sources, targets, weights, times, origins } = table;
  // The old row behind each new one, complemented where it is reversed.
  const room = new Int32Array(2 * sources.length);
  let count = 0;
  for (let row = 0; row < sources.length; row++) {
    room[count++] = row;
    if (marks[row] && sources[row] !== targets[row]) room[count++] = ~row;
  }
  const picks = room.subarray(0, count);
  const rows = picks.map((pick) => (pick < 0 ? ~pick : pick));
  const gather = (values: Float64Array): Float64Array => new Float64Array(count).map((_, i) => values[rows[i]]);

  const result: EdgeTable = {
    ...table,
    sources: picks.map((pick) => (pick < 0 ? targets[~pick] : sources[pick])),
    targets: picks.map((pick) => (pick < 0 ? sources[~pick] : targets[pick])),
  };
  if (weights) result.weights = gather(weights);
  if (times) result.times = gather(times);
  if (origins) {
    const { bytes, offsets } = origins.texts;
    const texts = new TextList("rows", reporter);
    for (const row of rows) texts.add(bytes, offsets[row], offsets[row + 1]);
    result.origins = { lines: gather(origins.lines), texts: texts.column() };
  }
  return result;
}
