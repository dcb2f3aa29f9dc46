// A finished table with some rows left out, or repeated in reverse.
import type { EdgeTable } from "../../graph/edge-table.js";
import type { TextColumn } from "../../graph/text-column.js";
import type { Reporter } from "../reporter.js";
import type { Clock } from "../values/clock.js";
import { TextList } from "./text-list.js";

/**
 * The rows that are not marked `unwanted`. Each that is marked `bothWays` is followed by its complement, which stands
 * for its reverse. A loop is its own reverse, and stays one row.
 */
export function picksOf({ sources, targets }: EdgeTable, unwanted?: Uint8Array, bothWays?: Uint8Array): Int32Array {
  const picks = new Int32Array((bothWays ? 2 : 1) * sources.length);
  let count = 0;
  for (let row = 0; row < sources.length; row++) {
    if (unwanted?.[row]) continue;
    picks[count++] = row;
    if (bothWays?.[row] && sources[row] !== targets[row]) picks[count++] = ~row;
  }
  return picks.subarray(0, count);
}

export function pickRows<Table extends EdgeTable & { clock?: Clock }>(
  table: Table,
  picks: Int32Array,
  reporter: Reporter,
): Table {
  const { sources, targets, weights, times, clock, origins } = table;
  const rows = picks.map((pick) => (pick < 0 ? ~pick : pick));
  const gather = (values: Float64Array): Float64Array =>
    new Float64Array(rows.length).map((_, i) => values[rows[i]] ?? 0);
  const gatherTexts = ({ bytes, offsets }: TextColumn): TextColumn => {
    const texts = new TextList("rows", reporter);
    for (const row of rows) texts.add(bytes, offsets[row], offsets[row + 1]);
    return texts.column();
  };

  const result = { ...table };
  result.sources = picks.map((pick) => (pick < 0 ? targets[~pick] : sources[pick]));
  result.targets = picks.map((pick) => (pick < 0 ? sources[~pick] : targets[pick]));
  if (weights) result.weights = gather(weights);
  if (times) result.times = gather(times);
  if (clock?.remainders) result.clock = { ...clock, remainders: gather(clock.remainders) };
  if (origins) {
    result.origins = { lines: gather(origins.lines), texts: gatherTexts(origins.texts) };
    if (origins.times) result.origins.times = gatherTexts(origins.times);
  }
  return result;
}

/** Marks each row that repeats an earlier one from its other end. A row has at most one such mirror. */
export function markMirrors({ sources, targets, weights, times }: EdgeTable, marks: Uint8Array): Uint8Array {
  const low = (row: number): number => Math.min(sources[row], targets[row]);
  const high = (row: number): number => Math.max(sources[row], targets[row]);
  const by = (values: Float64Array | undefined, a: number, b: number): number => (values ? values[a] - values[b] : 0);
  const compare = (a: number, b: number): number =>
    low(a) - low(b) || high(a) - high(b) || by(weights, a, b) || by(times, a, b);
  const rows = sources.map((_, row) => row).filter((row) => !marks[row]);
  rows.sort((a, b) => compare(a, b) || a - b);
  // Among equal edges: those written upwards less those written downwards, that still await a mirror.
  let balance = 0;
  for (const [i, row] of rows.entries()) {
    if (i > 0 && compare(rows[i - 1], row) !== 0) balance = 0;
    const way = Math.sign(targets[row] - sources[row]);
    if (way * balance < 0) marks[row] = 1;
    balance += way;
  }
  return marks;
}
