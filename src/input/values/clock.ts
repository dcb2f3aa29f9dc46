// How a table's times stand to the cells that they were read from.
import type { EdgeTable } from "../../graph/edge-table.js";
import type { TimeUnit } from "../options.js";

/** For times of which some are integers too large for a double. */
export interface Clock {
  /** Subtracted from every cell. */
  origin: bigint;
  /** What the cells count. The times are seconds. */
  unit: TimeUnit;
  /** For each row, what rounding took from its cell, if it took anything from any. */
  remainders?: Float64Array;
}

type TimedTable = EdgeTable & { clock?: Clock };

const DAY = 86_400;
const PER_SECOND: Record<TimeUnit, number> = { ns: 1e9, us: 1e6, ms: 1e3, s: 1, d: 1 / DAY };

/** Where a column's numbers lie if it counts from 1970, or as a spreadsheet does, to a date of our own age. */
const LIKELY_UNITS: [unit: TimeUnit, name: string, least: number, most: number][] = [
  ["d", "day numbers", 10_000, 80_000],
  ["ms", "milliseconds", 1e11, 1e13],
  ["us", "microseconds", 1e14, 1e16],
  ["ns", "nanoseconds", 1e17, 1e19],
];

export function secondsIn(amount: number, unit: TimeUnit): number {
  if (unit !== "d") return amount / PER_SECOND[unit];
  // A spreadsheet writes 1 a.m. as 0.0416666667 of a day.
  const nearest = Math.round(amount * DAY * 1000) / 1000;
  return Math.abs(nearest - amount * DAY) < 1e-5 ? nearest : amount * DAY;
}

/** Converts in place. Where that costs a whole number its last digits, `onRounded` is told by how much it fell. */
export function toSeconds(times: Float64Array, unit: TimeUnit, onRounded: (row: number, lost: number) => void): void {
  for (let row = 0; row < times.length; row++) {
    const written = times[row];
    times[row] = secondsIn(written, unit);
    if (!Number.isInteger(written)) continue;
    const lost = written - Math.round(times[row] * PER_SECOND[unit]);
    if (lost !== 0) onRounded(row, lost);
  }
}

/** Why numbers that are about to be compared with a window in seconds may count something else. */
export function doubtOfUnit(times: Float64Array, origin: bigint | undefined, window: number): string | undefined {
  let [least, most] = [times[0], times[0]];
  for (let row = 1; row < times.length; row++) {
    if (times[row] < least) least = times[row];
    else if (times[row] > most) most = times[row];
  }
  const latest = most + Number(origin ?? 0);
  const taken = `--window takes times such as ${origin ?? times[0]} for seconds`;
  const likely = LIKELY_UNITS.find(([, , from, to]) => latest >= from && latest < to);
  if (likely && (likely[0] !== "d" || least >= likely[2])) {
    return `${taken}, but they look like ${likely[1]}; give --time-unit ${likely[0]}, or else --time-unit s`;
  }
  const looksLikeUnixTime = latest >= 1e8;
  if (looksLikeUnixTime || most - least > window) return undefined;
  return `${taken}, and so spans them all; if they are days, give --time-unit d, or else --time-unit s`;
}

/** ISO 8601 in UTC, without the parts that are zero. */
export function dateText(seconds: number): string {
  const micros = Math.round((seconds - Math.floor(seconds)) * 1e6);
  const date = new Date((Math.floor(seconds) + Math.floor(micros / 1e6)) * 1000);
  if (Number.isNaN(+date)) return String(seconds);
  const fraction = `.${String(micros % 1e6).padStart(6, "0")}`.replace(/\.?0+$/, "");
  return date.toISOString().replace(".000", fraction).replace("T00:00:00Z", "");
}

/** A row's time, free of its table's origin. Between tables that were read with the same options, `===` compares it. */
export function exactTimeOf({ times, clock }: TimedTable, row: number): number | bigint {
  const time = times?.[row] ?? 0;
  if (!clock) return time;
  const { origin, unit, remainders } = clock;
  const written = origin + BigInt(Math.round(time * PER_SECOND[unit])) + BigInt(remainders?.[row] ?? 0);
  return Number.isSafeInteger(Number(written)) ? secondsIn(Number(written), unit) : written;
}
