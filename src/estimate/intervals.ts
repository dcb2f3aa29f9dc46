// From the moments of the draws to estimates, intervals, and words on how far to trust them.
import { log10OfSum } from "../count/logarithms.js";
import { fitGaussian } from "./gaussian-fit.js";
import type { Moments } from "./moments.js";
import type { Estimation, GaussianFit, LengthEstimate } from "./types.js";

const NORMAL_95 = 1.96;
/** With fewer effective hits, a few heavy walks carry the estimate and their spread says little about its error. */
const FEWEST_RELIABLE_HITS = 100;
/** More lengths than this that were never hit are named in a note instead of a row each. */
const MOST_EMPTY_ROWS = 32;

/** Half the width of the 95% interval of a length's natural logarithm; infinite if it was hit too rarely. */
export function spreadOf(moments: Moments, length: number, draws: number): number {
  const hits = moments.effectiveHits(length);
  if (hits < FEWEST_RELIABLE_HITS) return Number.POSITIVE_INFINITY;
  // Even if all draws agree, up to 3 in as many could have differed unseen (the rule of three).
  return Math.max(NORMAL_95 * Math.sqrt(Math.max(0, 1 / hits - 1 / draws)), 3 / draws);
}

/** A row for each of the `possible` lengths, unless too many were never hit. */
export function describeLengths(moments: Moments, draws: number, possible: number[]): Estimation {
  const all = possible.map((length): LengthEstimate => {
    const log10 = moments.log10Sum(length) - Math.log10(draws);
    const margin = spreadOf(moments, length, draws) / Math.LN10;
    if (!Number.isFinite(margin)) return { length, log10, reliable: false };
    return { length, log10, low: log10 - margin, high: log10 + margin, reliable: true };
  });
  const seen = all.filter(({ length }) => moments.has(length));
  const unseen = all.filter(({ length }) => !moments.has(length));
  const rare = seen.filter(({ reliable }) => !reliable);
  const listsUnseen = unseen.length <= MOST_EMPTY_ROWS;
  const restsOnRare = log10Total(rare) > log10Total(seen) - 1;

  const notes: string[] = [];
  if (rare.length > 0) notes.push(`too few walks closed at ${nameLengths(rare)}: unreliable, and more likely too low`);
  if (restsOnRare) {
    notes.push("the total and the entropy rest on unreliable lengths; --max-len or more --samples would help");
  }
  if (unseen.length > 0) {
    notes.push(
      `no walk closed at ${nameLengths(unseen)}${listsUnseen ? "" : " (left out)"}: such cycles may still exist`,
    );
  }
  return { lengths: listsUnseen ? all : seen, fit: restsOnRare ? undefined : fitAroundPeak(seen), notes };
}

/** One flank alone, as under a bound on the length, says little of the bell. */
function fitAroundPeak(lengths: LengthEstimate[]): GaussianFit | undefined {
  const fit = fitGaussian(lengths);
  return fit && fit.b > lengths[0].length && fit.b < lengths[lengths.length - 1].length - 1 ? fit : undefined;
}

function log10Total(lengths: LengthEstimate[]): number {
  return log10OfSum(lengths.map(({ log10 }) => log10));
}

/** For a sentence. The rows are ascending. */
export function nameLengths(rows: { length: number }[]): string {
  if (rows.length === 1) return `length ${rows[0].length}`;
  if (rows.length <= 4) return `lengths ${rows.map(({ length }) => length).join(", ")}`;
  return `${rows.length} lengths from ${rows[0].length} to ${rows[rows.length - 1].length}`;
}
