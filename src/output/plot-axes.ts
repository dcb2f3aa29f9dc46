// The scales of a plot. Each maps a value to its share of the axis, from 0 to 1.
import { withCommas } from "../text.js";

export interface Axis {
  label: string;
  shareOf(value: number): number;
  /** A tick with a `power` reads as its text raised to that power. */
  ticks: { share: number; text: string; power?: number }[];
}

/** Counts that span more decades than this, or pass the largest, get a logarithmic scale. */
const MOST_LINEAR_DECADES = 3;
const LARGEST_LINEAR_LOG10 = 8;

export function lengthAxis(shortest: number, longest: number): Axis {
  const margin = Math.max(0.75, (longest - shortest) / 50);
  const shareOf = (length: number): number => (length - shortest + margin) / (longest - shortest + 2 * margin);
  const lengths = multiples(roundStep((longest - shortest) / (longest < 1000 ? 15 : 8)), shortest, longest);
  const ticks = lengths.map((length) => ({ share: shareOf(length), text: String(length) }));
  return { label: "cycle length (edges)", shareOf, ticks };
}

/** Takes and maps base-10 logarithms, so that no count is too large. */
export function countAxis(lowest: number, highest: number): Axis {
  if (highest - lowest <= MOST_LINEAR_DECADES && highest <= LARGEST_LINEAR_LOG10) {
    const step = roundStep(10 ** highest / 6);
    const top = step * Math.ceil((1.02 * 10 ** highest) / step);
    const ticks = multiples(step, 0, top).map((count) => ({ share: count / top, text: withCommas(count) }));
    return { label: "cycles", shareOf: (log10) => 10 ** log10 / top, ticks };
  }
  const step = roundStep((highest - lowest) / 8);
  const bottom = step * Math.floor(lowest / step);
  const top = step * (Math.floor(highest / step) + 1);
  const shareOf = (log10: number): number => (log10 - bottom) / (top - bottom);
  const ticks = multiples(step, bottom, top).map((power) => ({ share: shareOf(power), text: "10", power }));
  return { label: "cycles (log scale)", shareOf, ticks };
}

/** The smallest of 1, 2, 5, 10, 20, ... that is at least `least`. */
function roundStep(least: number): number {
  for (let decade = 1; ; decade *= 10) {
    const factor = [1, 2, 5].find((candidate) => candidate * decade >= least);
    if (factor) return factor * decade;
  }
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}
